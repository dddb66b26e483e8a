import { PawlError } from '../../../errors.js';
import { textFiles, type Change, type Snapshot } from '../../../git/snapshot.js';
import type { Content } from '../../../git/content.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { BombsContext } from '../definition.js';
import { withFuse, type Bomb, type ManifestFuse } from '../bomb.js';
import { findBombs } from '../find.js';
import type { Verdict } from '../verdict.js';
import { outcomeOf } from './conditions.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { Manifests } from './locate.js';
import { changedManifests, isManifest } from './paths.js';

export async function judgeConditions(snapshot: Snapshot, bombs: Bomb<ManifestFuse>[]): Promise<Verdict[]> {
  const manifests = new Manifests(await manifestsFor(snapshot, bombs));
  return bombs.map((bomb) => verdictOn(bomb, manifests));
}

/** The bombs that a change to a manifest sets off in `candidates`, files that it leaves alone. */
export async function judgeSetOff(
  { snapshot, timeZone }: BombsContext,
  change: Change,
  candidates: string[],
): Promise<Verdict[]> {
  const bombs: Bomb<ManifestFuse>[] = [];
  for await (const file of textFiles(snapshot.read(candidates)))
    bombs.push(...withFuse(findBombs(file, timeZone), 'manifest'));
  if (bombs.length === 0) return [];

  const files = await manifestsFor(snapshot, bombs);
  const now = new Manifests(files);
  const met = bombs.filter((bomb) => outcomeOf(bomb.fuse, now.of(bomb.path)).met);
  const unchanged = files.filter(({ path }) => !change.touched.has(path));
  const before = new Manifests([
    ...unchanged,
    ...(await collect(change.readBefore(changedManifests(change)))),
  ]);
  return met.filter((bomb) => !wasMet(bomb, before)).map((bomb) => verdictOn(bomb, now));
}

function wasMet({ fuse, path }: Bomb<ManifestFuse>, before: Manifests): boolean {
  try {
    return outcomeOf(fuse, before.of(path)).met === true;
  } catch (error) {
    // A change that mends a broken manifest must not fail on the broken one.
    if (error instanceof PawlError) return false;
    throw error;
  }
}

function verdictOn(bomb: Bomb<ManifestFuse>, manifests: Manifests): Verdict {
  const { met, fact } = outcomeOf(bomb.fuse, manifests.of(bomb.path));
  if (met === undefined) return { bomb, rule: 'unchecked', says: `cannot be checked: ${fact}` };
  return met
    ? { bomb, rule: 'condition-met', says: `has expired: ${fact}` }
    : { bomb, rule: 'pending', says: `is waiting: ${fact}` };
}

async function manifestsFor(snapshot: Snapshot, bombs: readonly Bomb[]): Promise<SourceFile[]> {
  const folders = new Set(bombs.flatMap(({ path }) => foldersAbove(path)));
  const paths = (await snapshot.files()).filter((path) => isManifest(path) && folders.has(folderOf(path)));
  return collect(snapshot.read(paths));
}

async function collect(contents: AsyncIterable<Content>): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for await (const file of textFiles(contents)) files.push(file);
  return files;
}
