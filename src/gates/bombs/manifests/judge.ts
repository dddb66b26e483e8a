import { once } from '../../../collections.js';
import { PawlError } from '../../../errors.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import type { Content } from '../../../git/content.js';
import { textFiles, type Change, type Snapshot } from '../../../git/snapshot.js';
import type { SourceFile } from '../../../text/source-file.js';
import { withFuse, type Bomb, type ManifestFuse } from '../bomb.js';
import type { BombsContext } from '../definition.js';
import { dialectOf } from '../dialect.js';
import { findBombs } from '../find.js';
import type { Verdict } from '../verdict.js';
import { outcomeOf, type Outcome } from './conditions.js';
import { Manifests } from './locate.js';
import { textAt, type Stated } from './manifest.js';
import { changedManifests, IMPORTED_FILE, isManifest, isPolicy, PROJECT_FILE } from './paths.js';
import { jsoncOf, latestTag, projectOf, type Sources } from './project.js';

type Conditional = Bomb<ManifestFuse>;

/** The releases that another's code speaks of are not those of the project that holds a copy of it. */
const COPIED =
  /^(?:.*\/)?(?:vendor(?:ed|s)?|_vendor|third[_-]?party|node_modules|bower_components|site-packages|wwwroot\/lib)\/|^.*[.-]min\.(?:js|css)$/i;

export async function judgeConditions(context: BombsContext, bombs: Conditional[]): Promise<Verdict[]> {
  return verdictsOn(bombs, await manifestsFor(context.snapshot, bombs), context);
}

/** The bombs that a change to a manifest sets off in `candidates`, files that it leaves alone. */
export async function judgeSetOff(
  context: BombsContext,
  change: Change,
  candidates: string[],
): Promise<Verdict[]> {
  const { snapshot, timeZone, settings } = context;
  const dialect = dialectOf(timeZone, settings);
  const bombs: Conditional[] = [];
  for await (const file of textFiles(snapshot.read(candidates)))
    bombs.push(...withFuse(findBombs(file, dialect), 'manifest'));
  if (bombs.length === 0) return [];

  const files = await manifestsFor(snapshot, bombs);
  const met = (await verdictsOn(bombs, files, context)).filter(({ rule }) => rule === 'condition-met');
  if (met.length === 0) return [];
  const replaced = await collect(change.readBefore(changedManifests(change, settings)));
  const sources = sourcesOf([...files.filter(({ path }) => !change.touched.has(path)), ...replaced], context);
  if ([...change.touched].some(isPolicy)) {
    const policy = replaced.find(({ path }) => isPolicy(path));
    sources.given = inPolicy(
      await orNothing(() => policy && textAt(jsoncOf(policy), 'gates', 'bombs', 'version')),
    );
  }
  const wereMet = await Promise.all(met.map(({ bomb }) => isMet(bomb as Conditional, sources)));
  return met.filter((_, at) => !wereMet[at]);
}

async function verdictsOn(
  bombs: readonly Conditional[],
  files: SourceFile[],
  context: BombsContext,
): Promise<Verdict[]> {
  const sources = sourcesOf(files, context);
  const firstEdition = { manifests: new Manifests(files, 1), given: sources.given };
  const verdicts: Verdict[] = [];
  for (const bomb of bombs) {
    const outcome = await outcomeFor(bomb, sources).catch((error: unknown) => {
      if (!(error instanceof PawlError) || context.edition > 1) throw error;
      // A file that the first edition had no need to read must not fail a build that has not opted in.
      return bomb.since === 2
        ? ({ met: undefined, fact: error.message } as Outcome)
        : outcomeFor(bomb, firstEdition);
    });
    if (!outcome) continue;
    const { met, fact, release } = outcome;
    if (met) {
      const since = bomb.since ?? ((await isMet(bomb, firstEdition)) ? undefined : 2);
      verdicts.push({
        bomb,
        rule: 'condition-met',
        says:
          context.release !== undefined && release !== undefined
            ? `is due in ${release}`
            : `has expired: ${fact}`,
        overrides: { release, since },
      });
    } else if (met === false)
      verdicts.push({ bomb, rule: 'pending', says: `is waiting: ${fact}`, overrides: { release } });
    else {
      // Whoever writes a condition in brackets expects it to be checked. Plain words may never have been meant to be.
      const treatment = bomb.fuse.condition.on === 'release' ? 'inventory' : 'notice';
      verdicts.push({
        bomb,
        rule: 'unchecked',
        says: `cannot be checked: ${fact}`,
        overrides: { release, treatment },
      });
    }
  }
  return verdicts;
}

function sourcesOf(files: SourceFile[], { snapshot, settings, release }: BombsContext): Sources {
  return {
    manifests: new Manifests(files, 2),
    given: release === undefined ? inPolicy(settings.version) : { value: release, source: '--release' },
    latestTag: once(() => latestTag(snapshot.git, snapshot.head ?? 'HEAD')),
  };
}

function inPolicy(version: string | undefined): Stated | undefined {
  return version === undefined ? undefined : { value: version, source: 'the policy' };
}

async function outcomeFor({ fuse, path }: Conditional, sources: Sources): Promise<Outcome | undefined> {
  const project = await projectOf(path, sources);
  const copy = fuse.condition.on === 'release' ? COPIED.exec(path)?.[0] : undefined;
  return copy !== undefined && !project.manifest?.path.startsWith(copy)
    ? undefined
    : outcomeOf(fuse, project);
}

async function isMet(bomb: Conditional, sources: Sources): Promise<boolean> {
  return (await orNothing(() => outcomeFor(bomb, sources)))?.met === true;
}

/** A change that mends a broken manifest must not fail on the broken one. */
async function orNothing<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof PawlError) return undefined;
    throw error;
  }
}

async function manifestsFor(snapshot: Snapshot, bombs: readonly Bomb[]): Promise<SourceFile[]> {
  const folders = new Set(bombs.flatMap(({ path }) => foldersAbove(path)));
  const all = await snapshot.files();
  const above = new Set(all.filter((path) => isManifest(path) && folders.has(folderOf(path))));
  const mayImport = [...above].some((path) => PROJECT_FILE.test(path) || IMPORTED_FILE.test(path));
  return collect(
    snapshot.read(all.filter((path) => above.has(path) || (mayImport && IMPORTED_FILE.test(path)))),
  );
}

async function collect(contents: AsyncIterable<Content>): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for await (const file of textFiles(contents)) files.push(file);
  return files;
}
