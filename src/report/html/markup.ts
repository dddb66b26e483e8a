/** Text that is already HTML. Anything else put into `html` is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

type Value = Markup | string | number | readonly Markup[];

export function html(parts: TemplateStringsArray, ...values: Value[]): Markup {
  return new Markup(parts.map((part, index) => part + render(values[index] ?? '')).join(''));
}

function render(value: Value): string {
  if (value instanceof Markup) return value.text;
  if (typeof value === 'object') return value.map(render).join('');
  // A CI runner would obey `##[` in a page that is printed to its log.
  return String(value).replace(/[&<>"'#]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function figure(count: number): string {
  return count.toLocaleString('en-US');
}
