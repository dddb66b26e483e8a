import type { Grammar } from '../lexer.js';
import {
  block,
  heredoc,
  lineComment,
  PARENTHESES,
  plain,
  quoted,
  DOUBLE_QUOTED,
  SPACED_HASH_COMMENT,
} from '../rules.js';

const SUBSTITUTION = { open: /\$\(/, ending: PARENTHESES };
const SHELL_HEREDOC = heredoc(/<<(?<!<<<)-?[ \t]?(?:\\?[A-Za-z_][\w.-]{0,80}|['"][\w.-]{1,80}['"])/);
const SHORT_LITERAL = quoted(/'/, /'/, { escape: null });

export const shell: Grammar = [
  plain(/\\[^]/),
  lineComment(/#(?<![^\s;&|(]#)/),
  SHELL_HEREDOC,
  quoted(/\$'/, /'/, { multiline: true }),
  quoted(/'/, /'/, { escape: null, multiline: true }),
  quoted(/"/, /"/, { multiline: true, hole: SUBSTITUTION }),
];

/** Shell commands, a line at a time. */
export const dockerfile: Grammar = [SPACED_HASH_COMMENT, DOUBLE_QUOTED, SHORT_LITERAL];

export const make: Grammar = [lineComment(/#(?<![\\$]#)/), DOUBLE_QUOTED, SHORT_LITERAL];

export const powershell: Grammar = [
  plain(/`[^]/),
  block('comment', /<#/, '#>'),
  lineComment(/#(?<![\w/\\-]#)/),
  block('string', /@["'](?=[ \t]{0,80}$)/, (opener) => `\n${opener[1]}@`),
  quoted(/'/, /'/, { escape: /''/, multiline: true }),
  quoted(/"/, /"/, { escape: /`[^]|""/, multiline: true, hole: SUBSTITUTION }),
];

export const batch: Grammar = [
  lineComment(/(?<=(?:^|[&(])[ \t]{0,80})(?:::|@?[Rr][Ee][Mm]\b)/),
  quoted(/"/, /"/, { escape: null }),
];
