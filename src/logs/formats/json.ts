/** Reads into JSON of unknown shape: whatever is not there, or not of that type, is undefined or empty. */
export function at(value: unknown, ...keys: (string | number)[]): unknown {
  let inner = value;
  for (const key of keys) {
    if (typeof inner !== 'object' || inner === null || !Object.hasOwn(inner, key)) return undefined;
    inner = (inner as Record<string | number, unknown>)[key];
  }
  return inner;
}

export function textAt(value: unknown, ...keys: (string | number)[]): string | undefined {
  const inner = at(value, ...keys);
  return typeof inner === 'string' && inner !== '' ? inner : undefined;
}

export function listAt(value: unknown, ...keys: (string | number)[]): unknown[] {
  const inner = at(value, ...keys);
  return Array.isArray(inner) ? inner : [];
}

export function elementAt(list: unknown[], index: unknown): unknown {
  return typeof index === 'number' ? list[index] : undefined;
}

/** The items of a list, or a lone item of a stream, when there are some and each has all these keys. */
export function recordsWith(value: unknown, ...keys: string[]): unknown[] {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.every((item) => keys.every((key) => at(item, key) !== undefined)) ? items : [];
}

export function countAt(value: unknown, ...keys: string[]): number {
  const inner = at(value, ...keys);
  return typeof inner === 'number' ? inner : 0;
}
