import { syntaxOf, type Span } from '../../syntax/index.js';
import type { SourceFile } from '../../text/source-file.js';
import type { Suppression } from './find.js';
import { KINDS, type Kind } from './kinds.js';

const NEARBY = 400;
const MAX_STACKED = 8;
const COMMENT_OPENER = /\/\/|\/\*|<!--|[#';]/g;
// What editors fill in when the author gave no reason.
const PLACEHOLDER = /^(?:pending|explanation|todo|fixme|tbd|n\/a|none|null|string\.Empty|reason|why)\W*$/i;
const RULE_IDS = /\b[A-Z]{1,6}\d{3,}\b/g;
const NOT_A_REASON = /^(?:\/\/[/!]|\/\*\*|''')|copyright|licen[sc]e|^#!/i;
// Entity Framework's migrations do not say that they are generated.
const GENERATED =
  /<auto-?generated|@generated\b|code generated .*do not edit|^using Microsoft\.EntityFrameworkCore\.Migrations;/im;

// Directives that silence no diagnostic, or end a silence.
const OTHER_DIRECTIVES = [
  String.raw`pragma: no |(?:fmt|isort|yapf|autopep8): ?\w|prettier-ignore|dprint-ignore|clang-format o|@formatter:|(?:istanbul|[cv]8) ignore`,
  String.raw`lint[-:] ?enable|(?:rubocop|phpcs): ?enable|ReSharper restore|pragma warning restore|cspell:|spell-?checker:|codespell:`,
  String.raw`@ts-check|@flow\b|@jsx|#(?:end)?region\b|go:(?:build|generate|embed)|-\*- coding|frozen_string_literal|shellcheck (?:shell|source)=`,
];
const triggersOf = (kinds: readonly Kind[]): string => kinds.map(({ trigger }) => trigger).join('|');
// From the start of its word, up to where a remark on it may begin.
const DIRECTIVE = new RegExp(
  String.raw`(?:\b(?:ruff|flake8): ?|[\w@$-]{0,12})(?:${triggersOf(KINDS)}|${OTHER_DIRECTIVES.join('|')}).*?(?=\s(?:#|//|--\s)|\*/|$)`,
  'gs',
);
const FIRST_EDITION_DIRECTIVE = new RegExp(
  `(?:${triggersOf(KINDS.filter(({ since }) => since === undefined))}|pragma: no |fmt: |nosec).*`,
  'gs',
);

/** Why the suppression is there, or null when nothing says. */
export function reasonFor(file: SourceFile, { kind, offset, remark }: Suppression): string | null {
  const isWaiver = kind.rule === 'pawl-allow';
  const own = asReason(remark);
  if (own !== null) return isWaiver ? plain(remark) : own;
  return (
    asReason(commentAfter(file, offset)) ??
    reasonAbove(file, file.positionOf(offset).line) ??
    (!isWaiver && GENERATED.test(file.text.slice(0, 1000)) ? 'generated file' : null)
  );
}

/** Whether the first edition, which knew fewer directives, took a second one for its reason. */
export function onceHadReason(file: SourceFile, { kind, offset, remark }: Suppression): boolean {
  if (kind.rule === 'pawl-allow') return hasWords(plain(remark));
  const above = kind.example ? '' : commentOn(file, file.positionOf(offset).line - 1);
  return [
    remark,
    kind.in === 'code' ? commentAfter(file, offset) : '',
    NOT_A_REASON.test(above) || above.search(FIRST_EDITION_DIRECTIVE) !== -1 ? '' : above,
  ].some((text) => asReason(text, FIRST_EDITION_DIRECTIVE) !== null);
}

/** What a comment says, if that can be a reason. */
export function reasonIn(comment: string): string | null {
  return NOT_A_REASON.test(comment) ? null : asReason(comment);
}

/** The comments that begin between two offsets. */
export function commentsIn(file: SourceFile, from = 0, to = file.text.length): Span[] {
  return [...file.text.slice(from, to).matchAll(COMMENT_OPENER)].flatMap(({ index }) => {
    const comment = syntaxOf(file).commentAt(from + index);
    return comment?.start === from + index ? [comment] : [];
  });
}

function asReason(text: string, directive = DIRECTIVE): string | null {
  const words = plain(text.slice(0, NEARBY).replace(directive, ''));
  return hasWords(words) ? words : null;
}

function hasWords(text: string): boolean {
  return /\p{L}{2}/u.test(text.replace(RULE_IDS, '')) && !PLACEHOLDER.test(text);
}

function plain(text: string): string {
  return text
    .replace(/\*\/\}?|\*@|-->/g, '')
    .replace(/^[\s\-–—:;,#/*!<)'\]]+/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function commentAfter(file: SourceFile, offset: number): string {
  const { line } = file.positionOf(offset);
  return textOf(file, commentsIn(file, offset + 1, Math.min(file.offsetOf(line + 1), offset + NEARBY))[0]);
}

function textOf(file: SourceFile, comment: Span | undefined): string {
  return comment ? file.text.slice(comment.start, Math.min(comment.end, comment.start + NEARBY)) : '';
}

/** The comment that a line begins with. In JSX it stands in braces. */
function commentOn(file: SourceFile, line: number): string {
  const indent =
    line < 1
      ? -1
      : file
          .lineText(line)
          .slice(0, NEARBY)
          .search(/[^\s{]/);
  return indent === -1 ? '' : textOf(file, syntaxOf(file).commentAt(file.offsetOf(line) + indent));
}

/** One comment may stand above several directives. */
function reasonAbove(file: SourceFile, line: number): string | null {
  for (let above = line - 1; above >= line - MAX_STACKED; above--) {
    const text = commentOn(file, above);
    const start = text.search(DIRECTIVE);
    if (start === -1 || /\p{L}/u.test(text.slice(0, start))) return reasonIn(text);
  }
  return null;
}
