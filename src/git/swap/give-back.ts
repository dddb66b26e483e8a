import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, PawlError } from '../../errors.js';
import type { Git } from '../git.js';
import { putBack, type Other } from './disk.js';
import type { StashedFile } from './stash-commit.js';
import { dropStash, pushStash, type Worktree } from './stash.js';

/** No run puts such an entry back: that is for the user to decide. */
const KEPT = 'pawl: kept for you, since the files changed in';
// On Windows, an indexer or a virus scanner holds a new file for a moment.
const PAUSES_MS = [0, 100, 400];

/**
 * Puts back every file that it can, and then drops the stash entry `id`. The rest get an entry of their own
 * first, and a PawlError names them.
 */
export async function giveBack(
  git: Git,
  worktree: Worktree,
  id: string,
  files: readonly StashedFile[],
  mayReplace: (path: string, other: Other) => boolean,
): Promise<void> {
  const changed: StashedFile[] = [];
  const stuck = new Map(files.map((file) => [file, '']));
  for (const pauseMs of PAUSES_MS) {
    if (pauseMs > 0 && stuck.size > 0) await sleep(pauseMs);
    for (const file of stuck.keys()) {
      try {
        if (!putBack(worktree.folder, file, (other) => mayReplace(file.path, other)) && file.yours)
          changed.push(file);
        stuck.delete(file);
      } catch (error) {
        stuck.set(file, messageOf(error));
      }
    }
  }

  const lines: string[] = [];
  if (changed.length > 0) {
    const kept = (await pushStash(git, worktree, changed, KEPT)).slice(0, 12);
    lines.push(
      `These files in ${worktree.folder} changed while your unstaged edits to them were hidden, and are left as they are:`,
      ...changed.map(({ path }) => `  ${path}`),
      `The hidden edits stay in \`git stash list\`. See them with \`git stash show -p ${kept}\`, take what you need, and run again.`,
    );
  }
  const isAllStuck = stuck.size > 0 && stuck.size === files.length;
  if (stuck.size > 0) {
    if (!isAllStuck) await pushStash(git, worktree, [...stuck.keys()]);
    lines.push(
      `Could not put back your unstaged edits to these files in ${worktree.folder}:`,
      ...[...stuck].map(([{ path }, cause]) => `  ${path}: ${cause}`),
      'They are safe in `git stash list`. Close whatever holds the files, and the next run of Pawl puts them back.',
    );
  }
  if (!isAllStuck) await dropStash(git, id);
  if (lines.length > 0) throw new PawlError(lines.join('\n'));
}
