import { basename } from 'node:path';
import { PawlError } from '../errors.js';
import type { Git } from '../git/git.js';
import { recoverEverywhere } from '../git/swap/recover.js';
import { listStash } from '../git/swap/stash.js';
import type { Host } from '../host.js';
import type { Observation } from '../ratchet/entry.js';
import { unplacedNotice } from './gates/read-files.js';

const KILLED = 'An earlier run was killed while your unstaged edits were hidden.';
const RECOVERED = `${KILLED} They are back now.`;

/** Puts back what a killed run left hidden, before anything reads the disk. */
export async function recoverEdits(git: Git, { env }: Host, hasNames: boolean): Promise<Observation[]> {
  const hookIndex = env['GIT_INDEX_FILE'];
  const { here, elsewhere } = await recoverEverywhere(git, async () => {
    // lint-staged and its kin take what a task writes for its output: they stage it, or on a failure wipe it.
    const hasBackup = (await listStash(git))[0]?.title.includes('lint-staged automatic backup');
    // Any one of these three signs of such a host also occurs without it.
    if ([hookIndex, hasNames, hasBackup].filter(Boolean).length < 2) return;
    throw new PawlError(
      `${KILLED} They are in \`git stash list\`. Run \`pawl check\` on its own, which brings them back.`,
    );
  });
  // `git commit -a` and `git commit PATH` have already filled a temporary index from the disk, without them.
  if (here && basename(hookIndex ?? 'index') !== 'index') throw new PawlError(`${RECOVERED} Run again.`);
  return [
    ...(here ? [unplacedNotice('warnings', 'edits-recovered', RECOVERED)] : []),
    ...elsewhere.map((message) => unplacedNotice('warnings', 'edits-elsewhere', message)),
  ];
}
