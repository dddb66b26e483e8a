import type { SourceFile } from '../../text/source-file.js';
import { commentBombs } from './comments/find.js';
import { dialectOf } from './dialect.js';

const known = new WeakMap<SourceFile, Set<number>>();

/** Whether the tag at this offset, such as a TODO, has a deadline or another fuse. */
export function hasFuse(file: SourceFile, offset: number, dialect = dialectOf('UTC')): boolean {
  let tags = known.get(file);
  if (!tags) {
    tags = new Set();
    for (const { tagOffset } of commentBombs(file, dialect)) if (tagOffset !== undefined) tags.add(tagOffset);
    known.set(file, tags);
  }
  return tags.has(offset);
}
