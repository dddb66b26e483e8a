import { posix } from 'node:path';
import { once } from '../../collections.js';
import { folderOf, foldersAbove } from '../../files/folders.js';
import type { PathTest } from '../../files/globs.js';
import { LOCK_FILES } from '../../files/lock-files.js';
import type { Snapshot } from '../../git/snapshot.js';
import { SCRIPT } from '../sources.js';
import { Closure } from './closure.js';
import type { Reach } from './reach.js';
import { readTsconfig } from './tsconfig.js';
import { Workspace } from './workspace.js';

const INSTALL_SETTINGS = /^(?:package\.json|pnpm-workspace\.yaml|\.npmrc|\.yarnrc(?:\.yml)?|\.pnp\.cjs)$/;
const TOOL_SETTINGS = /^\.|config|\.(?:jsonc?|ya?ml|toml)$/;
const PROSE = /\.(?:md|png|jpe?g|gif)$/i;

/** For a tsconfig, what the compiler reads. For a package, whose tool may be anything, also other kinds of file. */
export function nodeReach(
  snapshot: Snapshot,
  folder: string,
  config: string | null,
  buildsReferences: boolean,
): Reach {
  /** Such a file counts for everything in its folder and below. */
  const isSetting: PathTest = (path) => {
    const name = posix.basename(path);
    return (
      LOCK_FILES.has(name) || INSTALL_SETTINGS.test(name) || (config === null && TOOL_SETTINGS.test(name))
    );
  };
  const isPatch: PathTest = (path) => path.endsWith('.patch');
  const mayRead: PathTest = (path) =>
    config === null
      ? !PROSE.test(path)
      : SCRIPT.test(path) || path.endsWith('.json') || isSetting(path) || isPatch(path);

  const declared = once(async () => {
    const closure = new Closure(await Workspace.of(snapshot), folder);
    await (config === null ? closure.addPackage(folder) : closure.addConfig(config));
    const own = closure.packageAround(`${folder}/`);
    if (own !== undefined) await closure.addDependencies(own);
    return closure;
  });
  return {
    mayRead,
    checks:
      config === null ? undefined : (_, sources) => includesAny(config, sources, snapshot, buildsReferences),
    folders: async () => [folder, ...(await declared()).places],
    async isAffectedBy(changed) {
      const read = changed.filter(mayRead);
      if (read.length === 0) return false;
      const closure = await declared();
      const isReached = (): boolean => {
        const above = new Set([folder, ...closure.places].flatMap((place) => foldersAbove(`${place}/`)));
        return read.some(
          (path) => closure.holds(path) || isPatch(path) || (isSetting(path) && above.has(folderOf(path))),
        );
      };
      // Settings often tell, and the sources are read only while they have not.
      while (!isReached()) if (!(await closure.followImports())) return false;
      return true;
    },
  };
}

/** What it only imports does not count: that may be a few files, or the declarations that a build left. */
async function includesAny(
  config: string,
  sources: readonly string[],
  snapshot: Snapshot,
  buildsReferences: boolean,
): Promise<boolean> {
  const workspace = await Workspace.of(snapshot);
  const configs = new Set([config]);
  for (const path of configs) {
    const tsconfig = await readTsconfig(path, workspace);
    if (tsconfig.includesAny(sources)) return true;
    if (buildsReferences) for (const reference of tsconfig.references) configs.add(reference);
  }
  return false;
}
