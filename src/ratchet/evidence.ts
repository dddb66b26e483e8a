import { countBy } from '../collections.js';
import type { Diff } from '../diff/diff.js';
import type { FileDiff } from '../diff/file-diff.js';
import type { Hunk } from '../diff/hunks.js';
import type { Entry, Observation } from './entry.js';

export interface Place {
  file: FileDiff;
  hunk: Hunk;
  line: number;
}

/** What a change says about findings and entries. With no diff, every line counts as unchanged. */
export class Evidence {
  readonly #removals = new Map<number, Map<string, number>>();

  constructor(readonly diff: Diff | null) {}

  /** The hunk that holds the finding's line, or the line `offset` from it. */
  placeOf({ path, line }: Observation, offset = 0): Place | undefined {
    if (path === null || line === null) return undefined;
    const file = this.diff?.file(path);
    const hunk = file?.hunkAt(line + offset);
    return file && hunk ? { file, hunk, line } : undefined;
  }

  readonly isUnchanged = (finding: Observation): boolean => this.placeOf(finding) === undefined;

  /** Whether the change wrote the finding's line, and can have brought it from elsewhere. */
  readonly mayHaveMoved = (finding: Observation): boolean => {
    const place = this.placeOf(finding);
    if (!place || !finding.stock) return place !== undefined;
    const { file, hunk, line } = place;
    return [-2, -1, 1, 2].some((offset) => {
      const index = line - 1 + offset;
      const isInHunk = index >= hunk.afterStart && index < hunk.afterEnd;
      return (
        isInHunk && file.after.words[index] !== 0 && this.diff!.removed(file.after.hash[index]!).length > 0
      );
    });
  };

  /** The paths an entry for this finding may carry: the baseline may or may not have followed a rename. */
  pathsOf({ path }: Observation): (string | null)[] {
    const before = path === null ? null : (this.diff?.pathBefore(path) ?? path);
    return before === path ? [path] : [before, path];
  }

  /** How many lines like the entry's the change removes from the entry's file. */
  removals({ path, hash }: Pick<Entry, 'path' | 'hash'>): number {
    if (path === null || !this.diff) return 0;
    let byPath = this.#removals.get(hash);
    if (!byPath) this.#removals.set(hash, (byPath = countBy(this.diff.removed(hash), (line) => line.path)));
    return byPath.get(path) ?? 0;
  }

  readonly isRemoved = (entry: Entry): boolean => this.removals(entry) > 0;
}
