import { once } from '../collections.js';
import { PawlError } from '../errors.js';
import type { Environment } from '../host.js';
import { blobsAt, readBlobs } from './blobs.js';
import { createChange } from './change.js';
import { changedFiles, type ChangedFile } from './changed-files.js';
import type { Content } from './content.js';
import { compareWithDisk } from './disk-differences.js';
import type { Git } from './git.js';
import { filtersOf } from './filters.js';
import { listBlobs } from './objects.js';
import { incomingCommits, mergeChange } from './merge.js';
import { remembering } from './remembering.js';
import type { DiskDifferences, Snapshot } from './snapshot.js';
import { absentFiles } from './worktree-snapshot.js';

/** What the next commit will hold, read from the index that git handed to the hook. */
export async function indexSnapshot(git: Git, env: Environment = {}): Promise<Snapshot> {
  const [changed, incoming] = await Promise.all([changedFiles(git, ['--cached']), incomingCommits(git, env)]);
  return storedSnapshot(git, 'HEAD', null, changed, incoming);
}

/** The commit `head` as a change from the commit `base`. */
export async function commitSnapshot(git: Git, base: string, head: string): Promise<Snapshot> {
  return storedSnapshot(git, base, head, await changedFiles(git, [base, head]));
}

export async function requireCommit(git: Git, revision: string): Promise<string> {
  const id = await git.commitId(revision);
  if (id === null)
    throw new PawlError(`"${revision}" names no commit here. Check the name, or fetch it first.`);
  return id;
}

/** The same for several, in one process when all is well. */
export async function requireCommits(git: Git, revisions: readonly string[]): Promise<string[]> {
  const input = revisions.map((revision) => `${revision}^{commit}\n`).join('');
  const { stdout } = await git.attempt(['cat-file', '--batch-check=%(objectname)'], input);
  const ids = stdout.toString().split('\n').slice(0, -1);
  const areSound = ids.length === revisions.length && ids.every((id) => /^[0-9a-f]+$/.test(id));
  return areSound ? ids : Promise.all(revisions.map((revision) => requireCommit(git, revision)));
}

export async function mergeBase(git: Git, base: string, head: string): Promise<string> {
  const { exitCode, stdout } = await git.attempt(['merge-base', base, head]);
  if (exitCode === 0) return stdout.toString().trim();
  const remedy = git.isShallow()
    ? 'The clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`.'
    : 'Their histories are unrelated.';
  throw new PawlError(`Commits ${base.slice(0, 12)} and ${head.slice(0, 12)} have no merge base. ${remedy}`);
}

function storedSnapshot(
  git: Git,
  base: string,
  head: string | null,
  changed: ChangedFile[],
  incoming: readonly string[] = [],
): Snapshot {
  filtersOf(git).expect(changed.map(({ path }) => path));
  const changedIds = new Map(changed.map(({ path, after }) => [path, after]));
  const allIds = once(() => listBlobs(git, head));
  async function* readStored(paths: readonly string[]): AsyncGenerator<Content> {
    const ids = paths.every((path) => changedIds.has(path)) ? changedIds : await allIds();
    yield* readBlobs(
      git,
      blobsAt(paths, (path) => ids.get(path)),
    );
  }
  const read = remembering(readStored, (path) => changedIds.has(path));
  const change =
    incoming.length === 0
      ? createChange(git, base, changed, read)
      : mergeChange(git, changed, incoming, read);
  let differences: Promise<DiskDifferences> | undefined;
  return {
    kind: head === null ? 'index' : 'commit',
    git,
    root: git.folder,
    head,
    change,
    latestChange: () => Promise.resolve(change),
    files: once(async () => [...(await allIds()).keys()]),
    read,
    absent: once(() => absentFiles(git)),
    diskDifferences(afresh) {
      const now = afresh || !differences ? compareWithDisk(git, head) : differences;
      differences ??= now;
      return now;
    },
  };
}
