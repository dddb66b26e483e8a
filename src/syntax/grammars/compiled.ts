import type { Grammar, Rule } from '../lexer.js';
import {
  block,
  BRACES,
  CHARACTER,
  commentUntil,
  DOUBLE_QUOTED,
  lineComment,
  NESTED_STAR_COMMENT,
  nestedComment,
  PARENTHESES,
  plain,
  quoted,
  SINGLE_QUOTED,
  SLASH_COMMENT,
  STAR_COMMENT,
} from '../rules.js';

const DOLLAR_HOLE = { open: /\$\{/, ending: BRACES };
const BRACE_HOLE = { open: /\{/, ending: BRACES };
const TEXT_BLOCK = quoted(/"""/, /"""/, { multiline: true });
const VERBATIM = quoted(/@"/, /"/, { escape: /""/, multiline: true });

/** The words after these directives are free text, where an apostrophe is no quote. */
const DIRECTIVE_TEXT = plain(/#(?:region|endregion|error|warning)\b[^\n/]*/);

const SWITCHED_OFF = commentUntil(/#if false(?=[ \t]{0,80}(?:$|\/\/))/, /^[ \t]{0,80}#(?:if|el|endif)/gm);

export const csharp: Grammar = [
  SLASH_COMMENT,
  STAR_COMMENT,
  block('string', /"{3,99}/, (opener) => opener),
  quoted(/\$@"|@\$"/, /"/, { escape: /""|\{\{/, multiline: true, hole: BRACE_HOLE }),
  quoted(/\$"(?!"")/, /"/, { escape: /\\[^]|\{\{/, hole: BRACE_HOLE }),
  VERBATIM,
  DOUBLE_QUOTED,
  CHARACTER,
  DIRECTIVE_TEXT,
  SWITCHED_OFF,
];

export const vb: Grammar = [
  lineComment(/['‘’]|\b[Rr][Ee][Mm](?<!\.\w{3})(?=\s|$)/),
  quoted(/"/, /"/, { escape: /""/ }),
];

export const fsharp: Grammar = [
  SLASH_COMMENT,
  plain(/\(\*\)/),
  nestedComment('(*', '*)'),
  block('string', /"""/, '"""'),
  VERBATIM,
  quoted(/"/, /"/, { multiline: true }),
  CHARACTER,
];

export const java: Grammar = [SLASH_COMMENT, STAR_COMMENT, TEXT_BLOCK, DOUBLE_QUOTED, CHARACTER];

export const kotlin: Grammar = [
  SLASH_COMMENT,
  NESTED_STAR_COMMENT,
  quoted(/"""/, /"{3,9}/, { escape: null, multiline: true, hole: DOLLAR_HOLE }),
  quoted(/"/, /"/, { hole: DOLLAR_HOLE }),
  CHARACTER,
  plain(/`[^`\n]{1,300}`/),
];

export const scala: Grammar = [
  SLASH_COMMENT,
  NESTED_STAR_COMMENT,
  quoted(/"""/, /"{3,9}/, { escape: null, multiline: true }),
  DOUBLE_QUOTED,
  CHARACTER,
];

const TRIPLE_APOSTROPHES = quoted(/'''/, /'''/, { multiline: true });

export const groovy: Grammar = [
  SLASH_COMMENT,
  STAR_COMMENT,
  TEXT_BLOCK,
  TRIPLE_APOSTROPHES,
  quoted(/"/, /"/, { hole: DOLLAR_HOLE }),
  SINGLE_QUOTED,
];

export const dart: Grammar = [
  SLASH_COMMENT,
  NESTED_STAR_COMMENT,
  block('string', /\br(?:"""|'''|"|')/, (opener) => opener.slice(1)),
  TEXT_BLOCK,
  TRIPLE_APOSTROPHES,
  quoted(/"/, /"/, { hole: DOLLAR_HOLE }),
  quoted(/'/, /'/, { hole: DOLLAR_HOLE }),
];

export const swift: Grammar = [
  SLASH_COMMENT,
  NESTED_STAR_COMMENT,
  block('string', /#{1,9}"(?:"")?/, (opener) => opener.replace(/(#+)("+)/, '$2$1')),
  TEXT_BLOCK,
  quoted(/"/, /"/, { escape: /\\[^(]/, hole: { open: /\\\(/, ending: PARENTHESES } }),
];

export const go: Grammar = [SLASH_COMMENT, STAR_COMMENT, block('string', /`/, '`'), DOUBLE_QUOTED, CHARACTER];

export const rust: Grammar = [
  SLASH_COMMENT,
  NESTED_STAR_COMMENT,
  block('string', /\b[bc]?r#{0,255}"/, (opener) => `"${opener.replace(/[^#]/g, '')}`),
  quoted(/"/, /"/, { multiline: true }),
  CHARACTER,
];

const CONTINUED_COMMENT: Rule = {
  open: /\/\//,
  read(lexer, start) {
    let end = lexer.lineEnd(start);
    while (lexer.text[end - 1] === '\\' && end < lexer.text.length) end = lexer.lineEnd(end + 1);
    return lexer.mark('comment', start, end);
  },
};

export const c: Grammar = [
  CONTINUED_COMMENT,
  STAR_COMMENT,
  block(
    'string',
    /\b(?:u8|[uUL])?R"[^\s()\\"]{0,16}\(/,
    (opener) => `)${opener.slice(opener.indexOf('"') + 1, -1)}"`,
  ),
  DOUBLE_QUOTED,
  CHARACTER,
];

export const haskell: Grammar = [
  lineComment(/--(?![!#$%&*+./<=>?@\\^|~])|-- /),
  nestedComment('{-', '-}'),
  DOUBLE_QUOTED,
  CHARACTER,
];

export const pascal: Grammar = [
  SLASH_COMMENT,
  block('comment', /\{/, '}'),
  block('comment', /\(\*/, '*)'),
  quoted(/'/, /'/, { escape: null }),
];

export const fortran: Grammar = [
  lineComment(/!/),
  quoted(/"/, /"/, { escape: null }),
  quoted(/'/, /'/, { escape: null }),
];
