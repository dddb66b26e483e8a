import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Git } from '../git.js';

/** How the title of a stash entry starts while its files are off the disk. */
export const HIDDEN = 'pawl: unstaged edits hidden in';

/** Where Pawl 0.1 kept hidden files. */
export function shelfFolder({ gitFolder }: Git): string {
  return join(gitFolder, 'pawl', 'shelf');
}

export function hasShelf(git: Git): boolean {
  return existsSync(join(shelfFolder(git), 'paths.json'));
}

/** Every run asks, so this starts no process. False is certain, and true is not. */
export function mayHaveHiddenEdits(git: Git): boolean {
  if (hasShelf(git) || existsSync(join(git.commonFolder, 'reftable'))) return true;
  const log = join(git.commonFolder, 'logs/refs/stash');
  return existsSync(log) && readFileSync(log).includes(`\t${HIDDEN}`);
}
