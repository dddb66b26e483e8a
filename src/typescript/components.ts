const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'<>])*`;
/** A comment, which may hold a script that is switched off, or a script's attributes and body. */
const ELEMENT = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<script(\s${ATTRIBUTES})?(?<!/)>([^]*?)(?=</script\s*>|$)`,
  'dg',
);
const LANGUAGE = /\s(?:lang|type)\s*=\s*["']?(?:\w+\/)?([\w+-]+)/g;
const EXTENSIONS = new Map([
  ['tsx', 'tsx'],
  ['ts', 'ts'],
  ['typescript', 'ts'],
  ...['jsx', 'js', 'javascript', 'module', 'babel'].map((name) => [name, 'js'] as const),
]);

export interface ComponentScript {
  extension: string;
  /** A module in which all of the code stands where it does in the component. */
  text: string;
}

/** The `<script>` blocks of a Vue or Svelte component. */
export function scriptOf(component: string): ComponentScript {
  const extensions = new Set<string | undefined>();
  let text = '';
  for (const { 1: attributes = '', 2: body, indices } of component.matchAll(ELEMENT)) {
    const named = Array.from(attributes.matchAll(LANGUAGE), ([, name]) => EXTENSIONS.get(name!));
    // Data, or a language that the compiler does not know.
    if (body === undefined || named.includes(undefined)) continue;
    for (const extension of named) extensions.add(extension);
    // The tag's last sign becomes the end of a statement.
    const markup = component.slice(text.length, indices![2]![0] - 1);
    text += `${markup.replace(/[^\n]+/g, (line) => ' '.repeat(line.length))};${body}`;
    // The end tag also ends a line comment, but there may be no line end to put in its place.
    if (!/\n[ \t]*$/.test(body)) text += '\r';
  }
  return {
    extension: ['tsx', 'ts'].find((one) => extensions.has(one)) ?? 'js',
    text: `${text}\nexport {};\n`,
  };
}
