import { relative, sep } from 'node:path';
import type { Git } from '../git.js';
import { withLock } from '../lock.js';
import { writeStashCommit, type Manifest, type StashedFile } from './stash-commit.js';
import { HIDDEN } from './traces.js';

const PATIENCE_MS = 60_000;

export interface StashEntry {
  id: string;
  title: string;
  body: string;
}

/** A work tree of this repository. */
export type Worktree = Pick<Git, 'folder' | 'gitFolder'>;

/** Names a work tree in a way that outlasts a move of the repository. */
export function keyOf(git: Git, { gitFolder }: Worktree = git): string {
  return relative(git.commonFolder, gitFolder).replaceAll(sep, '/');
}

/** Adds an entry to `git stash list`, and gives its id. */
export async function pushStash(
  git: Git,
  worktree: Worktree,
  files: readonly StashedFile[],
  title = HIDDEN,
): Promise<string> {
  const id = await writeStashCommit(git, title, keyOf(git, worktree), files);
  await changingStash(git, () => store(git, id, `${title} ${worktree.folder}`));
  return id;
}

/** Drops the entry wherever it is in the list by now, and no other. */
export function dropStash(git: Git, id: string): Promise<void> {
  return changingStash(git, async () => {
    for (;;) {
      const entries = await listStash(git);
      const index = entries.findIndex((entry) => entry.id === id);
      if (index === -1) return;
      const dropped =
        /\b[0-9a-f]{40,}\b/.exec(await git.text(['stash', 'drop', `stash@{${index}}`]))?.[0] ?? id;
      if (dropped === id) return;
      // Git drops by position alone, and somebody changed the list in this very moment.
      const title = entries.find((entry) => entry.id === dropped)?.title;
      await store(
        git,
        dropped,
        title ?? (await git.text(['log', '-1', '--no-show-signature', '--format=%s', dropped])),
      );
    }
  });
}

/** The entries whose files are off the disk, the latest first. */
export async function hiddenEntries(git: Git): Promise<{ id: string; manifest: Manifest }[]> {
  return (await listStash(git))
    .filter(({ title, body }) => title.startsWith(HIDDEN) && body.startsWith('{"worktree":'))
    .map(({ id, body }) => ({ id, manifest: JSON.parse(body) as Manifest }));
}

export async function listStash(git: Git): Promise<StashEntry[]> {
  const format = ['-z', '--format=%H%n%gs%n%b', '--encoding=UTF-8', '--no-show-signature'];
  return (await git.records(['log', '-g', '--ignore-missing', ...format, 'refs/stash', '--'])).map(
    (record) => {
      const [id = '', title = '', body = ''] = record.split('\n');
      return { id, title, body };
    },
  );
}

async function store(git: Git, id: string, title: string): Promise<void> {
  await git.bytes([
    '-c',
    'core.fsync=reference',
    'update-ref',
    '--create-reflog',
    '-m',
    title,
    'refs/stash',
    id,
  ]);
}

/** All work trees share one list. */
function changingStash(git: Git, change: () => Promise<void>): Promise<void> {
  return withLock(git, 'stash', PATIENCE_MS, change, git.commonFolder);
}
