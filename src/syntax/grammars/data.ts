import type { Grammar, Rule } from '../lexer.js';
import {
  block,
  BRACES,
  DOUBLE_QUOTED,
  HASH_COMMENT,
  heredoc,
  lineComment,
  quoted,
  SINGLE_QUOTED,
  SLASH_COMMENT,
  SPACED_HASH_COMMENT,
  STAR_COMMENT,
  token,
} from '../rules.js';

export const json: Grammar = [SLASH_COMMENT, STAR_COMMENT, DOUBLE_QUOTED, SINGLE_QUOTED];

export const css: Grammar = [
  STAR_COMMENT,
  DOUBLE_QUOTED,
  SINGLE_QUOTED,
  block('string', /url\((?![\s'"])/, ')'),
];

export const scss: Grammar = [...css, SLASH_COMMENT];

const SCRIPT_KEY = /\b(?:run|\w*script|commands?|cmds?|bash|pwsh|powershell|shell)['"]?:\s*$|^\s*-\s*$/;
const INDENT = /[ ]*(?=[^ \n])/y;

/** The lines under `|` or `>` are a string, unless they are a script, whose comments are real. */
const BLOCK_SCALAR: Rule = {
  open: /[|>](?<=[:-] {1,40}.)[-+\d]{0,2}(?=[ \t]{0,80}$|[ \t]{1,80}#)/,
  read(lexer, start, opener) {
    const { text } = lexer;
    const near = text.slice(Math.max(0, start - 400), start);
    const key = near.slice(near.lastIndexOf('\n') + 1);
    if (SCRIPT_KEY.test(key)) return start + opener.length;
    const from = lexer.lineEnd(start);
    const hash = text.slice(start, from).indexOf('#');
    if (hash !== -1) lexer.mark('comment', start + hash, from);
    let end = from;
    for (let least = 0; end < text.length; end = lexer.lineEnd(end + 1)) {
      const indent = lexer.find(INDENT, end + 1)?.[0].length;
      if (indent === undefined) continue;
      least ||= Math.max(indent, key.search(/[^ -]|$/) + 1);
      if (indent < least) break;
    }
    return lexer.mark('string', from, end);
  },
};

// A quote opens a string only where a value starts.
export const yaml: Grammar = [
  SPACED_HASH_COMMENT,
  quoted(/"(?<=(?:^|[:-] |[[{,])[ \t]{0,80}")/, /"/),
  quoted(/'(?<=(?:^|[:-] |[[{,])[ \t]{0,80}')/, /'/, { escape: /''/ }),
  quoted(/"(?<=[ =]")/, /"/),
  BLOCK_SCALAR,
];

export const toml: Grammar = [
  HASH_COMMENT,
  quoted(/"""/, /"{3,5}/, { multiline: true }),
  block('string', /'''/, "'''"),
  DOUBLE_QUOTED,
  quoted(/'/, /'/, { escape: null }),
];

export const ini: Grammar = [SPACED_HASH_COMMENT, lineComment(/;(?<!\S;)|^!(?= )/), DOUBLE_QUOTED];

export const hcl: Grammar = [
  HASH_COMMENT,
  lineComment(/\/\/(?<!:\/\/)/),
  STAR_COMMENT,
  heredoc(/<<-?\w{1,80}/),
  quoted(/"/, /"/, { hole: { open: /\$\{/, ending: BRACES } }),
  SINGLE_QUOTED,
];

/** For text of no known language: what opens a comment in most, standing apart from any word. */
export const unknown: Grammar = [
  token('string', /"(?<!\w")[^"\n]{0,500}"|`[^`\n]{1,500}`/),
  block('comment', /\/\*(?<!\S\/\*)(?=[\s*])/, '*/'),
  block('comment', /<!--/, '-->'),
  lineComment(/#(?<!\S#)|\/\/(?<!\S\/\/)|(?:--|[;%]|\.\. )(?<=^[ \t]{0,80}(?:--|[;%]|\.\. ))/),
];
