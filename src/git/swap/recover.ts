import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PawlError } from '../../errors.js';
import type { Git } from '../git.js';
import { isLocked, withLock } from '../lock.js';
import { giveBack } from './give-back.js';
import { stashShelf } from './shelf.js';
import { readStashedFiles } from './stash-commit.js';
import { hiddenEntries, keyOf, type Worktree } from './stash.js';
import { hasShelf } from './traces.js';

const PATIENCE_MS = 60 * 60_000;

export interface Recovery {
  /** Whether files of this work tree came back. */
  here: boolean;
  /** What there is to say of other work trees. */
  elsewhere: string[];
}

/**
 * Undoes what killed runs left hidden. Waits for a living run in this work tree, whose disk is not the user's.
 * `beforeWriting` may refuse by throwing.
 */
export async function recoverEverywhere(git: Git, beforeWriting: () => Promise<void>): Promise<Recovery> {
  const entries = new Map((await hiddenEntries(git)).map(({ id, manifest }) => [manifest.worktree, id]));
  const recoverHere = async (): Promise<boolean> => {
    if (!(await hasHiddenEdits(git))) return false;
    await beforeWriting();
    if (hasShelf(git)) await stashShelf(git);
    return recover(git, git);
  };
  const isNeeded = entries.delete(keyOf(git)) || hasShelf(git);
  const here = isNeeded && (await withLock(git, 'tools', PATIENCE_MS, recoverHere));
  const elsewhere: string[] = [];
  for (const [key, id] of entries) elsewhere.push(...(await recoverOther(git, key, id)));
  return { here, elsewhere };
}

/** Whether files of this work tree are off the disk. */
export async function hasHiddenEdits(git: Git): Promise<boolean> {
  return hasShelf(git) || (await hiddenEntries(git)).some(({ manifest }) => manifest.worktree === keyOf(git));
}

async function recover(git: Git, worktree: Worktree): Promise<boolean> {
  const entries = (await hiddenEntries(git)).filter(
    ({ manifest }) => manifest.worktree === keyOf(git, worktree),
  );
  for (const { id, manifest } of entries) {
    // The user may have worked on since, so here it is the hidden version that gives way.
    await giveBack(git, worktree, id, await readStashedFiles(git, id, manifest), () => false);
  }
  return entries.length > 0;
}

async function recoverOther(git: Git, key: string, id: string): Promise<string[]> {
  const gitFolder = join(git.commonFolder, key);
  if (await isLocked(gitFolder, 'tools')) return [];
  const folder = rootOf(gitFolder);
  if (folder === null) {
    return [
      `A killed run left unstaged edits from a work tree that is gone. They are in \`git stash list\`: take them with \`git stash apply ${id.slice(0, 12)}\`, and drop the entry.`,
    ];
  }
  try {
    const work = (): Promise<boolean> => recover(git, { folder, gitFolder });
    if (!(await withLock(git, 'tools', PATIENCE_MS, work, gitFolder))) return [];
    return [`A run in ${folder} was killed while unstaged edits were hidden there. They are back now.`];
  } catch (error) {
    // Trouble over there does not stop a verdict here.
    if (error instanceof PawlError) return [error.message];
    throw error;
  }
}

function rootOf(gitFolder: string): string | null {
  const pointer = join(gitFolder, 'gitdir');
  const dotGit = existsSync(pointer)
    ? resolve(gitFolder, readFileSync(pointer, 'utf8').trimEnd())
    : gitFolder;
  return basename(dotGit) === '.git' && existsSync(dotGit) ? dirname(dotGit) : null;
}
