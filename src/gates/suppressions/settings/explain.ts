import type { FileDiff } from '../../../diff/file-diff.js';
import type { Span } from '../../../diff/span.js';
import { SourceFile } from '../../../text/source-file.js';
import { oneLine } from '../../../text/words.js';
import { commentsIn, reasonIn } from '../reason.js';
import type { Step } from './compare.js';

export interface Weakening {
  path: string;
  line: number | null;
  /** The setting or the glob; empty when the whole file is deleted. */
  name: string;
  /** A sentence without its full stop. */
  what: string;
  /** From a comment that the change adds. */
  reason: string | null;
}

interface Comment {
  reason: string;
  first: number;
  last: number;
  isAlone: boolean;
}

/** Gives each step its line and its reason: a new comment beside it, above it or its block, or one that names it. */
export function explain(
  steps: readonly Step[],
  file: SourceFile,
  former: readonly SourceFile[],
  diff: FileDiff | undefined,
): Weakening[] {
  const comments = steps.length > 0 ? newComments(file, former) : [];
  return steps.map(({ name, what, offsets, formerOffset }) => {
    // The last is the file's own, and a header explains nothing.
    const lines = offsets.slice(0, -1).map((offset) => file.positionOf(offset).line);
    const gap = lines.length === 0 ? gapLeft(former[0], formerOffset, diff) : undefined;
    const isNear = ({ first, last, isAlone }: Comment): boolean =>
      gap
        ? last >= gap.afterStart && first <= gap.afterEnd + 1
        : lines.some((line) => first === line || (isAlone && last === line - 1));
    const word = /\w{2,}\d+|^\S+/.exec(name.replace(/^dotnet_diagnostic\./, ''))?.[0] ?? name;
    const comment = comments.find(isNear) ?? comments.find(({ reason }) => reason.includes(word));
    const line =
      lines[0] ?? (gap ? Math.min(gap.afterStart + 1, file.positionOf(file.text.length).line) : null);
    return { path: file.path, line, name, what, reason: comment?.reason ?? null };
  });
}

/** The hunk that took a setting out. */
function gapLeft(
  former: SourceFile | undefined,
  offset: number | undefined,
  diff: FileDiff | undefined,
): Span | undefined {
  if (!former || offset === undefined) return undefined;
  const { line } = former.positionOf(offset);
  return diff?.hunks.find(({ beforeStart, beforeEnd }) => beforeStart < line && line <= beforeEnd);
}

/** What the file said before is no reason: neither an old comment, nor the setting commented out. */
function newComments(file: SourceFile, former: readonly SourceFile[]): Comment[] {
  const [before, after] = [oneLine(former.map(({ text }) => text).join(' ')), oneLine(file.text)];
  return commentsIn(withKnownSyntax(file)).flatMap(({ start, end }) => {
    const reason = reasonIn(file.text.slice(start, end));
    if (
      reason === null ||
      (before.includes(reason) && after.split(reason).length <= before.split(reason).length)
    )
      return [];
    const { line, column } = file.positionOf(start);
    const isAlone = file.text.slice(start - column + 1, start).trim() === '';
    return [{ reason, first: line, last: file.positionOf(end).line, isAlone }];
  });
}

/** Names such as `.globalconfig` and `.eslintrc` do not tell the language. */
function withKnownSyntax(file: SourceFile): SourceFile {
  if (!/(?:rc|ignore|flake8|globalconfig)$/.test(file.path)) return file;
  return new SourceFile(
    /^\s*(?:\{|\/[/*])/.test(file.text) && file.path.endsWith('rc') ? 'a.json' : 'a.ini',
    file.text,
  );
}
