import { folderOf, foldersAbove } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import { at } from '../../logs/formats/json.js';
import { SCRIPT } from '../sources.js';
import { packageOf, readTsconfig, type Alias } from './tsconfig.js';
import type { Workspace } from './workspace.js';

const DEPENDENCIES = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** The part of a workspace that one project is made from, as far as it has been followed. */
export class Closure {
  /** Folders, and files with or without their extensions: an import need not name one, nor find a file. */
  readonly places = new Set<string>();
  readonly #visited = new Set<string>();
  readonly #aliases: Alias[] = [];
  readonly #specifiers = new Set<string>();
  readonly #scanned = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly home: string,
  ) {}

  holds(path: string): boolean {
    const { places } = this;
    return [path, path.replace(/(?:\.d)?\.\w+$/, ''), ...foldersAbove(path)].some((one) => places.has(one));
  }

  async addConfig(path: string): Promise<void> {
    if (!this.#isFirstVisit(path)) return;
    const { sources, roots, references, aliases, implied } = await readTsconfig(path, this.workspace);
    for (const place of [...sources, ...roots]) this.places.add(place);
    this.#aliases.push(...aliases);
    for (const reference of references) await this.addConfig(reference);
    for (const specifier of implied) await this.#addNamed(specifier);
  }

  async addPackage(folder: string): Promise<void> {
    this.places.add(folder);
    await this.addDependencies(folder);
    const config = fromRoot(folder, 'tsconfig.json');
    if (this.workspace.files.has(config)) await this.addConfig(config);
  }

  /** The repository's own packages that the package in this folder asks for. */
  async addDependencies(folder: string): Promise<void> {
    const path = fromRoot(folder, 'package.json');
    if (!this.#isFirstVisit(path)) return;
    const manifest = await this.workspace.json(path);
    for (const [name, range] of DEPENDENCIES.flatMap((kind) => Object.entries(at(manifest, kind) ?? {}))) {
      const [, linked, renamed] =
        /^(?:(?:file:|link:|portal:|workspace:(?=\.))(.+)|(?:workspace|npm):(@?[^@]+)@)/.exec(
          String(range),
        ) ?? [];
      await (linked === undefined
        ? this.#addNamed(renamed ?? name)
        : this.addPackage(fromRoot(folder, linked)));
    }
  }

  /** Follows the imports of the scripts that were added since the last call. False when there were none. */
  async followImports(): Promise<boolean> {
    const { workspace } = this;
    const scripts = [...workspace.files].filter(
      (path) => SCRIPT.test(path) && !this.#scanned.has(path) && this.holds(path),
    );
    const targets = new Set<string>();
    for (const [index, specifiers] of (await workspace.specifiersOf(scripts)).entries()) {
      const script = scripts[index]!;
      this.#scanned.add(script);
      for (const specifier of specifiers)
        if (specifier.startsWith('.')) targets.add(fromRoot(folderOf(script), specifier));
        else this.#specifiers.add(specifier);
    }
    for (const specifier of this.#specifiers) {
      await this.#addNamed(specifier);
      for (const alias of this.#aliases) for (const target of through(alias, specifier)) targets.add(target);
    }
    for (const target of targets) await this.#addImported(target);
    return scripts.length > 0;
  }

  async #addNamed(specifier: string): Promise<void> {
    const name = packageOf(specifier);
    for (const folder of [name, `@types/${name}`].flatMap((one) => this.workspace.packages.get(one) ?? []))
      await this.addPackage(folder);
  }

  /** An import into another package may be of what that builds, so all of the package counts. */
  async #addImported(target: string): Promise<void> {
    this.places.add(target).add(target.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, ''));
    const owner = this.packageAround(`${target}/`);
    if (owner !== undefined && !foldersAbove(`${this.home}/`).includes(owner)) await this.addPackage(owner);
  }

  packageAround(path: string): string | undefined {
    return foldersAbove(path).find((folder) => this.workspace.files.has(fromRoot(folder, 'package.json')));
  }

  #isFirstVisit(path: string): boolean {
    return !this.#visited.has(path) && Boolean(this.#visited.add(path));
  }
}

function through({ pattern, target }: Alias, specifier: string): string[] {
  const [start = '', end] = pattern.split('*');
  if (end === undefined) return specifier === pattern ? [target] : [];
  if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
  const middle = specifier.slice(start.length, specifier.length - end.length);
  return [
    fromRoot(
      '',
      target.replace('*', () => middle),
    ),
  ];
}
