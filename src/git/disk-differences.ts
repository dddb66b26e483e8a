import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { changedFiles, isRegularFile } from './changed-files.js';
import type { Git } from './git.js';
import { quotePath } from './quote.js';
import type { DiskDifferences } from './snapshot.js';
import { isSparse, UNTRACKED } from './worktree-snapshot.js';

/** How the disk differs from a commit, or for null from the index. */
export async function compareWithDisk(git: Git, head: string | null): Promise<DiskDifferences> {
  const [dirty, listed] = await Promise.all([
    changedFiles(git, head ? [head] : []),
    git.records(['ls-files', '-z', '-v', '--stage', ...UNTRACKED]),
  ]);
  const added = new Set(dirty.filter(({ before }) => before === null).map(({ path }) => path));
  const blobs = new Map([
    ...(await editedUnseen(git, listed)).filter(([path]) => !added.has(path)),
    ...dirty.flatMap(({ path, before }) => (before === null ? [] : [[path, before] as const])),
  ]);
  // A trailing slash marks a nested repository.
  const untracked = listed.filter((one) => one[0] === '?' && !one.endsWith('/')).map((one) => one.slice(2));
  return {
    edited: [...blobs.keys()],
    blobs,
    extra: [...added, ...untracked.filter((path) => !blobs.has(path))],
  };
}

/** Git does not look at a file marked assume-unchanged or skip-worktree. Gives those that differ, with their blobs. */
async function editedUnseen(git: Git, listed: readonly string[]): Promise<(readonly [string, string])[]> {
  const mayBeAbsent = isSparse(git);
  const marked = listed.flatMap((record) => {
    if (!'hsS'.includes(record[0]!) || !isRegularFile(record.slice(2))) return [];
    const path = record.slice(record.indexOf('\t') + 1);
    const isThere = isFile(join(git.folder, path));
    return !isThere && mayBeAbsent && record[0] !== 'h' ? [] : { path, blob: record.split(' ')[2]!, isThere };
  });
  const present = marked.filter(({ isThere }) => isThere);
  const names = present.map(({ path }) => `${quotePath(path)}\n`).join('');
  const ids = names ? (await git.bytes(['hash-object', '--stdin-paths'], names)).toString().split('\n') : [];
  const same = new Set(present.filter(({ blob }, index) => blob === ids[index]));
  return marked.filter((file) => !same.has(file)).map(({ path, blob }) => [path, blob]);
}

function isFile(location: string): boolean {
  try {
    return lstatSync(location).isFile();
  } catch {
    return false;
  }
}
