import { folderOf, foldersAbove } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import { at } from '../../logs/formats/json.js';
import { packageOf, readTsconfig, type Alias } from './tsconfig.js';
import { placesOf, type Workspace } from './workspace.js';

const DEPENDENCIES = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** The part of a workspace that one project is made from, as far as it has been followed. */
export class Closure {
  /** Folders, and files with or without their extensions: an import need not name one, nor find a file. */
  readonly places = new Set<string>();
  readonly #visited = new Set<string>();
  readonly #aliases = new Map<string, Alias>();
  readonly #imported = new Set<string>();
  readonly #specifiers = new Set<string>();
  readonly #scanned = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly home: string,
  ) {}

  holds(path: string): boolean {
    return placesOf(path).some((place) => this.places.has(place));
  }

  async addConfig(path: string): Promise<void> {
    if (!isNew(this.#visited, path)) return;
    const { sources, roots, references, aliases, implied } = await readTsconfig(path, this.workspace);
    for (const place of [...sources, ...roots]) this.places.add(place);
    for (const alias of aliases) this.#aliases.set(JSON.stringify(alias), alias);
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
    if (!isNew(this.#visited, path)) return;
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

  /** Follows the imports of the scripts in the places that were added since the last call. False when there were none. */
  async followImports(): Promise<boolean> {
    const { workspace } = this;
    const places = [...this.places].filter((place) => isNew(this.#scanned, place));
    const scripts = [...new Set(places.flatMap((place) => workspace.scriptsAt(place)))];
    const targets = new Set<string>();
    for (const [index, specifiers] of (await workspace.specifiersOf(scripts)).entries())
      for (const specifier of specifiers) {
        if (specifier.startsWith('.')) targets.add(fromRoot(folderOf(scripts[index]!), specifier));
        else if (!specifier.startsWith('/') && isNew(this.#specifiers, specifier))
          await this.#addNamed(specifier);
      }
    for (const specifier of this.#specifiers)
      for (const alias of this.#aliases.values()) {
        const target = through(alias, specifier);
        if (target !== undefined) targets.add(target);
      }
    for (const target of targets) if (isNew(this.#imported, target)) await this.#addImported(target);
    return places.length > 0;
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
}

/** Adds it, and tells whether it was missing. */
function isNew(seen: Set<string>, value: string): boolean {
  return !seen.has(value) && Boolean(seen.add(value));
}

function through({ start, end, target }: Alias, specifier: string): string | undefined {
  if (end === undefined) return specifier === start ? target : undefined;
  if (!specifier.startsWith(start) || !specifier.endsWith(end)) return undefined;
  const middle = specifier.slice(start.length, specifier.length - end.length);
  return fromRoot(
    '',
    target.replace('*', () => middle),
  );
}
