const LINE_WIDTH = 80;

/** The indentation that a JSON text uses. */
export function indentOf(text: string): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
}

/** A key and its value, from the margin on, laid out as Prettier and Biome do by default. */
export function member(key: string, value: unknown, margin: string, indent: string): string {
  const head = `${margin}${JSON.stringify(key)}: `;
  return head + layOut(value, margin, indent, LINE_WIDTH - head.replaceAll('\t', '  ').length);
}

export function layOut(value: unknown, margin: string, indent: string, room = LINE_WIDTH): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = margin + indent;
  if (Array.isArray(value)) {
    const items = value.map((item) => JSON.stringify(item));
    const short = `[${items.join(', ')}]`;
    return short.length < room ? short : `[\n${items.map((item) => inner + item).join(',\n')}\n${margin}]`;
  }
  const members = Object.entries(value).map(([key, one]) => member(key, one, inner, indent));
  return members.length === 0 ? '{}' : `{\n${members.join(',\n')}\n${margin}}`;
}
