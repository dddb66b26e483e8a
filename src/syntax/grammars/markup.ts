import type { Ending, Grammar, Rule } from '../lexer.js';
import {
  block,
  closerOf,
  commentUntil,
  embedded,
  lineComment,
  plain,
  quoted,
  STAR_COMMENT,
} from '../rules.js';
import { scss } from './data.js';
import { script } from './javascript.js';
import { phpCode } from './scripting.js';

const MARKUP_COMMENT = block('comment', /<!--/, '-->');
const ATTRIBUTES = [quoted(/"(?<==")/, /"/, { escape: null }), quoted(/'(?<==')/, /'/, { escape: null })];

export const xml: Grammar = [MARKUP_COMMENT, block('string', /<!\[CDATA\[/, ']]>'), ...ATTRIBUTES];

const TEMPLATE_COMMENTS = [
  block('comment', /<%--/, '--%>'),
  block('comment', /<%#(?=\s)/, '%>'),
  block('comment', /\{\{--|\{\{!--/, '--}}'),
  block('comment', /\{\{!|\{\{-? ?\/\*/, '}}'),
  block('comment', /\{#(?=[\s-])/, '#}'),
];

const END_OF_SCRIPT: Ending = { close: /<\/(?:script|SCRIPT)/ };
const END_OF_STYLE: Ending = { close: /<\/(?:style|STYLE)/ };
const END_OF_PHP: Ending = { close: /\?>/ };

/** A line comment ends with its element. */
const inElement = (grammar: Grammar): Grammar => [
  commentUntil(/\/\/(?<!:\/\/)/, /(?=<\/s(?:cript|tyle))|$/gim),
  plain(/:\/\//),
  ...grammar,
];
const INLINE_SCRIPT = inElement(script);
const INLINE_STYLE = inElement(scss);

const PAGE: Grammar = [
  MARKUP_COMMENT,
  ...TEMPLATE_COMMENTS,
  embedded(/<(?:script|SCRIPT)\b[^<>]{0,2000}>/, END_OF_SCRIPT, () => INLINE_SCRIPT),
  embedded(/<(?:style|STYLE)\b[^<>]{0,2000}>/, END_OF_STYLE, () => INLINE_STYLE),
];

export const html: Grammar = [...PAGE, ...ATTRIBUTES];

export const php: Grammar = [embedded(/<\?(?!xml)/, END_OF_PHP, () => phpCode), ...PAGE];

/** C# and markup alternate without clear borders, so a C# comment counts where it stands apart. */
export const razor: Grammar = [
  block('comment', /@\*/, '*@'),
  ...PAGE,
  lineComment(/\/\/(?<![^\s;{}]\/\/)/),
  { ...STAR_COMMENT, open: /\/\*(?<!\S\/\*)/ },
  quoted(/"/, /"/),
];

const FENCE: Rule = {
  open: /(?:`{3,99}(?![^`\n]{0,500}`)|~{3,99})(?<=^[ \t>]{0,80}(?:[-*+] |\d{1,9}\. )?[`~]{3,99})/,
  read(lexer, start, opener) {
    const closer = lexer.find(new RegExp(`^[ \\t>]{0,80}${opener}+[ \\t]*$`, 'gm'), lexer.lineEnd(start));
    return lexer.mark('string', start, closer ? closer.index + closer[0].length : lexer.text.length);
  },
};

const BACKTICKS_OR_BREAK = /`+|\n[ \t]{0,80}(?:\n|```)/g;

const CODE_SPAN: Rule = {
  open: /`+/,
  read(lexer, start, opener) {
    for (let at = start + opener.length, runs = 0; runs < 20; runs++) {
      const match = closerOf(lexer, BACKTICKS_OR_BREAK, at);
      if (!match || match[0][0] === '\n') break;
      at = match.index + match[0].length;
      if (match[0] === opener) return lexer.mark('string', start, at);
    }
    return start + opener.length;
  },
};

const UNINDENTED_LINE = /\n(?! {4}|\t|[ \t]{0,3}\n)/g;

/** Not the paragraph of a list item, which is indented too. */
const INDENTED_CODE: Rule = {
  open: /\n\n(?: {4}|\t)(?![ \t]{0,80}(?:```|~~~|<!--|[-*+] ))/,
  read(lexer, start) {
    const before = lexer.text.slice(Math.max(0, start - 2000), start);
    if (/^(?:[ \t]|[-*+] |\d+[.)] )/.test(before.slice(before.lastIndexOf('\n') + 1))) return start;
    return lexer.mark(
      'string',
      start + 2,
      lexer.find(UNINDENTED_LINE, start + 2)?.index ?? lexer.text.length,
    );
  },
};

export const markdown: Grammar = [
  plain(/\\[`<]/),
  FENCE,
  CODE_SPAN,
  INDENTED_CODE,
  MARKUP_COMMENT,
  block('comment', /\{\/\*/, '*/}'),
  block('string', /<code>/, '</code>'),
  lineComment(/^\[(?:\/\/|comment)\]: /),
];

export const tex: Grammar = [
  block('string', /\\begin\{(?:[vV]erbatim|lstlisting|minted)\*?\}/, (opener) =>
    opener.replace('begin', 'end'),
  ),
  block('comment', /\\begin\{comment\}/, '\\end{comment}'),
  block('string', /\\verb\*?[^\w\s*]/, (opener) => opener.at(-1)!),
  plain(/\\[\\%]|\\(?:url|href)\{[^{}\n]{0,2000}\}/),
  lineComment(/%/),
];
