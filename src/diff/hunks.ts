import { diffArrays } from 'diff/lib/diff/array.js';
import { firstIndex } from '../collections.js';
import type { LinePrints } from './line-prints.js';
import { rewrappedRun } from './rewrap.js';
import type { Span } from './span.js';

export interface Hunk extends Span {
  /** The same code, broken into lines differently. */
  rewrapped: boolean;
}

// Bounds that keep the time linear. A span that passes one is reported as a single hunk.
const MAX_DEPTH = 12;
const MAX_EDITS = 1000;
const MAX_COMPARISONS = 2e7;

/**
 * A patience diff that sees through formatting. Git's own cannot serve: it calls UTF-16 binary, and takes a
 * re-wrapped statement for new code.
 */
export function findHunks(before: LinePrints, after: LinePrints): Hunk[] {
  const hunks: Hunk[] = [];

  function align(span: Span, depth: number): void {
    const leading = trim(before, after, span, 1);
    const trailing = trim(before, after, span, -1).reverse();
    for (const hunk of leading) hunks.push(hunk);
    if (span.beforeStart < span.beforeEnd && span.afterStart < span.afterEnd) {
      const gaps = depth < MAX_DEPTH ? gapsBetweenAnchors(before, after, span) : [];
      for (const gap of gaps) align(gap, depth + 1);
      if (gaps.length === 0) for (const hunk of shortestEdits(before, after, span)) hunks.push(hunk);
    } else if (span.beforeStart < span.beforeEnd || span.afterStart < span.afterEnd) {
      hunks.push({ ...span, rewrapped: false });
    }
    for (const hunk of trailing) hunks.push(hunk);
  }

  align({ beforeStart: 0, beforeEnd: before.hash.length, afterStart: 0, afterEnd: after.hash.length }, 0);
  return hunks;
}

/** Narrows one end of the span past equal and re-wrapped lines, and returns the re-wrapped runs. */
function trim(before: LinePrints, after: LinePrints, span: Span, step: 1 | -1): Hunk[] {
  const runs: Hunk[] = [];
  while (span.beforeStart < span.beforeEnd && span.afterStart < span.afterEnd) {
    const equal =
      step === 1
        ? before.hash[span.beforeStart] === after.hash[span.afterStart]
        : before.hash[span.beforeEnd - 1] === after.hash[span.afterEnd - 1];
    const run = equal ? null : rewrappedRun(before, after, span, step);
    if (!equal && !run) break;
    if (run) runs.push({ ...run, rewrapped: true });
    if (step === 1) {
      span.beforeStart = run?.beforeEnd ?? span.beforeStart + 1;
      span.afterStart = run?.afterEnd ?? span.afterStart + 1;
    } else {
      span.beforeEnd = run?.beforeStart ?? span.beforeEnd - 1;
      span.afterEnd = run?.afterStart ?? span.afterEnd - 1;
    }
  }
  return runs;
}

/** Splits the span at lines that occur once on each side and keep their order. Empty when there are none. */
function gapsBetweenAnchors(before: LinePrints, after: LinePrints, span: Span): Span[] {
  const inBefore = uniqueLines(before, span.beforeStart, span.beforeEnd);
  const pairs: [number, number][] = [];
  for (const [hash, afterIndex] of uniqueLines(after, span.afterStart, span.afterEnd)) {
    const beforeIndex = inBefore.get(hash) ?? -1;
    if (beforeIndex !== -1 && afterIndex !== -1) pairs.push([beforeIndex, afterIndex]);
  }
  if (pairs.length === 0) return [];
  let { beforeStart, afterStart } = span;
  return [...longestRising(pairs), [span.beforeEnd, span.afterEnd] as const].map(([beforeEnd, afterEnd]) => {
    const gap = { beforeStart, beforeEnd, afterStart, afterEnd };
    [beforeStart, afterStart] = [beforeEnd + 1, afterEnd + 1];
    return gap;
  });
}

/** Each hash's line, or -1 where it repeats. Blank lines and lone brackets anchor nothing. */
function uniqueLines({ hash, words }: LinePrints, start: number, end: number): Map<number, number> {
  const lines = new Map<number, number>();
  for (let index = start; index < end; index++) {
    if (words[index] !== 0) lines.set(hash[index]!, lines.has(hash[index]!) ? -1 : index);
  }
  return lines;
}

function longestRising(pairs: readonly [number, number][]): [number, number][] {
  const tails: number[] = [];
  const previous = pairs.map(([value], index) => {
    const length = firstIndex(tails.length, (at) => pairs[tails[at]!]![0] > value);
    tails[length] = index;
    return tails[length - 1];
  });
  const rising: [number, number][] = [];
  for (let at = tails.at(-1); at !== undefined; at = previous[at]) rising.push(pairs[at]!);
  return rising.reverse();
}

function shortestEdits(before: LinePrints, after: LinePrints, span: Span): Hunk[] {
  const removed = Array.from(before.hash.subarray(span.beforeStart, span.beforeEnd));
  const added = Array.from(after.hash.subarray(span.afterStart, span.afterEnd));
  const shared = new Set(removed);
  const maxEditLength = Math.min(MAX_EDITS, Math.ceil(MAX_COMPARISONS / (removed.length + added.length)));
  const parts = added.some((hash) => shared.has(hash))
    ? diffArrays(removed, added, { maxEditLength })
    : undefined;
  if (!parts) return [{ ...span, rewrapped: false }];

  const hunks: Hunk[] = [];
  let { beforeStart, afterStart } = span;
  for (const part of parts) {
    const beforeEnd = beforeStart + (part.added ? 0 : part.count);
    const afterEnd = afterStart + (part.removed ? 0 : part.count);
    const last = hunks.at(-1);
    if (part.added || part.removed) {
      if (last?.beforeEnd === beforeStart && last.afterEnd === afterStart)
        Object.assign(last, { beforeEnd, afterEnd });
      else hunks.push({ beforeStart, beforeEnd, afterStart, afterEnd, rewrapped: false });
    }
    [beforeStart, afterStart] = [beforeEnd, afterEnd];
  }
  return hunks;
}
