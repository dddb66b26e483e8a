import { folderOf } from '../../files/folders.js';
import { matchGlobs, type PathTest } from '../../files/globs.js';
import { fromRoot } from '../../files/join-paths.js';
import { at, listAt, textAt } from '../../logs/formats/json.js';
import type { Workspace } from './workspace.js';

/** A pattern of "paths" or a "baseUrl", cut at its `*`, with one of the places it leads to. */
export interface Alias {
  start: string;
  /** Undefined when it has no `*`. */
  end: string | undefined;
  target: string;
}

/** What a tsconfig, with those it extends, takes in. Paths are from the root. */
export interface Tsconfig {
  /** The files that it is read from, or would be. */
  sources: string[];
  /** The files and folders that it starts from. */
  roots: string[];
  /** Whether its "files", "include" and "exclude" take in one of these. */
  includesAny: (files: readonly string[]) => boolean;
  references: string[];
  aliases: Alias[];
  /** Modules that it imports without a line saying so. */
  implied: string[];
}

export async function readTsconfig(path: string, workspace: Workspace): Promise<Tsconfig> {
  const folder = folderOf(path);
  const chain = new Map<string, unknown>();
  const implied: string[] = [];
  let isPartlyUnknown = false;
  const follow = async (file: string): Promise<void> => {
    if (chain.has(file)) return;
    const settings = await workspace.json(file);
    chain.set(file, settings);
    for (const name of [at(settings, 'extends')].flat().filter(isText).reverse()) {
      const isRelative = name.startsWith('.');
      const stems = isRelative ? [fromRoot(folderOf(file), name)] : inPackages(name, workspace);
      const candidates = stems.flatMap((stem) => [stem, `${stem}.json`, fromRoot(stem, 'tsconfig.json')]);
      const found = candidates.find((one) => workspace.files.has(one));
      if (!isRelative) implied.push(name);
      // A framework may generate it.
      isPartlyUnknown ||= isRelative && found === undefined;
      for (const next of found === undefined ? candidates : [found]) await follow(next);
    }
  };
  await follow(path);

  const resolve = (from: string, named: string): string =>
    named.startsWith('${configDir}')
      ? fromRoot(folder, named.slice('${configDir}'.length).replace(/^\//, ''))
      : fromRoot(from, named);
  /** The value in force, and the folder of the file that sets it. */
  const setting = (...keys: string[]): { value: unknown; from: string } => {
    const [file = path, settings] = [...chain].find(([, one]) => at(one, ...keys) !== undefined) ?? [];
    return { value: at(settings, ...keys), from: folderOf(file) };
  };
  const texts = (...keys: string[]): string[] => [setting(...keys).value].flat().filter(isText);
  const paths = (...keys: string[]): string[] =>
    texts(...keys).map((named) => resolve(setting(...keys).from, named));

  const [baseUrl] = paths('compilerOptions', 'baseUrl');
  const mapping = setting('compilerOptions', 'paths');
  const aliases = Object.entries(mapping.value ?? {}).flatMap(([pattern, targets]) =>
    [targets]
      .flat()
      .filter(isText)
      .map((target) => aliasOf(pattern, resolve(baseUrl ?? mapping.from, target))),
  );
  if (baseUrl !== undefined) aliases.push(aliasOf('*', fromRoot(baseUrl, '*')));

  const isListed = ['include', 'files'].some((key) => setting(key).value !== undefined);
  const types = texts('compilerOptions', 'types');
  const included = isListed && !isPartlyUnknown ? paths('include') : [folder];
  return {
    includesAny(files) {
      const [isNamed, isIn, isOut] = [
        matching(paths('files')),
        matching(included),
        matching(paths('exclude')),
      ];
      return files.some((file) => isNamed(file) || (isIn(file) && !isOut(file)));
    },
    sources: [...chain.keys()],
    roots: [
      ...(isListed && !isPartlyUnknown ? [] : [folder]),
      ...paths('include').map((glob) => glob.replace(/\/?[^/]*[*?].*/, '')),
      ...paths('files'),
      ...paths('compilerOptions', 'rootDirs'),
      ...paths('compilerOptions', 'typeRoots'),
      ...types.filter((name) => name.startsWith('.')).map((name) => fromRoot(folder, name)),
    ],
    references: listAt(chain.get(path), 'references')
      .flatMap((reference) => textAt(reference, 'path') ?? [])
      .map((named) => fromRoot(folder, named.endsWith('.json') ? named : `${named}/tsconfig.json`)),
    aliases,
    implied: [...implied, ...types, ...texts('compilerOptions', 'jsxImportSource')],
  };
}

/** A pattern stands for a file, or for a folder with all below it. */
function matching(patterns: readonly string[]): PathTest {
  return matchGlobs(patterns.map((pattern) => `/${pattern || '**'}`));
}

function aliasOf(pattern: string, target: string): Alias {
  const [start = '', end] = pattern.split('*');
  return { start, end, target };
}

/** The package of a specifier such as `@shop/ui/button`. */
export function packageOf(specifier: string): string {
  return /^(?:@[^/]*\/)?[^/]*/.exec(specifier)![0];
}

function inPackages(specifier: string, { packages }: Workspace): string[] {
  const name = packageOf(specifier);
  return (packages.get(name) ?? []).map((folder) => fromRoot(folder, `.${specifier.slice(name.length)}`));
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
