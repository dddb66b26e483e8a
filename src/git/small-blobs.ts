import type { Git } from './git.js';
import { tryReadObjects } from './objects.js';

const MAX_BLOBS = 200;
const MAX_BYTES = 4 * 2 ** 20;

interface Cache {
  blobs: Map<string, Promise<Buffer | null>>;
  bytes: number;
}

const caches = new WeakMap<Git, Cache>();

/**
 * The hook's short cut: a few small blobs cost one git process, however often they are asked for. Null when
 * they are not few and small.
 */
export async function readSmallBlobs(git: Git, ids: readonly string[]): Promise<Buffer[] | null> {
  if (ids.length > MAX_BLOBS) return null;
  const cache = cacheOf(git);
  const missing = ids.filter((id) => !cache.blobs.has(id));
  if (missing.length > 0) {
    const batch = tryReadObjects(git, missing, MAX_BYTES);
    for (const [index, id] of missing.entries()) {
      cache.blobs.set(
        id,
        batch.then((blobs) => {
          cache.bytes += blobs?.[index]?.length ?? 0;
          return blobs?.[index] ?? null;
        }),
      );
    }
  }
  const blobs = await Promise.all(ids.map((id) => cache.blobs.get(id)!));
  return blobs.every((blob) => blob !== null) ? blobs : null;
}

function cacheOf(git: Git): Cache {
  let cache = caches.get(git);
  if (!cache || cache.bytes > 2 * MAX_BYTES) caches.set(git, (cache = { blobs: new Map(), bytes: 0 }));
  return cache;
}
