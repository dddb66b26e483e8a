import { append } from '../collections.js';
import { FileDiff } from './file-diff.js';
import { printLines, type LinePrints } from './line-prints.js';
import { findRenames } from './renames.js';

/** A line on the earlier side of a change. */
export interface RemovedLine {
  file: FileDiff;
  path: string;
  line: number;
}

const NO_LINES = printLines('');

/** A change, line by line. Layout is no change: see `LinePrints`. */
export class Diff {
  readonly #files = new Map<string, FileDiff>();
  readonly #deleted: FileDiff[] = [];
  #removed: Map<number, RemovedLine[]> | undefined;

  /** Takes the changed files of each side, by path. */
  constructor(before: ReadonlyMap<string, LinePrints>, after: ReadonlyMap<string, LinePrints>) {
    const deleted = new Map([...before].filter(([path]) => !after.has(path)));
    const renames = findRenames(deleted, new Map([...after].filter(([path]) => !before.has(path))));
    for (const [path, prints] of after) {
      const beforePath = before.has(path) ? path : (renames.get(path) ?? null);
      if (beforePath !== null) deleted.delete(beforePath);
      this.#files.set(
        path,
        new FileDiff(beforePath, beforePath === null ? NO_LINES : before.get(beforePath)!, prints),
      );
    }
    for (const [path, prints] of deleted) this.#deleted.push(new FileDiff(path, prints, NO_LINES));
  }

  /** By present path. Undefined for a file the change leaves alone. */
  file(path: string): FileDiff | undefined {
    return this.#files.get(path);
  }

  /** The file's earlier path: its own unless it was renamed. */
  pathBefore(path: string): string {
    return this.file(path)?.beforePath ?? path;
  }

  /** Whether the change wrote this line. For no line in particular, whether it made the file. */
  adds(path: string, line: number | null): boolean {
    const file = this.file(path);
    if (!file) return false;
    return line === null ? file.beforePath === null : file.hunkAt(line)?.rewrapped === false;
  }

  /** The lines with this hash that the change removes or rewrites, in any file. */
  removed(hash: number): readonly RemovedLine[] {
    if (!this.#removed) {
      this.#removed = new Map();
      for (const file of [...this.#files.values(), ...this.#deleted]) {
        if (file.beforePath === null) continue;
        for (const { beforeStart, beforeEnd } of file.hunks) {
          for (let index = beforeStart; index < beforeEnd; index++) {
            append(this.#removed, file.before.hash[index]!, { file, path: file.beforePath, line: index + 1 });
          }
        }
      }
    }
    return this.#removed.get(hash) ?? [];
  }
}
