import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { contentOf, contentOnDisk, MAX_FILE_BYTES, type Content } from './content.js';
import type { Git } from './git.js';
import { tryReadObjects } from './objects.js';
import { readSmallBlobs } from './small-blobs.js';

export interface Blob {
  path: string;
  id: string;
}

const BATCH_BYTES = 8 * 2 ** 20;
// Enough for the line that git puts before each object.
const HEADER_BYTES = 100;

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
    let total = sizes[start]!;
    while (end < blobs.length && total + sizes[end]! <= BATCH_BYTES) total += sizes[end++]!;
    yield* await readBatch(git, blobs.slice(start, end), total);
    start = end;
  }
}

/** Decodes them all at once, so that the bytes can be freed before the gates begin. */
async function readBatch(git: Git, batch: readonly Blob[], bytes: number): Promise<Content[]> {
  const objects = await tryReadObjects(
    git,
    batch.map(({ id }) => id),
    bytes + batch.length * HEADER_BYTES,
  );
  if (!objects)
    throw new PawlError(`${batch[0]!.path}: git could not read it, or a file after it. Try \`git fsck\`.`);
  return batch.map(({ path }, index) => contentOf(path, objects[index]!));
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
