import type { Diff, RemovedLine } from './diff.js';
import type { FileDiff } from './file-diff.js';
import type { Hunk } from './hunks.js';
import { likeness } from './line-prints.js';

const MAX_PER_KIND = 4;
// A line that a formatter joined really was all of the lines it replaces.
const MAX_JOINED = 32;
const HUNK_WINDOW = 50;
const NEIGHBOURS = [-1, 1, -2, 2, -3, 3];

/** The removed lines that a line in a hunk may have been, likeliest first. */
export function predecessors(diff: Diff, file: FileDiff, hunk: Hunk, line: number): RemovedLine[] {
  const moved = diff.removed(file.after.hash[line - 1]!).slice(0, MAX_PER_KIND * 4);
  return [...moved, ...replaced(file, hunk, line), ...movedAlong(diff, file, hunk, line)];
}

/** For a line edited while its block was moved: the line that stood between the same neighbours. */
export function movedAlong(diff: Diff, file: FileDiff, hunk: Hunk, line: number): RemovedLine[] {
  return NEIGHBOURS.flatMap((offset) => {
    const index = line - 1 + offset;
    if (index < hunk.afterStart || index >= hunk.afterEnd || file.after.words[index] === 0) return [];
    const sources = diff.removed(file.after.hash[index]!);
    if (sources.length !== 1) return [];
    const source = { ...sources[0]!, line: sources[0]!.line - offset };
    return likeness(source.file.before.words[source.line - 1] ?? 0, file.after.words[line - 1]!) >= 0.5
      ? [source]
      : [];
  });
}

function replaced(file: FileDiff, hunk: Hunk, line: number): RemovedLine[] {
  const share = (line - 1 - hunk.afterStart) / (hunk.afterEnd - hunk.afterStart);
  const middle = hunk.beforeStart + Math.floor(share * (hunk.beforeEnd - hunk.beforeStart));
  const start = Math.max(hunk.beforeStart, middle - HUNK_WINDOW);
  const score = (index: number): number => likeness(file.before.words[index]!, file.after.words[line - 1]!);
  return Array.from({ length: Math.min(hunk.beforeEnd, middle + HUNK_WINDOW) - start }, (_, at) => start + at)
    .sort((a, b) => score(b) - score(a) || Math.abs(a - middle) - Math.abs(b - middle))
    .slice(0, hunk.rewrapped ? MAX_JOINED : MAX_PER_KIND)
    .map((index) => ({ file, path: file.beforePath!, line: index + 1 }));
}

export function hashOf({ file, line }: RemovedLine): number {
  return file.before.hash[line - 1]!;
}
