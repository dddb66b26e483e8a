import { appendFileSync, existsSync, readFileSync, statSync } from 'node:fs';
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

const ownSwaps = new WeakMap<Git, number>();

/** The file grows by a byte for each swap in this work tree. */
function tallyOf({ gitFolder }: Git): string {
  return join(gitFolder, 'pawl-swaps');
}

/** Called after the stash entry is made and before a file is touched, so that another run sees one or the other. */
export function noteSwap(git: Git): void {
  appendFileSync(tallyOf(git), '.');
  ownSwaps.set(git, (ownSwaps.get(git) ?? 0) + 1);
}

export function swapsByOthers(git: Git): number {
  return (statSync(tallyOf(git), { throwIfNoEntry: false })?.size ?? 0) - (ownSwaps.get(git) ?? 0);
}
