import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type LintStaged from 'lint-staged';
import type { Host } from '../../host.js';
import { importInstalled } from '../../import-installed.js';
import type { Session } from '../request.js';
import type { Shelf } from './shelf.js';

const SILENT = { log: (): void => {}, warn: (): void => {}, error: (): void => {}, debug: (): void => {} };

function patchOf({ state }: Session): string {
  return join(dirname(state), 'lint-staged_unstaged.patch');
}

/** False under `git commit -a` and `git commit PATH`, which build the commit in a temporary index. */
export function usesOwnIndex({ env }: Host): boolean {
  return basename(env['GIT_INDEX_FILE'] ?? 'index') === 'index';
}

/** Whether lint-staged can hide these partly staged files and give them back unharmed. */
export function suitsLintStaged(session: Session, partlyStaged: readonly string[], shelf: Shelf): boolean {
  return (
    partlyStaged.length > 0 &&
    // It stages files afterwards, which must not happen in a temporary index.
    usesOwnIndex(session.host) &&
    // When Pawl is one of its tasks, this file holds the outer run's hidden edits.
    !existsSync(patchOf(session)) &&
    // It gives names to git as patterns, and restores by a patch, which normalises line ends.
    partlyStaged.every((path) => /^\w[\w./-]*$/.test(path) && !shelf.hasCarriageReturns(path))
  );
}

/** Runs `task` while lint-staged hides the unstaged half of partly staged files. It never runs if that fails. */
export async function throughLintStaged(
  session: Session,
  anyFile: string,
  task: () => Promise<void>,
): Promise<void> {
  const { default: lintStaged } = (await importInstalled('lint-staged')) as { default: typeof LintStaged };
  // The shelf is the backup. A stash would be undone by `git reset --hard`, which also forgets a merge.
  const options = { cwd: session.snapshot.root, stash: false, allowEmpty: true, quiet: true };
  try {
    await lintStaged({ ...options, config: { [anyFile]: { title: 'pawl', task } } }, SILENT);
  } finally {
    rmSync(patchOf(session), { force: true });
  }
}
