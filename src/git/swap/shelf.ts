import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Git } from '../git.js';
import { digestOf, readVersion, type Version } from './disk.js';
import { pushStash } from './stash.js';
import { shelfFolder } from './traces.js';

/** Moves what a killed run of Pawl 0.1 left on its shelf into the stash, to be recovered like any other entry. */
export async function stashShelf(git: Git): Promise<void> {
  const shelf = shelfFolder(git);
  const list = join(shelf, 'paths.json');
  const copyOf = (side: string, path: string): Version | null => {
    const version = readVersion(join(shelf, side), path);
    return version === 'obstructed' ? null : version;
  };
  const files = (JSON.parse(readFileSync(list, 'utf8')) as string[]).map((path) => ({
    path,
    yours: copyOf('yours', path),
    standIn: digestOf(copyOf('stand-ins', path)),
    base: null,
    folder: '',
  }));
  await pushStash(git, git, files);
  // The copies stay. Should that run be alive after all, it would delete each file whose copy is gone.
  rmSync(list);
}
