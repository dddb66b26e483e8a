import { lstatSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PawlError } from '../../errors.js';
import { matchGlobs } from '../../files/globs.js';
import { isOwnFile } from '../../files/own-files.js';
import { MAX_FILE_BYTES } from '../../git/content.js';
import type { Snapshot } from '../../git/snapshot.js';
import { mayHaveHiddenEdits } from '../../git/swap/traces.js';
import { GENERATED } from '../locate.js';
import type { Job } from '../plan.js';
import type { Session } from '../request.js';
import { isPickedUp } from '../sources.js';
import type { Notice } from '../tool-run.js';
import { someOf } from '../../text/words.js';

const RESTORE_OUTPUT = /(?:^|\/)obj\/[^/]*\.(?:nuget\.[\w.]+|assets\.json)$/;

/** Runs `work` while every file that matters to the jobs is on disk as the snapshot has it. */
export async function withSnapshotOnDisk(
  { snapshot, named }: Session,
  jobs: readonly Job[],
  work: () => Promise<void>,
): Promise<Notice[]> {
  if (jobs.length === 0) return work().then(() => []);
  await requireOwnDisk(snapshot);
  // Afresh, since another run may have had its own stand-ins on disk until this one got the lock.
  const [{ edited, blobs, extra }, absent] = await Promise.all([
    snapshot.diskDifferences(true),
    snapshot.absent(),
  ]);
  const isReport = matchGlobs(jobs.flatMap(({ tool }) => tool.report ?? []));
  const isInput = (path: string): boolean =>
    !RESTORE_OUTPUT.test(path) && !GENERATED.test(path) && !isReport(path);
  const matters = (path: string): boolean =>
    isInput(path) && !isOwnFile(path) && jobs.some((job) => job.cares(path));
  const isStray = (path: string): boolean =>
    isInput(path) &&
    jobs.some(
      ({ tool, cares }) => cares(path) && isPickedUp(tool, path) && !tool.run!.includes(basename(path)),
    ) &&
    sizeOf(snapshot, path) !== undefined;

  const differing = [...edited.filter(matters), ...extra.filter(isStray)];
  const huge = new Set(differing.filter((path) => (sizeOf(snapshot, path) ?? 0) > MAX_FILE_BYTES));
  const wanted = new Map(
    differing.filter((path) => !huge.has(path)).map((path) => [path, blobs.get(path) ?? null]),
  );
  const rescued =
    wanted.size === 0
      ? await work().then(() => [])
      : await (await import('../../git/swap/swap.js')).withStandIns(snapshot, wanted, work);

  const judged = named ?? snapshot.change?.touched ?? absent;
  const unseen = [...judged].filter((path) => absent.has(path) && matters(path));
  return [
    ...rescued.map((path) => ({
      rule: 'edited-meanwhile',
      message: `A file was written while your unstaged edits to it were hidden. Your edits are back; the other version is at ${path}.`,
    })),
    ...notice('left-on-disk', [...huge], 'Too large to set aside, so the tools saw your unstaged version of'),
    ...notice(
      'outside-sparse-checkout',
      unseen,
      'The tools did not see what lies outside the sparse checkout:',
    ),
  ];
}

/** The run that this one waited for may have been killed, after the gates here had read its stand-ins. */
async function requireOwnDisk({ git }: Snapshot): Promise<void> {
  if (!mayHaveHiddenEdits(git)) return;
  if (await (await import('../../git/swap/recover.js')).hasHiddenEdits(git))
    throw new PawlError(
      'Another run was killed while your unstaged edits were hidden. Run again to bring them back.',
    );
}

/** Undefined for anything but a regular file. */
function sizeOf({ root }: Snapshot, path: string): number | undefined {
  try {
    const stats = lstatSync(join(root, path));
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

function notice(rule: string, paths: readonly string[], says: string): Notice[] {
  return paths.length === 0 ? [] : [{ rule, message: `${says} ${someOf(paths)}.` }];
}
