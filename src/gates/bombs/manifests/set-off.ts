import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../../collections.js';
import { folderOf } from '../../../files/folders.js';
import { textFiles, type Change } from '../../../git/snapshot.js';
import { withFuse } from '../bomb.js';
import type { BombsContext } from '../definition.js';
import { dialectOf } from '../dialect.js';
import { findBombs } from '../find.js';
import type { Verdict } from '../verdict.js';
import { isMet, verdictsOn, type Conditional } from './judge.js';
import { languageFor } from './locate.js';
import { orNothing } from './manifest.js';
import { projectOf, type Sources } from './project.js';
import { manifestsFor, sourcesBefore, sourcesOf } from './sources.js';

/** The bombs that a change to a manifest sets off in `candidates`, files that it leaves alone. */
export async function judgeSetOff(
  context: BombsContext,
  change: Change,
  candidates: string[],
): Promise<Verdict[]> {
  const { snapshot, timeZone, settings } = context;
  // Files of one language in one folder have one project.
  const alike = [...groupBy(candidates, (path) => `${languageFor(path)} ${folderOf(path)}`).values()];
  const files = await manifestsFor(
    snapshot,
    alike.map(([path]) => path!),
  );
  const [before, after] = [await sourcesBefore(change, files, context), sourcesOf(files, context)];
  const affected: string[][] = [];
  for (const paths of alike) if (await differs(paths[0]!, before, after)) affected.push(paths);

  const dialect = dialectOf(timeZone, settings);
  const bombs: Conditional[] = [];
  for await (const file of textFiles(snapshot.read(affected.flat())))
    bombs.push(...withFuse(findBombs(file, dialect), 'manifest'));
  const met = (await verdictsOn(bombs, files, context)).filter(({ rule }) => rule === 'condition-met');
  const wereMet = await Promise.all(met.map(({ bomb }) => isMet(bomb as Conditional, before)));
  return met.filter((_, at) => !wereMet[at]);
}

/** Whether anything that a fuse in this file could read has changed, or cannot be read. The tags stay as they were. */
async function differs(path: string, before: Sources, after: Sources): Promise<boolean> {
  const factsIn = ({ manifests, given }: Sources): Promise<unknown> =>
    orNothing(async () => {
      const project = await projectOf(path, { manifests, given });
      return [project.manifest, await project.version()];
    });
  const facts = await factsIn(after);
  return facts === undefined || !isDeepStrictEqual(facts, await factsIn(before));
}
