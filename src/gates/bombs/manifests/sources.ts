import { once } from '../../../collections.js';
import { foldersAbove } from '../../../files/folders.js';
import type { Content } from '../../../git/content.js';
import { textFilesByPath, type Change, type Snapshot } from '../../../git/snapshot.js';
import { textAt } from '../../../logs/formats/json.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { BombsContext } from '../definition.js';
import { Manifests } from './locate.js';
import { orNothing, type Stated } from './manifest.js';
import { changedManifests, homeOf, IMPORTED_FILE, isManifest, isPolicy, PROJECT_FILE } from './paths.js';
import { jsoncOf, latestTag, type Sources } from './project.js';

/** The files that may give a version to any of these. */
export async function manifestsFor(snapshot: Snapshot, paths: readonly string[]): Promise<SourceFile[]> {
  const folders = new Set(paths.flatMap((path) => foldersAbove(path)));
  const all = await snapshot.files();
  const above = new Set(all.filter((path) => isManifest(path) && folders.has(homeOf(path))));
  const mayImport = [...above].some((path) => PROJECT_FILE.test(path) || IMPORTED_FILE.test(path));
  return collect(
    snapshot.read(all.filter((path) => above.has(path) || (mayImport && IMPORTED_FILE.test(path)))),
  );
}

export function sourcesOf(files: SourceFile[], { snapshot, settings, release }: BombsContext): Sources {
  return {
    manifests: new Manifests(files, 2),
    given: release === undefined ? inPolicy(settings.version) : { value: release, source: '--release' },
    latestTag: once(() => latestTag(snapshot.git, snapshot.head ?? 'HEAD')),
  };
}

/** The same files as they were before the change. */
export async function sourcesBefore(
  change: Change,
  files: SourceFile[],
  context: BombsContext,
): Promise<Sources> {
  const replaced = await collect(change.readBefore(changedManifests(change, context.settings)));
  const sources = sourcesOf([...files.filter(({ path }) => !change.touched.has(path)), ...replaced], context);
  if (![...change.touched].some(isPolicy)) return sources;
  const policy = replaced.find(({ path }) => isPolicy(path));
  const version = await orNothing(() => policy && textAt(jsoncOf(policy), 'gates', 'bombs', 'version'));
  return { ...sources, given: inPolicy(version) };
}

function inPolicy(version: string | undefined): Stated | undefined {
  return version === undefined ? undefined : { value: version, source: 'the policy' };
}

async function collect(contents: AsyncIterable<Content>): Promise<SourceFile[]> {
  return [...(await textFilesByPath(contents)).values()];
}
