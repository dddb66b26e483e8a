import { NAME } from './outline.js';

export const TAG = '@deprecated';

/** What follows a deprecation tag, read from the text alone. It may name too much, never too little. */
export interface Tagged {
  names: string[];
  /** Whether it may be one signature among several, which only a call can tell apart. */
  callable: boolean;
  /** Where the declaration starts. */
  at: number;
}

const MODIFIERS = new Set(
  'export default declare abstract async public private protected static override readonly accessor get set function class interface type enum namespace module const let var using import'.split(
    ' ',
  ),
);
const WORD = new RegExp(
  String.raw`#?(?:${NAME}\.#?){0,9}(${NAME})|\[?(["'\x60])(.{1,200}?)\2|\[(?:${NAME}\.){0,9}(${NAME})`,
  'y',
);
const WORDS = new RegExp(NAME, 'g');
const OWNER = new RegExp(
  String.raw`\b(?:class|interface|type|const|let|var|function)\s+(${NAME})|\b(default)\b|(${NAME})\??\s*:\s*[{(]?\s*$`,
  'g',
);
const REACH = 2000;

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
  const name = words.at(-1);
  const callable = /^\??\s*[(<]/.test(text.slice(next, next + 9)) || words.includes('function');
  if (name === undefined || (callable && (name === 'new' || name === 'constructor')))
    return { names: [], callable, at };
  const names = words.includes('default') ? [name, 'default'] : [name];
  // A list of exports, or a destructuring.
  if (MODIFIERS.has(name) && /[{[*]/.test(text[next] ?? '')) {
    const list = text.slice(next, next + 10 * REACH).split(/[}\];]/, 1)[0]!;
    return { names: list.match(WORDS) ?? [], callable, at };
  }
  const rest = text.slice(next, next + REACH);
  // In `old as other`, `exports.other = old` and `const a = 1, other = 2`, the tag covers `other` too.
  const others = /^(?:const|let|var)$/.test(words.at(-2) ?? '')
    ? [...rest.split(/;|\/\*\*/, 1)[0]!.matchAll(new RegExp(String.raw`,\s*(${NAME})\s*=(?!>)`, 'g'))]
    : [...rest.matchAll(new RegExp(String.raw`^as\s+(${NAME})`, 'g'))];
  return { names: [...names, ...others.map((other) => other[1]!)], callable, at };
}

const DECORATION = /\s+|\/\/.*|\*|\.\.\.|@[\w$.]+/y;

/** Skips blanks, comments, decorators and a generator's star. */
function skipDecoration(text: string, from: number): number {
  let at = from;
  for (let steps = 0; steps < 500; steps++) {
    DECORATION.lastIndex = at;
    const skipped = DECORATION.exec(text)?.[0];
    if (skipped) at += skipped.length;
    else if (text.startsWith('/*', at)) at = text.indexOf('*/', at + 2) + 2 || text.length;
    else break;
    if (skipped?.startsWith('@') && text[at] === '(') at = afterArguments(text, at);
  }
  return at;
}

function afterArguments(text: string, open: number): number {
  let depth = 0;
  for (const found of text.slice(open, open + 20 * REACH).matchAll(/[()]|'.*?'|".*?"|`[^`]*`/g)) {
    depth += Number(found[0] === '(') - Number(found[0] === ')');
    if (depth === 0) return open + found.index + 1;
  }
  return open;
}

/** For a signature with no name of its own: the names of the class, type or property that holds it. */
export function ownersAt(code: string, at: number): string[] {
  const namesBefore = (end: number): string[] =>
    [...code.slice(Math.max(0, end - REACH), end).matchAll(OWNER)]
      .slice(-2)
      .map((owner) => owner[1] ?? owner[2] ?? owner[3]!);
  let open = at - 1;
  for (let depth = 0; open > 0 && (depth > 0 || code[open] !== '{'); open--)
    depth += Number(code[open] === '}') - Number(code[open] === '{');
  return /[=:]\s*$/.test(code.slice(Math.max(0, at - REACH), at).trimEnd())
    ? namesBefore(at)
    : namesBefore(open);
}
