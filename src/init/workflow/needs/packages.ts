import { posix } from 'node:path';
import picomatch from 'picomatch/posix.js';
import { parseDocument } from 'yaml';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { matchGlobs, matchScope } from '../../../files/globs.js';
import type { Policy } from '../../../policy/schema.js';
import { isProduct, SCRIPT } from '../../sources.js';
import { managerOf, type Manager } from './managers.js';
import type { Tree } from './tree.js';

type Names = Record<string, unknown>;

export type Manifest = Partial<
  Record<'dependencies' | 'devDependencies' | 'peerDependencies' | 'scripts' | 'engines' | 'volta', Names> &
    Record<'name' | 'main' | 'types' | 'typings' | 'exports' | 'workspaces' | 'packageManager', unknown>
>;

export interface Package {
  /** Empty for the root. */
  folder: string;
  manifest: Manifest;
}

/** A folder in which a package manager runs, and the packages that this installs. */
export interface Install {
  folder: string;
  manager: Manager;
  packages: Package[];
}

const MAY_BE_BUILT = /(?:\.[cm]?jsx?|\.d\.[cm]?ts)$/;
const WORKSPACE_FILE = 'pnpm-workspace.yaml';

/** The installs that Pawl's gates and the policy's tools rely on, the root's first. */
export function installsOf(tree: Tree, policy: Policy): Install[] {
  const installs = new Map<string, Install & { isMember(folder: string): boolean }>();
  const byPackage = new Map<string, Install>();
  const folders = tree.paths
    .filter((path) => ['package.json', WORKSPACE_FILE].includes(posix.basename(path)))
    .map(folderOf);
  for (const folder of new Set(folders.sort())) {
    const manifest = tree.json<Manifest>(posix.join(folder, 'package.json'));
    const install = foldersAbove(folder)
      .map((above) => installs.get(above))
      .find((above) => above?.isMember(folder)) ?? {
      folder,
      manager: managerOf(tree, folder, manifest.packageManager),
      packages: [],
      isMember: memberTest(tree, { folder, manifest }),
    };
    install.packages.push({ folder, manifest });
    installs.set(install.folder, install);
    byPackage.set(folder, install);
  }

  const around = (path: string): Install[] => foldersAbove(path).flatMap((each) => byPackage.get(each) ?? []);
  const needed = new Set([
    ...around('package.json'),
    ...Object.values(policy.tools).flatMap(({ cwd = '', project = '', run = '' }) =>
      [cwd, project, ...run.split(/[\s"'=]+/)].flatMap((path) => around(posix.join(path, '_'))),
    ),
  ]);
  const excluded = matchGlobs(policy.exclude);
  const inGate = matchScope(policy.gates.deprecated);
  for (const path of policy.gates.deprecated.enabled ? tree.paths : []) {
    if (!SCRIPT.test(path) || excluded(path) || !inGate(path)) continue;
    // Built files beside a package.json with no lock file are a library that was copied in.
    for (const install of around(path))
      if (install.manager.lockFile || !MAY_BE_BUILT.test(path)) needed.add(install);
  }
  return [...installs.values()].filter(
    (install) =>
      needed.has(install) &&
      isProduct(`${install.folder}/`) &&
      install.packages.some(({ manifest }) => Object.keys(dependenciesOf(manifest)).length > 0),
  );
}

export function dependenciesOf({ dependencies, devDependencies, peerDependencies }: Manifest): Names {
  return { ...peerDependencies, ...dependencies, ...devDependencies };
}

function memberTest(tree: Tree, { folder, manifest }: Package): (member: string) => boolean {
  const file = posix.join(folder, WORKSPACE_FILE);
  const declared: unknown = tree.has(file) ? parseDocument(tree.text(file)).toJS() : manifest.workspaces;
  const list: unknown = Array.isArray(declared) ? declared : (declared as Names | undefined)?.['packages'];
  const globs = (Array.isArray(list) ? list : []).map(String);
  const matching = (patterns: string[]): ((path: string) => boolean) =>
    picomatch(patterns.map((glob) => posix.join(glob.replace(/^!/, ''), '.').replace(/\/$/, '')));
  const included = matching(globs.filter((glob) => !glob.startsWith('!')));
  const excluded = matching(globs.filter((glob) => glob.startsWith('!')));
  return (member) => {
    const path = posix.relative(`/${folder}`, `/${member}`);
    return included(path) && !excluded(path);
  };
}
