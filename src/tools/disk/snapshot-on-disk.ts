import { existsSync, lstatSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { once } from '../../collections.js';
import { errorCode, messageOf, PawlError } from '../../errors.js';
import { Git } from '../../git/git.js';
import { matchGlobs } from '../../files/globs.js';
import { isOwnFile } from '../../files/own-files.js';
import { GENERATED } from '../locate.js';
import type { Job } from '../plan.js';
import type { Session, ToolRequest } from '../request.js';
import { isPickedUp } from '../sources.js';
import type { Notice } from '../tool-run.js';
import { suitsLintStaged, throughLintStaged, usesOwnIndex } from './lint-staged.js';
import { Shelf, shelfFolder } from './shelf.js';

const RESTORE_OUTPUT = /(?:^|\/)obj\/[^/]*\.(?:nuget\.[\w.]+|assets\.json)$/;

/** Runs `work` while every file that matters to the jobs is on disk as the snapshot has it. */
export async function withSnapshotOnDisk(
  session: Session,
  jobs: readonly Job[],
  work: () => Promise<void>,
): Promise<Notice[]> {
  const { snapshot, state } = session;
  const differences = await snapshot.diskDifferences();
  const isReport = matchGlobs(jobs.flatMap(({ tool }) => tool.report ?? []));
  const isInput = (path: string): boolean =>
    !RESTORE_OUTPUT.test(path) && !GENERATED.test(path) && !isReport(path);
  const edited = differences.edited.filter(
    (path) => isInput(path) && !isOwnFile(path) && jobs.some((job) => job.cares(path)),
  );
  const extra = differences.extra.filter(
    (path) =>
      isInput(path) &&
      jobs.some(
        ({ tool, cares }) => cares(path) && isPickedUp(tool, path) && !tool.run!.includes(basename(path)),
      ) &&
      lstatSync(join(snapshot.root, path), { throwIfNoEntry: false })?.isFile(),
  );
  if (edited.length + extra.length === 0) return work().then(() => []);

  const shelf = new Shelf(snapshot.root, state);
  const hidden = once(async () => {
    shelf.hide();
    await work();
    // Again, so that lint-staged finds nothing to stage that a tool or an editor wrote meanwhile.
    shelf.hide();
  });
  try {
    try {
      await checkOut(session, edited, shelf.standIns);
      shelf.keep([...edited, ...extra]);
      const partlyStaged = differences.edited.filter(
        (path) => snapshot.kind === 'index' && snapshot.change!.touched.has(path),
      );
      const shelved = new Set(edited);
      if (partlyStaged.every((path) => shelved.has(path)) && suitsLintStaged(session, partlyStaged, shelf))
        await throughLintStaged(session, partlyStaged[0]!, () => hidden().catch(() => {}));
      await hidden();
    } finally {
      shelf.restore();
    }
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new PawlError(
      `Could not swap unstaged edits for the tools: ${messageOf(error)}\nAny that are missing are in ${shelfFolder(state)}, and the next run puts them back.`,
    );
  }
  return shelf.rescued.map((path) => ({
    rule: 'edited-meanwhile',
    message: `A file was written while your unstaged edits to it were hidden. Your edits are back; the other version is at ${path}.`,
  }));
}

/** Undoes what a killed run left hidden. */
export function recoverHiddenEdits({ snapshot, host }: ToolRequest, state: string): Notice[] {
  const shelf = new Shelf(snapshot.root, state);
  if (!existsSync(shelfFolder(state)) || !shelf.recover()) return [];
  const message = 'An earlier run was killed while your unstaged edits were hidden. They are back now.';
  if (shelf.rescued.length > 0)
    throw new PawlError(
      [`${message} Where you had edited a file since, the hidden version is kept at:`, ...shelf.rescued].join(
        '\n  ',
      ),
    );
  // The other gates, or `git commit -a`, have already read the disk without them.
  if (snapshot.kind === 'worktree' || !usesOwnIndex(host)) throw new PawlError(`${message} Run again.`);
  return [{ rule: 'edits-recovered', message }];
}

/** Git writes the snapshot's version of each path, with the user's line ends and filters. */
async function checkOut(
  { snapshot, host, state }: Session,
  paths: readonly string[],
  folder: string,
): Promise<void> {
  if (paths.length === 0) return;
  mkdirSync(folder, { recursive: true });
  let { git } = snapshot;
  if (snapshot.head !== null) {
    git = new Git(snapshot.root, { ...host.env, GIT_INDEX_FILE: join(shelfFolder(state), 'index') });
    await git.bytes(['read-tree', snapshot.head]);
  }
  await git.bytes(
    ['checkout-index', '--force', `--prefix=${folder}/`, '-z', '--stdin'],
    `${paths.join('\0')}\0`,
  );
}
