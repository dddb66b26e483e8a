import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, messageOf, PawlError } from '../../errors.js';
import { fetchMissing } from '../partial-clone.js';
import type { Snapshot } from '../snapshot.js';
import {
  digestOf,
  isSame,
  nearestFolder,
  readVersion,
  writeVersion,
  type Other,
  type Version,
} from './disk.js';
import { giveBack } from './give-back.js';
import type { StashedFile } from './stash-commit.js';
import { pushStash } from './stash.js';
import { noteSwap } from './traces.js';

/** The snapshot's blob for each path to swap. Null hides the file. */
export type Wanted = ReadonlyMap<string, string | null>;

/**
 * Runs `work` while the disk has these paths as the snapshot does. The caller holds the lock `tools`. Gives the
 * places where it saved what was written over a stand-in meanwhile.
 */
export async function withStandIns(
  snapshot: Snapshot,
  wanted: Wanted,
  work: () => Promise<void>,
): Promise<string[]> {
  const { git, root } = snapshot;
  const standIns = await explaining(() => checkOut(snapshot, wanted));
  const files = await explaining(() => survey(root, wanted, standIns));
  if (files.length === 0) return work().then(() => []);

  const id = await pushStash(git, git, files);
  const hidden: StashedFile[] = [];
  const rescued: string[] = [];
  const rescue = (path: string, other: Other): true => {
    if (other === 'obstructed') throw new PawlError('a folder or a link is in its way');
    // In the shared folder, which outlives a linked work tree.
    mkdirSync(join(git.commonFolder, 'pawl'), { recursive: true });
    const location = join(mkdtempSync(join(git.commonFolder, 'pawl', 'rescued-')), path);
    writeVersion(location, other);
    rescued.push(location);
    return true;
  };
  try {
    await explaining(() => {
      noteSwap(git);
      for (const file of files) {
        if (!isSame(readFile(root, file.path), file.yours))
          throw new PawlError(`${file.path}: was saved just as Pawl set it aside. Run again.`);
        hidden.push(file);
        writeVersion(join(root, file.path), standIns.get(file.path) ?? null, false);
      }
    });
    await work();
  } finally {
    await giveBack(git, git, id, hidden, rescue);
  }
  return rescued;
}

function survey(root: string, wanted: Wanted, standIns: ReadonlyMap<string, Version | null>): StashedFile[] {
  return [...wanted].flatMap(([path, base]) => {
    const [yours, standIn] = [readFile(root, path), standIns.get(path) ?? null];
    if (isSame(yours, standIn)) return [];
    return { path, yours, base, standIn: digestOf(standIn), folder: nearestFolder(root, path) };
  });
}

/** Git makes the snapshot's version of each path, with the user's line ends and filters. */
async function checkOut({ git, head }: Snapshot, wanted: Wanted): Promise<Map<string, Version | null>> {
  const paths = [...wanted.keys()].filter((path) => wanted.get(path) !== null);
  if (paths.length === 0) return new Map();
  const scratch = join(git.gitFolder, 'pawl', 'stand-ins');
  const folder = join(scratch, 'files');
  const clear = (): void => rmSync(scratch, { recursive: true, force: true });
  clear();
  mkdirSync(folder, { recursive: true });
  try {
    await fetchMissing(
      git,
      paths.map((path) => wanted.get(path)!),
    );
    // An index of its own has no skip-worktree marks, which would make git refuse.
    const source = git.withIndex(join(scratch, 'index'));
    const entries = await git.bytes(head === null ? ['ls-files', '-s', '-z'] : ['ls-tree', '-r', '-z', head]);
    await source.bytes(['update-index', '-z', '--index-info'], entries);
    await source.bytes(['checkout-index', `--prefix=${folder}/`, '-z', '--stdin'], `${paths.join('\0')}\0`);
    return new Map(paths.map((path) => [path, readFile(folder, path)]));
  } finally {
    clear();
  }
}

function readFile(root: string, path: string): Version | null {
  const version = readVersion(root, path);
  if (version !== 'obstructed') return version;
  throw new PawlError(
    `${path}: is no longer a file on disk, so tools cannot see what is judged. Stage or undo that.`,
  );
}

async function explaining<T>(step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new PawlError(`Could not set your unstaged edits aside for the tools: ${messageOf(error)}`);
  }
}
