import { posix } from 'node:path';
import { firstIndex } from '../../../collections.js';
import { generatesTypes, generatorsFor } from '../../tools/node/generators.js';
import { installedProgram } from './managers.js';
import { dependenciesOf, type Install, type Package } from './packages.js';
import type { Tree } from './tree.js';

/** A command that writes types which other code imports. */
export interface Build {
  folder: string;
  run: string;
  install: Install;
  /** A framework's settings may want secrets. If the code needs its types, the type check says so. */
  mayFail?: true;
}

/** Past this, the workspace's own build is shorter to read, and may run them side by side. */
const MAX_SEPARATE_BUILDS = 8;

/** In order. `unbuilt` are the folders of packages that need a build and have no script for it. */
export function buildsOf(tree: Tree, installs: readonly Install[]): { builds: Build[]; unbuilt: string[] } {
  const libraries = librariesOf(installs).filter((library) => hasBuiltTypes(tree, library));
  const builds = new Map<string, Build>();
  const unbuilt: string[] = [];
  for (const library of libraries) {
    const install = installs.find(({ packages }) => packages.includes(library))!;
    const candidates = [library, install.packages[0]!];
    if (libraries.length > MAX_SEPARATE_BUILDS) candidates.reverse();
    const builder = candidates.find(buildScriptOf);
    if (!builder) unbuilt.push(library.folder);
    else {
      const { folder } = builder;
      builds.set(folder, { folder, run: `${install.manager.name} run ${buildScriptOf(builder)}`, install });
    }
  }
  return { builds: [...builds.values(), ...installs.flatMap(generatorsOf)], unbuilt };
}

function buildScriptOf({ manifest }: Package): string | undefined {
  return ['build', 'compile'].find((name) => manifest.scripts?.[name] !== undefined);
}

/** The packages that others may import, each after those that it depends on. */
function librariesOf(installs: readonly Install[]): Package[] {
  const all = installs.flatMap(({ packages }) => packages);
  const linksOf = (from: Package): Package[] => {
    const { packages } = installs.find((install) => install.packages.includes(from))!;
    return Object.entries(dependenciesOf(from.manifest)).flatMap(([name, range]) => {
      const path = /^(?:file|link|portal):(.*)/.exec(String(range))?.[1];
      return path === undefined
        ? packages.filter(({ manifest }) => manifest.name === name)
        : all.filter(({ folder }) => posix.resolve('/', from.folder, path) === `/${folder}`);
    });
  };
  const seen = new Set<Package>();
  const ordered: Package[] = [];
  const visit = (library: Package): void => {
    if (seen.has(library)) return;
    seen.add(library);
    linksOf(library).forEach(visit);
    ordered.push(library);
  };
  // A workspace links all its members, so one that offers types can be imported without being declared.
  const offersTypes = ({ manifest }: Package): boolean => typeEntriesOf(manifest).length > 0;
  const members = installs.flatMap(({ packages }) => packages.slice(1));
  [...all.flatMap(linksOf), ...members.filter(offersTypes)].forEach(visit);
  return ordered;
}

function hasBuiltTypes({ paths }: Tree, { folder, manifest }: Package): boolean {
  const declared = typeEntriesOf(manifest);
  const entries = declared.length > 0 ? declared : leavesOf(manifest.exports ?? manifest.main, true);
  return entries.some((entry) => {
    const start = posix.join(folder, entry.replace(/\*.*/, ''));
    return !paths[firstIndex(paths.length, (at) => paths[at]! >= start)]?.startsWith(start);
  });
}

function typeEntriesOf({ types, typings, exports }: Package['manifest']): string[] {
  return [...leavesOf(types ?? typings, true), ...leavesOf(exports, false)];
}

/** The paths in a package's "exports": all of them, or those under the condition "types". */
function leavesOf(value: unknown, isWanted: boolean): string[] {
  if (typeof value === 'string') return isWanted ? [value] : [];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => leavesOf(inner, isWanted || key === 'types'));
}

function generatorsOf(install: Install): Build[] {
  return install.packages
    .filter(({ manifest }) => !generatesTypes(String(manifest.scripts?.['postinstall'])))
    .flatMap(({ folder, manifest }) =>
      generatorsFor(manifest).map((command) => ({
        folder,
        run: installedProgram(install.manager, command),
        install,
        mayFail: true,
      })),
    );
}
