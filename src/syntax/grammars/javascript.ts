import type { Grammar, Lexer, Rule } from '../lexer.js';
import {
  BRACES,
  DOUBLE_QUOTED,
  lineComment,
  quoted,
  SINGLE_QUOTED,
  SLASH_COMMENT,
  STAR_COMMENT,
} from '../rules.js';

const KEYWORD_BEFORE_VALUE =
  /(?<![\w$.])(?:return|typeof|instanceof|in|of|case|do|else|void|delete|throw|new|yield|await|default)$/;
const REGEX_STOP = /\\.|[[\]/\n]/g;

/** Whether a value may start here: `/` then opens a regular expression, and `<` an element. */
function expectsValue(lexer: Lexer, offset: number): boolean {
  const { text } = lexer;
  let end = offset;
  for (;;) {
    const commentStart = lexer.commentEndingAt(end);
    if (commentStart !== undefined) end = commentStart;
    else if (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
    else break;
  }
  const before = text.slice(Math.max(0, end - 12), end);
  if (/[\w$]$/.test(before)) return KEYWORD_BEFORE_VALUE.test(before);
  if (before.endsWith(')')) return closesCondition(text, end - 1);
  return !/(?:[\]"'`<\u0080-\uffff]|\+\+|--|[\w)\]]!)$/.test(before);
}

function closesCondition(text: string, close: number): boolean {
  for (let at = close, depth = 0; at >= Math.max(0, close - 200); at--) {
    depth += Number(text[at] === ')') - Number(text[at] === '(');
    if (depth === 0) return /\b(?:if|while|for) ?$/.test(text.slice(Math.max(0, at - 7), at));
  }
  return false;
}

const REGEX: Rule = {
  open: /\//,
  read(lexer, start) {
    if (start < (lexer.searchedInVain.get(REGEX) ?? 0) || !expectsValue(lexer, start)) return start + 1;
    let inClass = false;
    for (let at = start + 1; ;) {
      const match = lexer.find(REGEX_STOP, at);
      if (!match || match[0] === '\n') break;
      at = match.index + match[0].length;
      if (match[0] === '/' && !inClass) return lexer.mark('string', start, at);
      if (match[0] === '[' || match[0] === ']') inClass = match[0] === '[';
    }
    lexer.searchedInVain.set(REGEX, lexer.lineEnd(start));
    return start + 1;
  },
};

const IN_TAG = /\/?>|["'{]|\/[/*]|<(?=[\w{])/g;
const IN_CHILDREN = /\{|<\/[^<>]{0,200}>|</g;

/** The text between JSX tags is a string: an address or an apostrophe in it opens nothing. */
const ELEMENT: Rule = {
  // Not the type parameters of an arrow function or of a signature.
  open: /<(?=>|[A-Za-z_$][\w$.:-]{0,99}(?:\/?>(?!\()|<\w|\s(?!\s{0,99}(?:extends\s|=))))/,
  read(lexer, start) {
    if (!expectsValue(lexer, start)) return start + 1;
    let depth = 0;
    let at = start;
    do {
      const match = lexer.find(IN_CHILDREN, at);
      if (!match) return at;
      if (match.index > at) lexer.mark('string', at, match.index);
      at = match.index + match[0].length;
      if (match[0] === '{') at = lexer.readCode(at, BRACES, jsx) + 1;
      else if (match[0] !== '<') depth--;
      else {
        at = readTag(lexer, at);
        if (lexer.text[at - 2] !== '/' || lexer.commentEndingAt(at - 1) !== undefined) depth++;
      }
    } while (depth > 0);
    return at;
  },
};

function readTag(lexer: Lexer, from: number): number {
  let typeArguments = 0;
  for (let at = from; ;) {
    const match = lexer.find(IN_TAG, at);
    if (!match) return lexer.text.length;
    const [found] = match;
    at = match.index + found.length;
    if (found === '<') typeArguments++;
    else if (found.endsWith('>')) {
      if (typeArguments-- === 0) return at;
    } else if (found === '{') at = lexer.readCode(at, BRACES, jsx) + 1;
    else if (found[0] === '/')
      at = (found === '//' ? SLASH_COMMENT : STAR_COMMENT).read(lexer, match.index, found);
    else at = lexer.mark('string', match.index, lexer.text.indexOf(found, at) + 1 || lexer.text.length);
  }
}

function scriptGrammar(self: () => Grammar): Grammar {
  return [
    SLASH_COMMENT,
    STAR_COMMENT,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    quoted(/`/, /`/, { multiline: true, hole: { open: /\$\{/, ending: BRACES, grammar: self } }),
    REGEX,
    lineComment(/^#!/),
  ];
}

/** Without JSX, since `<T>value` is a cast in a .ts file. */
export const script: Grammar = scriptGrammar(() => script);

export const jsx: Grammar = [...scriptGrammar(() => jsx), ELEMENT];
