import { syntaxOf } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import type { Suppression } from './find.js';
import { KINDS } from './kinds.js';

const NEARBY = 400;
const COMMENT_OPENER = /\/\/|\/\*|<!--|[#']/g;
// What editors fill in when the author gave no reason.
const PLACEHOLDER = /^(?:pending|explanation|todo|fixme|tbd|n\/a|none|null|string\.Empty|reason|why)\W*$/i;
const RULE_IDS = /\b[A-Z]{1,6}\d{3,}\b/g;
const NOT_A_REASON = /^(?:\/\/[/!]|\/\*\*|''')|copyright|licen[sc]e|^#!/i;
const DIRECTIVE = new RegExp(
  `(?:${KINDS.map(({ trigger }) => trigger).join('|')}|pragma: no |fmt: |nosec).*`,
  's',
);
const GENERATED = /<auto-?generated|@generated\b|code generated .*do not edit/i;

/** Why the suppression is there, or null when nothing says. */
export function reasonFor(file: SourceFile, { kind, offset, remark }: Suppression): string | null {
  const own = asReason(remark, kind.rule === 'pawl-allow');
  if (own !== null || kind.rule === 'pawl-allow') return own;
  const { line } = file.positionOf(offset);
  const beside = kind.in === 'code' ? asReason(commentAfter(file, offset, line)) : null;
  if (beside !== null) return beside;
  const above = kind.example === undefined ? asReason(commentAbove(file, line)) : null;
  return above ?? (GENERATED.test(file.text.slice(0, 1000)) ? 'generated file' : null);
}

function asReason(text: string, verbatim = false): string | null {
  // A second directive on the line is no reason for the first.
  const words = (verbatim ? text : text.slice(0, NEARBY).replace(DIRECTIVE, ''))
    .replace(/\*\/\}?|\*@|-->/g, '')
    .replace(/^[\s\-–—:;,#/*!<)'\]]+/, '')
    .replace(/\s+/g, ' ')
    .trim();
  return /\p{L}{2}/u.test(words.replace(RULE_IDS, '')) && !PLACEHOLDER.test(words) ? words : null;
}

function commentAfter(file: SourceFile, offset: number, line: number): string {
  const rest = file.text.slice(offset, Math.min(file.offsetOf(line + 1), offset + NEARBY));
  for (const opener of rest.matchAll(COMMENT_OPENER)) {
    if (syntaxOf(file).commentAt(offset + opener.index)) return rest.slice(opener.index);
  }
  return '';
}

function commentAbove(file: SourceFile, line: number): string {
  if (line === 1) return '';
  const indent = file
    .lineText(line - 1)
    .slice(0, NEARBY)
    .search(/\S/);
  const comment = indent === -1 ? undefined : syntaxOf(file).commentAt(file.offsetOf(line - 1) + indent);
  const text = comment ? file.text.slice(comment.start, Math.min(comment.end, comment.start + NEARBY)) : '';
  return NOT_A_REASON.test(text) || DIRECTIVE.test(text) ? '' : text;
}
