import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmdirSync,
  rmSync,
  utimesSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { PawlError } from '../../errors.js';
import { writeAtomically } from '../../files/write-atomically.js';

/**
 * Copies of the user's files, kept in the git directory while other content stands in for them. Nothing on
 * disk is touched until the copies and the list of them are written, so a later run can mend any crash.
 */
export class Shelf {
  /** Where the stand-ins go before `keep` is called. A path with none is hidden by removing it. */
  readonly standIns: string;
  /** Where versions that were in the way have been saved. */
  readonly rescued: string[] = [];
  readonly #folder: string;
  readonly #originals: string;
  readonly #list: string;
  #paths: readonly string[] = [];

  constructor(
    private readonly root: string,
    private readonly state: string,
  ) {
    this.#folder = shelfFolder(state);
    this.standIns = join(this.#folder, 'stand-ins');
    this.#originals = join(this.#folder, 'yours');
    this.#list = join(this.#folder, 'paths.json');
  }

  keep(paths: readonly string[]): void {
    for (const path of paths) {
      const stats = lstatSync(join(this.root, path), { throwIfNoEntry: false });
      if (stats?.isFile() === false)
        throw new PawlError(
          `${path}: is no longer a file on disk, so tools cannot see what is judged. Stage or undo that.`,
        );
      mirror(join(this.root, path), join(this.#originals, path));
    }
    writeAtomically(this.#list, JSON.stringify(paths));
    this.#paths = paths;
  }

  /** Puts the stand-ins on disk. */
  hide(): void {
    for (const path of this.#paths) {
      if (this.#isForeign(path)) this.#rescue(this.root, path);
      mirror(join(this.standIns, path), join(this.root, path));
    }
  }

  /** Puts the user's files back. Whatever was written over a stand-in meanwhile is saved elsewhere. */
  restore(): void {
    for (const path of this.#paths) {
      if (this.#isForeign(path)) this.#rescue(this.root, path);
      this.#putBack(path);
    }
    // The list goes first: without it, half-deleted copies mean nothing.
    rmSync(this.#list, { force: true });
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** After a crash the user may have worked on, so here it is the copy that gives way. False if nothing was shelved. */
  recover(): boolean {
    const paths = existsSync(this.#list) ? (JSON.parse(readFileSync(this.#list, 'utf8')) as string[]) : [];
    const reworked = new Set(paths.filter((path) => this.#isForeign(path)));
    for (const path of reworked) this.#rescue(this.#originals, path);
    this.#paths = paths.filter((path) => !reworked.has(path));
    this.restore();
    return paths.length > 0;
  }

  /** Whether either version has a carriage return. */
  hasCarriageReturns(path: string): boolean {
    return [this.#originals, this.standIns].some((side) => bytesOf(join(side, path))?.includes(13));
  }

  #putBack(path: string): void {
    const location = join(this.root, path);
    mirror(join(this.#originals, path), location);
    if (!existsSync(location)) removeEmptyFolders(dirname(location));
  }

  #isForeign(path: string): boolean {
    const now = bytesOf(join(this.root, path));
    return (
      now !== null && ![this.#originals, this.standIns].some((side) => bytesOf(join(side, path))?.equals(now))
    );
  }

  #rescue(side: string, path: string): void {
    if (!existsSync(join(side, path))) return;
    const target = join(mkdtempSync(join(this.state, 'rescued-')), path);
    mirror(join(side, path), target);
    this.rescued.push(target);
  }
}

export function shelfFolder(state: string): string {
  return join(state, 'shelf');
}

/** Makes `target` what `source` is, absent included. */
function mirror(source: string, target: string): void {
  const [wanted, present] = [bytesOf(source), bytesOf(target)];
  if (wanted && present?.equals(wanted) && lstatSync(source).mode === lstatSync(target).mode) return;
  if (present) rmSync(target);
  if (!wanted) return;
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(source, target);
  // With its old time, a build would take what it made from the other version for up to date.
  const now = Date.now() / 1000;
  utimesSync(target, now, now);
}

function bytesOf(path: string): Buffer | null {
  return existsSync(path) ? readFileSync(path) : null;
}

function removeEmptyFolders(folder: string): void {
  try {
    for (let inner = folder; ; inner = dirname(inner)) rmdirSync(inner);
  } catch {
    // The first that holds something ends it.
  }
}
