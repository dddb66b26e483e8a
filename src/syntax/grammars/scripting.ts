import type { Grammar, Rule } from '../lexer.js';
import {
  block,
  BRACES,
  CHARACTER,
  DOUBLE_QUOTED,
  HASH_COMMENT,
  heredoc,
  lineComment,
  nestedComment,
  plain,
  quoted,
  SINGLE_QUOTED,
  STAR_COMMENT,
  closerOf,
  commentUntil,
} from '../rules.js';
import { escapeRegExp } from '../../text/escape-regexp.js';

const LONG_DOUBLE_QUOTED = quoted(/"/, /"/, { multiline: true });
const LONG_SINGLE_QUOTED = quoted(/'/, /'/, { multiline: true });
const TRIPLE_QUOTED = [quoted(/"""/, /"""/, { multiline: true }), quoted(/'''/, /'''/, { multiline: true })];

export const python: Grammar = [HASH_COMMENT, ...TRIPLE_QUOTED, DOUBLE_QUOTED, SINGLE_QUOTED];

const PARTNERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A literal whose opener ends in a delimiter of the writer's choice, such as `%w[…]` or `qq{…}`. */
function delimited(open: RegExp, parts = 1): Rule {
  return {
    open,
    read(lexer, start, opener) {
      const left = opener.at(-1)!;
      const right = PARTNERS[left] ?? left;
      const stop = new RegExp(`\\\\[^]|${escapeRegExp(left)}|${escapeRegExp(right)}`, 'g');
      let at = start + opener.length;
      for (let depth = left === right ? parts : 1; depth > 0;) {
        const match = closerOf(lexer, stop, at);
        if (!match) return start + opener.length;
        depth += match[0] === right ? -1 : Number(match[0] === left);
        at = match.index + match[0].length;
      }
      return lexer.mark('string', start, at);
    },
  };
}

const SLASH_AS_VALUE =
  /\/(?<=(?:^|[(,=~!|&{[;?:]|\b(?:if|unless|when|and|or|not|split|grep|match|scan|g?sub))[ \t]{0,40}\/)/;
const RUBY_HOLE = { open: /#\{/, ending: BRACES };
const DATA_SECTION = block('string', /^__(?:END|DATA)__$/, '\0');

export const ruby: Grammar = [
  HASH_COMMENT,
  commentUntil(/^=begin\b/, /^=end\b/gm),
  DATA_SECTION,
  plain(/\$['"`/]|\?(?<![\w)\]]\?)['"#`/](?!\w)/),
  heredoc(/<<(?:[-~]\w{1,80}|[A-Z_]\w{0,80}|[-~]?['"`][\w.-]{1,80}['"`])/),
  quoted(/"/, /"/, { multiline: true, hole: RUBY_HOLE }),
  LONG_SINGLE_QUOTED,
  quoted(/`/, /`/, { hole: RUBY_HOLE }),
  delimited(/%(?<![\w)\]]%)(?:[qQwWiIrsx][^\w\s]|[([{])/),
  quoted(SLASH_AS_VALUE, /\//, { multiline: true, hole: RUBY_HOLE }),
];

export const perl: Grammar = [
  plain(/\$[#'"`]/),
  HASH_COMMENT,
  commentUntil(/^=[a-z]/, /^=cut\b/gm),
  DATA_SECTION,
  heredoc(/<<~?(?:[A-Za-z_]\w{0,80}|['"][\w.-]{1,80}['"])/),
  delimited(/\b(?<![$@%&>-])(?:q[qwrx]?|m) ?[/({[|!]/),
  delimited(/\b(?<![$@%&>-])(?:s|tr)[/{|!#]/, 2),
  LONG_DOUBLE_QUOTED,
  LONG_SINGLE_QUOTED,
  quoted(SLASH_AS_VALUE, /\//),
];

export const phpCode: Grammar = [
  // A line comment ends where the PHP does.
  commentUntil(/\/\/|#(?!\[)/, /(?=\?>)|$/gm),
  STAR_COMMENT,
  heredoc(/<<<[ \t]?['"]?\w{1,80}['"]?/, '\\b'),
  LONG_DOUBLE_QUOTED,
  LONG_SINGLE_QUOTED,
];

const longBracket = (opener: string): string => `]${opener.replace(/[^=]/g, '')}]`;

export const lua: Grammar = [
  block('comment', /--\[={0,99}\[/, longBracket),
  lineComment(/--/),
  block('string', /\[={0,99}\[/, longBracket),
  DOUBLE_QUOTED,
  SINGLE_QUOTED,
];

export const cmake: Grammar = [
  block('comment', /#\[={0,99}\[/, longBracket),
  HASH_COMMENT,
  block('string', /\[={0,99}\[/, longBracket),
  plain(/\\./),
  LONG_DOUBLE_QUOTED,
];

export const r: Grammar = [HASH_COMMENT, LONG_DOUBLE_QUOTED, LONG_SINGLE_QUOTED];
export const julia: Grammar = [
  nestedComment('#=', '=#'),
  HASH_COMMENT,
  ...TRIPLE_QUOTED,
  LONG_DOUBLE_QUOTED,
  CHARACTER,
];
export const erlang: Grammar = [plain(/\$\\?./), lineComment(/%/), LONG_DOUBLE_QUOTED, SINGLE_QUOTED];
export const lisp: Grammar = [plain(/\\./), lineComment(/;/), nestedComment('#|', '|#'), LONG_DOUBLE_QUOTED];

export const sql: Grammar = [
  lineComment(/--|#(?<![^\s;]#)(?= )/),
  STAR_COMMENT,
  // Only MySQL escapes with a backslash: elsewhere 'C:\' is whole.
  quoted(/'/, /'/, { escape: /''|\\\\|\\'(?=\w)/, multiline: true }),
  quoted(/"/, /"/, { escape: null }),
  plain(/\[[\w '#-]{1,128}\]|`[^`\n]{1,128}`/),
];
