import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../collections.js';
import { blobsAt, readBlobs } from './blobs.js';
import { createChange } from './change.js';
import { changedFiles, isRegularFile } from './changed-files.js';
import { contentOnDisk, type Content } from './content.js';
import { asStored, filtersOf } from './filters.js';
import type { Git } from './git.js';
import { remembering, type Reader } from './remembering.js';
import type { Change, Snapshot } from './snapshot.js';

export const UNTRACKED = ['--others', '--exclude-standard'];

/** Tracked files, and untracked ones that git does not ignore, as they are on disk. */
export function worktreeSnapshot(git: Git): Snapshot {
  const listing = once(() => listWorktree(git));
  const lacksFilters = once(async () =>
    filtersOf(git).lacksAny(filtersNamedIn(git, (await listing()).paths)),
  );
  async function* readDisk(paths: readonly string[]): AsyncGenerator<Content> {
    const absent: string[] = [];
    const unfiltered = (await lacksFilters()) ? await filtersOf(git).notSetUp(paths) : null;
    for (const path of paths) {
      const content = contentOnDisk(path, `${git.folder}/${path}`);
      if (content) yield unfiltered?.has(path) ? asStored(content) : content;
      else absent.push(path);
    }
    if (absent.length === 0) return;
    const { stored } = await listing();
    yield* readBlobs(
      git,
      blobsAt(absent, (path) => stored.get(path)),
    );
  }
  const read = remembering(readDisk, () => false);
  return {
    kind: 'worktree',
    git,
    root: git.folder,
    head: null,
    change: null,
    files: async () => (await listing()).paths,
    read,
    absent: once(() => absentFiles(git)),
    diskDifferences: () => Promise.resolve({ edited: [], blobs: new Map(), extra: [] }),
    latestChange: once(async () => changeFromHead(git, (await listing()).untracked, read)),
  };
}

/** The work tree as a change from HEAD, or null before the first commit. */
async function changeFromHead(git: Git, untracked: readonly string[], read: Reader): Promise<Change | null> {
  const tracked = await changedFiles(git, ['HEAD']).catch(async (error: unknown) => {
    if ((await git.commitId('HEAD')) !== null) throw error;
    return null;
  });
  if (tracked === null) return null;
  const files = new Map(tracked.map((file) => [file.path, file]));
  for (const path of untracked)
    files.set(path, { path, before: files.get(path)?.before ?? null, after: 'disk' });
  return createChange(git, 'HEAD', [...files.values()], read);
}

function filtersNamedIn({ folder }: Git, paths: readonly string[]): string[] {
  return paths
    .filter((path) => path.endsWith('.gitattributes'))
    .flatMap((path) => {
      const file = contentOnDisk(path, join(folder, path));
      return (file && 'text' in file && file.text.match(/(?<=\sfilter=)\S+/g)) || [];
    });
}

export function isSparse({ gitFolder }: Git): boolean {
  return existsSync(join(gitFolder, 'info/sparse-checkout'));
}

export async function absentFiles(git: Git): Promise<Set<string>> {
  if (!isSparse(git)) return new Set();
  const skipped = (await git.records(['ls-files', '-z', '-t'])).filter((record) => record.startsWith('S'));
  return new Set(
    skipped.map((record) => record.slice(2)).filter((path) => !existsSync(join(git.folder, path))),
  );
}

interface Listing {
  paths: string[];
  untracked: string[];
  /** Blob ids of files that only the index can supply: outside a sparse checkout, or named in bytes that are not UTF-8. */
  stored: Map<string, string>;
}

async function listWorktree(git: Git): Promise<Listing> {
  const paths = new Set<string>();
  const untracked: string[] = [];
  const stored = new Map<string, string>();
  for (const record of await git.records(['ls-files', '-z', '-t', '--stage', '--deleted', ...UNTRACKED])) {
    const tag = record[0];
    const path = record.slice(tag === '?' ? 2 : record.indexOf('\t') + 1);
    if (tag === 'R') paths.delete(path);
    else if (isFile(git, path, tag === '?' ? null : record.slice(2, 8))) paths.add(path);
    if (tag === '?' && paths.has(path)) untracked.push(path);
    if (tag === 'S' || (tag === 'H' && path.includes('\ufffd'))) stored.set(path, record.split(' ')[2]!);
  }
  return { paths: [...paths], untracked, stored };
}

/** `mode` is the index's, or null for an untracked path. What git knows as a link may have become a file. */
function isFile(git: Git, path: string, mode: string | null): boolean {
  if (mode === null) return !path.endsWith('/');
  return (
    isRegularFile(mode) || lstatSync(join(git.folder, path), { throwIfNoEntry: false })?.isFile() === true
  );
}
