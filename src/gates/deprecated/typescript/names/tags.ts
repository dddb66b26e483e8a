import { NAME } from '../../../../typescript/outline.js';

export const TAG = '@deprecated';

/** What follows a deprecation tag, read from the text alone. It may name too much, never too little. */
export interface Tagged {
  /** None for a constructor or a call signature. */
  names: string[];
  /** A property or a method, which code can reach only through an object. */
  isMember: boolean;
  /** It may be one signature among several, which only a call can tell apart. */
  isCallable: boolean;
  /** Where the declaration starts. */
  at: number;
}

const KEYWORDS =
  'export default function class interface type enum namespace module const let var using import'.split(' ');
const MODIFIERS = new Set([
  ...KEYWORDS,
  ...'declare abstract async public private protected static override readonly accessor get set'.split(' '),
]);
// `name`, `a.b.name`, `'name'`, `['name']` or `[a.NAME]`.
const WORD = new RegExp(
  String.raw`#?(?:${NAME}\.#?){0,9}(${NAME})|\[?(["'\x60])(.{1,200}?)\2\]?|\[(?:${NAME}\.){0,9}(${NAME})\]`,
  'y',
);
const WORDS = new RegExp(NAME, 'g');
const LATER_VARIABLE = new RegExp(String.raw`,\s*(${NAME})\s*=(?!>)`, 'g');
const RENAMED = new RegExp(String.raw`^as\s+(${NAME})`);
const DECORATION = /\s+|\/\/.*|\*(?!\s*as\b)|\.\.\.|@[\w$.]+/y;
/** How far a declaration's head is read. */
const REACH = 20_000;

export function taggedDeclarations(text: string): Tagged[] {
  const found: Tagged[] = [];
  for (let tag = text.indexOf(TAG); tag !== -1;) {
    const close = text.indexOf('*/', tag);
    if (close === -1) break;
    found.push(declarationAt(text, skipDecoration(text, close + 2)));
    tag = text.indexOf(TAG, close);
  }
  return found;
}

function declarationAt(text: string, at: number): Tagged {
  const words: string[] = [];
  let next = at;
  while (words.length < 9 && (words.length === 0 || MODIFIERS.has(words.at(-1)!))) {
    WORD.lastIndex = next;
    const word = WORD.exec(text);
    if (!word) break;
    words.push(word[1] ?? word[3] ?? word[4]!);
    next = skipDecoration(text, WORD.lastIndex);
  }
  const name = words.pop();
  const rest = text.slice(next, next + REACH);
  const isCallable = /^\??\s*[(<]/.test(rest) && !/^(?:class|interface|type)$/.test(words.at(-1) ?? '');
  if (name === undefined || (isCallable && (name === 'new' || name === 'constructor')))
    return { names: [], isMember: false, isCallable, at };

  const names = [
    name,
    ...(words.includes('default') ? ['default'] : []),
    ...furtherNames(words.at(-1), name, rest),
  ];
  const isMember = !words.some((word) => KEYWORDS.includes(word)) && /^[?!:(<=;]/.test(rest);
  const isList = KEYWORDS.includes(name) && /^[{[*]/.test(rest);
  return { names: isList ? names.slice(1) : names, isMember, isCallable, at };
}

/** The tag covers `other` too in `export { other }`, `const a = 1, other = 2` and `a as other`. */
function furtherNames(keyword: string | undefined, name: string, rest: string): string[] {
  if (KEYWORDS.includes(name) && /^[{[*]/.test(rest))
    return (
      rest
        .split(/[}\];]|\bfrom\b/, 1)[0]!
        .replace(/\sas\s/g, ' ')
        .match(WORDS) ?? []
    );
  if (keyword !== 'const' && keyword !== 'let' && keyword !== 'var')
    return RENAMED.exec(rest)?.slice(1) ?? [];
  return Array.from(rest.split(/[;<({]|\/\*\*/, 1)[0]!.matchAll(LATER_VARIABLE), (other) => other[1]!);
}

/** Skips blanks, comments, decorators and a generator's star. */
function skipDecoration(text: string, from: number): number {
  let at = from;
  while (at < from + REACH) {
    DECORATION.lastIndex = at;
    const skipped = DECORATION.exec(text)?.[0];
    const close = text.startsWith('/*', at) ? text.slice(at + 2, at + REACH).indexOf('*/') : -1;
    if (skipped) at += skipped.length;
    else if (close !== -1) at += close + 4;
    else break;
    if (skipped?.startsWith('@') && text[at] === '(') at = afterArguments(text, at);
  }
  return at;
}

function afterArguments(text: string, open: number): number {
  let depth = 0;
  for (const found of text.slice(open, open + REACH).matchAll(/[()]|'.*?'|".*?"|`[^`]*`/g)) {
    depth += Number(found[0] === '(') - Number(found[0] === ')');
    if (depth === 0) return open + found.index + 1;
  }
  return open;
}
