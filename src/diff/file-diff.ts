import { firstIndex } from '../collections.js';
import { findHunks, type Hunk } from './hunks.js';
import type { LinePrints } from './line-prints.js';

/** One file's two sides. Lines start at 1. */
export class FileDiff {
  #hunks: Hunk[] | undefined;

  constructor(
    /** Null for a new file; not the present path for a renamed one. */
    readonly beforePath: string | null,
    readonly before: LinePrints,
    readonly after: LinePrints,
  ) {}

  get hunks(): readonly Hunk[] {
    return (this.#hunks ??= findHunks(this.before, this.after));
  }

  /** The hunk that wrote this line, if any. */
  hunkAt(line: number): Hunk | undefined {
    const hunk = this.hunks[this.#nextHunk(line)];
    return hunk && hunk.afterStart < line ? hunk : undefined;
  }

  /** Where a line was before the change, or null for a line in a hunk. */
  lineBefore(line: number): number | null {
    if (this.hunkAt(line)) return null;
    const previous = this.hunks[this.#nextHunk(line) - 1];
    return previous ? line - previous.afterEnd + previous.beforeEnd : line;
  }

  #nextHunk(line: number): number {
    const { hunks } = this;
    return firstIndex(hunks.length, (index) => hunks[index]!.afterEnd >= line);
  }
}
