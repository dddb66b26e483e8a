import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { contentOf, contentOnDisk, MAX_FILE_BYTES, type Content } from './content.js';
import { filtersOf, type FilteredBlob } from './filters.js';
import type { Git } from './git.js';
import { listBlobs, readObjects, tryReadObjects } from './objects.js';
import { fetchMissing } from './partial-clone.js';
import { readSmallBlobs } from './small-blobs.js';

export interface Blob {
  path: string;
  id: string;
}

type Decoded = Content | FilteredBlob;

const FEW_PATHS = 4;
const FILTERS_AT_ONCE = 8;
const BATCH_BYTES = 8 * 2 ** 20;
// Enough for the line that git puts before each object.
const HEADER_BYTES = 100;

/** Streams blobs in order, a bounded batch at a time, as their authors see them. */
export async function* readBlobs(git: Git, blobs: readonly Blob[]): AsyncGenerator<Content> {
  if (blobs.length === 0) return;
  const ids = blobs.map(({ id }) => id);
  const [small] = await Promise.all([
    fetchMissing(git, ids).then(() => readSmallBlobs(git, ids)),
    filtersOf(git).learn(blobs.map(({ path }) => path)),
  ]);
  if (small) return yield* unfiltered(git, decode(git, blobs, small));
  const sizes = await sizesOf(git, blobs);
  for (let start = 0; start < blobs.length;) {
    if (sizes[start]! > MAX_FILE_BYTES) {
      yield oversized(git, blobs[start]!.path, sizes[start++]!);
      continue;
    }
    let end = start + 1;
    let total = sizes[start]!;
    while (end < blobs.length && total + sizes[end]! <= BATCH_BYTES) total += sizes[end++]!;
    yield* unfiltered(git, await readBatch(git, blobs.slice(start, end), total));
    start = end;
  }
}

/** These paths as a commit has them, or for null the index. Those it lacks are passed over. */
export async function* readPaths(
  git: Git,
  commit: string | null,
  paths: readonly string[],
): AsyncGenerator<Content> {
  // Git would fetch each blob that it is asked for by name on its own, and reads names by the line.
  if (paths.length > FEW_PATHS || paths.some((path) => path.includes('\n'))) {
    const ids = await listBlobs(git, commit);
    return yield* readBlobs(
      git,
      blobsAt(paths, (path) => ids.get(path)),
    );
  }
  if (paths.length === 0) return;
  const names = paths.map((path) => `${commit ?? ':0'}:${path}`);
  const [objects] = await Promise.all([readObjects(git, names), filtersOf(git).learn(paths)]);
  const blobs = paths.flatMap((path, index) => (objects[index] ? { path, id: names[index]! } : []));
  yield* unfiltered(
    git,
    decode(
      git,
      blobs,
      objects.filter((bytes) => bytes !== null),
    ),
  );
}

async function readBatch(git: Git, batch: readonly Blob[], bytes: number): Promise<Decoded[]> {
  const objects = await tryReadObjects(
    git,
    batch.map(({ id }) => id),
    bytes + batch.length * HEADER_BYTES,
  );
  if (!objects)
    throw new PawlError(`${batch[0]!.path}: git could not read it, or a file after it. Try \`git fsck\`.`);
  return decode(git, batch, objects as Buffer[]);
}

/** Decodes them all at once, so that the bytes can be freed before the gates begin. */
function decode(git: Git, blobs: readonly Blob[], objects: readonly Buffer[]): Decoded[] {
  return blobs.map((blob, index) =>
    filtersOf(git).has(blob.path)
      ? { ...blob, stored: objects[index]! }
      : contentOf(blob.path, objects[index]!),
  );
}

async function* unfiltered(git: Git, files: readonly Decoded[]): AsyncGenerator<Content> {
  for (let at = 0; at < files.length; at += FILTERS_AT_ONCE) {
    const some = files.slice(at, at + FILTERS_AT_ONCE);
    yield* await Promise.all(some.map(async (file) => ('stored' in file ? filtersOf(git).undo(file) : file)));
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
