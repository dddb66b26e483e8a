import { posix } from 'node:path';
import { once } from '../../collections.js';
import { BUILDABLE, buildArguments, builtBy } from '../../dotnet/command.js';
import { folderOf } from '../../files/folders.js';
import type { PathTest } from '../../files/globs.js';
import { fromRoot } from '../../files/join-paths.js';
import type { Snapshot } from '../../git/snapshot.js';
import { loneCommand } from '../../shell/words.js';
import type { Tool } from '../schema.js';
import { TYPE_CHECKERS } from '../sources.js';
import type { Reach } from './reach.js';

/** Builds that Pawl cannot follow: any file of their own kinds may be part of them, wherever it is. */
const OTHER_BUILDS = [
  { manifest: /(?:^|\/)Cargo\.toml$/, kinds: /\.(?:rs|toml)$|(?:^|\/)(?:Cargo\.lock|rust-toolchain)$/ },
  {
    manifest: /(?:^|\/)pom\.xml$|\.gradle(?:\.kts)?$/,
    kinds: /\.(?:java|kts?|groovy|scala|gradle|xml|properties|toml|jar)$/,
  },
];
const FOREIGN = /\.(?:md|[cm]?[jt]sx?|vue|svelte|s?css|cs|vb|fs|py|png|jpe?g|svg)$/i;

/** What the tool checks: its "project", or else what its command plainly names. The root is the empty path. */
export async function projectOf(tool: Tool, snapshot: Snapshot): Promise<string | undefined> {
  if (tool.project !== undefined) return fromRoot('', tool.project);
  const cwd = tool.cwd ?? '';
  const build = buildArguments(tool.run);
  if (build) return builtBy(build, cwd, await snapshot.files());

  const { program = '', args = [] } = loneCommand(tool.run) ?? {};
  if (!TYPE_CHECKERS.test(program)) return undefined;
  const flag = args.findIndex((word) => /^(?:-p|--project)$/.test(word));
  if (flag === -1) {
    // It may name other projects, or files in place of a project.
    const namesMore = args.some((word) => /^(?:-b|--build)$|^@|\.[cm]?[jt]sx?$|\{files\}/.test(word));
    const config = fromRoot(cwd, 'tsconfig.json');
    return !namesMore && (await snapshot.files()).includes(config) ? config : undefined;
  }
  const named = args[flag + 1] ?? '';
  if (/^(?:\/|\w:)/.test(named)) return undefined;
  return fromRoot(cwd, named.endsWith('.json') ? named : `${named}/tsconfig.json`);
}

/** Null for a project that is not in the snapshot, or of a kind that Pawl does not know. */
export async function reachOf(project: string, snapshot: Snapshot, run = ''): Promise<Reach | null> {
  const files = await snapshot.files();
  const isFile = files.includes(project);
  if (isFile && BUILDABLE.test(project)) {
    const graph = await (await import('../../dotnet/projects/graph.js')).ProjectGraph.of(snapshot, project);
    return {
      ...byPath(
        graph.reads,
        graph.projects.map(({ path }) => folderOf(path)),
      ),
      checks: (other) => graph.projects.some(({ path }) => path === other),
      graph,
    };
  }
  const folder = isFile ? folderOf(project) : project;
  if (isFile ? project.endsWith('.json') : files.includes(fromRoot(folder, 'package.json'))) {
    const isConfig = isFile && posix.basename(project) !== 'package.json';
    return (await import('./node.js')).nodeReach(
      snapshot,
      folder,
      isConfig ? project : null,
      mayBuildReferences(run),
    );
  }
  const build = isFile ? OTHER_BUILDS.find(({ manifest }) => manifest.test(project)) : undefined;
  if (!build) return null;
  const isInside: PathTest = (path) => folder === '' || path.startsWith(`${folder}/`);
  const reach = byPath((path) => build.kinds.test(path) || (isInside(path) && !FOREIGN.test(path)), [folder]);
  // Gradle's list of projects is code.
  if (project.includes('.gradle')) return reach;
  const members = once(async () => (await import('./members.js')).membersOf(project, snapshot));
  const isBuilt = async (other: string): Promise<boolean> =>
    [...(await members())].some((member) => folderOf(member) === folderOf(other));
  return { ...reach, checks: isBuilt };
}

/** What a script does cannot be seen. */
function mayBuildReferences(run: string): boolean {
  return /\s(?:-b|--build)\b/.test(run) || !/\b(?:tsc|tsgo)\b/.test(run);
}

function byPath(mayRead: PathTest, folders: readonly string[]): Reach {
  return { mayRead, isAffectedBy: (changed) => changed.some(mayRead), folders: () => folders };
}
