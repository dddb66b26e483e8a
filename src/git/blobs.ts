import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { contentOf, contentOnDisk, MAX_FILE_BYTES, type Content } from './content.js';
import type { Git } from './git.js';
import { readObjects } from './objects.js';
import { readSmallBlobs } from './small-blobs.js';

export interface Blob {
  path: string;
  id: string;
}

const BATCH_BYTES = 8 * 2 ** 20;

/** Streams blobs in order, a bounded batch at a time. */
export async function* readBlobs(git: Git, blobs: readonly Blob[]): AsyncGenerator<Content> {
  const small = await readSmallBlobs(
    git,
    blobs.map(({ id }) => id),
  );
  if (small) {
    for (const [index, { path }] of blobs.entries()) yield contentOf(path, small[index]!);
    return;
  }
  const sizes = await sizesOf(git, blobs);
  for (let start = 0; start < blobs.length;) {
    if (sizes[start]! > MAX_FILE_BYTES) {
      yield oversized(git, blobs[start]!.path, sizes[start++]!);
      continue;
    }
    let end = start + 1;
    for (let total = sizes[start]!; end < blobs.length && total + sizes[end]! <= BATCH_BYTES;)
      total += sizes[end++]!;
    const batch = blobs.slice(start, end);
    const objects = await readObjects(
      git,
      batch.map(({ id }) => id),
    );
    for (const [index, { path }] of batch.entries()) yield contentOf(path, objects[index]!);
    start = end;
  }
}

async function sizesOf(git: Git, blobs: readonly Blob[]): Promise<number[]> {
  const ids = `${blobs.map(({ id }) => id).join('\n')}\n`;
  const lines = (await git.bytes(['cat-file', '--batch-check=%(objectsize)', '--buffer'], ids))
    .toString()
    .split('\n');
  return blobs.map(({ path }, index) => {
    const size = Number.parseInt(lines[index] ?? '', 10);
    if (String(size) !== lines[index])
      throw new PawlError(`${path}: git does not have its content. Fetch it first.`);
    return size;
  });
}

/** Git cannot hand over the start of a blob alone, so the copy on disk tells whether it is a binary. */
function oversized(git: Git, path: string, size: number): Content {
  const onDisk = contentOnDisk(path, join(git.folder, path), 0);
  return { path, size, why: onDisk && 'why' in onDisk ? onDisk.why : 'too-large' };
}

/** The blobs of those paths that have one. */
export function blobsAt(paths: readonly string[], idOf: (path: string) => string | null | undefined): Blob[] {
  return paths.flatMap((path) => {
    const id = idOf(path);
    return id ? [{ path, id }] : [];
  });
}
