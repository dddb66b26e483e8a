import { NAME } from '../../../../typescript/outline.js';

/** What sort of thing has a deprecated signature, which decides how the signature can get to another name. */
export type Sort =
  /** A function or method that bears the tag itself. */
  | 'tagged'
  | 'function'
  | 'class'
  | 'type'
  /** A variable or property: of a type with the signature, or a function that returns one. */
  | 'value';

export interface Holder {
  name: string;
  sort: Sort;
}

// These are read backwards from a name that has the signature.
const QUALIFIER = String.raw`(?:${NAME}\.){0,9}`;
const GENERICS = String.raw`(?:<[^;{}]{0,300}>)?`;
const SIBLINGS = String.raw`(?:[\s|&(]|[\w$.]{1,99}(?:<[^;{}]{0,99}>)?\s{0,9}[|&,]){0,40}`;
const ASSIGNED = behind(String.raw`(${NAME})\s{0,9}=\s{0,40}(?:await )?`);
const PROPERTY = behind(String.raw`(${NAME})\s?:\s{0,40}`);
const QUERIED = behind(String.raw`(type )?(${NAME})\??\s?[:=]\s{0,40}typeof\s`);
const INHERITED = behind(String.raw`class\s(${NAME})${GENERICS}\s{1,40}extends\s`);
const DERIVED = behind(
  String.raw`(?:type\s(${NAME})${GENERICS}\s?=|interface\s(${NAME})${GENERICS}\s{1,40}extends\s)${SIBLINGS}`,
);
const ANNOTATED = behind(
  String.raw`(${NAME})(?:${GENERICS}\([^;{}()]{0,300}\))?[?!]?\s?:(?:\s{0,9}\([^;{}()]{0,300}\) =>)?[\s(]{0,40}`,
);
const SHORTHAND = new RegExp(
  String.raw`(?<=(?:[=(:]|\b(?:return|const|let|var|default))\s?\{(?:[^{}();]{0,2000},)?\s{0,200})${NAME}\s*[,}]`,
  'y',
);
const DESTRUCTURED = new RegExp(String.raw`:\s*(${NAME})\s*[,}]`, 'y');

function behind(source: string): RegExp {
  return new RegExp(String.raw`(?<=(?<![\w$])${source}${QUALIFIER})`, 'y');
}

/** What takes over the signature from the mention of `holder` at `start`. */
export function heirOf(holder: Holder, code: string, start: number): Holder | undefined {
  const read = (pattern: RegExp, at = start): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(code);
  };
  const heir = (name: string | undefined, sort: Sort): Holder | undefined =>
    name === undefined ? undefined : { name, sort };
  const end = start + holder.name.length;
  if (code[end] === '.' && !code.startsWith('.bind(', end)) return undefined;
  if (holder.sort === 'type') {
    const derived = read(DERIVED);
    return derived ? heir(derived[1] ?? derived[2], 'type') : heir(read(ANNOTATED)?.[1], 'value');
  }
  const sort = holder.sort === 'tagged' ? 'function' : holder.sort;
  const queried = read(QUERIED);
  if (queried) return heir(queried[2], queried[1] ? 'type' : sort);
  if (sort !== 'function' && read(INHERITED)) return heir(read(INHERITED)![1], 'class');
  // What a function returns is no heir, but a value may be a factory of what has the signature.
  if (/[(<]/.test(code[end] ?? ''))
    return sort === 'value' ? heir(read(ASSIGNED)?.[1], 'function') : undefined;
  if (read(SHORTHAND)) return heir(holder.name, sort);
  const property = /^\s*[,}]/.test(code.slice(end, end + 40)) ? read(PROPERTY) : null;
  const destructured = /[{,]\s*$/.test(code.slice(Math.max(0, start - 40), start))
    ? read(DESTRUCTURED, end)
    : null;
  return heir((read(ASSIGNED) ?? property ?? destructured)?.[1], sort);
}

const OWNER = new RegExp(
  String.raw`\b(class|interface|type|const|let|var|function)\s+(?!extends\b)(${NAME})|\bdefault\b|\b(${NAME})\??:\s*$`,
  'g',
);
const REACH = 2000;

/** For a signature with no name of its own: the class, type, variable or property that holds it. */
export function ownersAt(code: string, at: number): Holder[] {
  const isInline = /[=:]\s*$/.test(code.slice(Math.max(0, at - REACH), at).trimEnd());
  const end = isInline ? at : openingBrace(code, at);
  // The last two, since `export default class A` has two names.
  const owners = [...code.slice(Math.max(0, end - REACH), end).matchAll(OWNER)].slice(-2);
  return owners
    .filter((owner) => owner === owners.at(-1) || owner[0] === 'default')
    .map(([, keyword, declared, property]) => ({
      name: declared ?? property ?? 'default',
      sort: keyword === 'class' ? 'class' : keyword === 'interface' || keyword === 'type' ? 'type' : 'value',
    }));
}

function openingBrace(code: string, from: number): number {
  let at = from - 1;
  for (let depth = 0; at > 0 && (depth > 0 || code[at] !== '{'); at--)
    depth += Number(code[at] === '}') - Number(code[at] === '{');
  return at;
}
