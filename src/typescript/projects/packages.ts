import { existsSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { foldersAbove } from '../../files/folders.js';
import { LOCK_FILES } from '../../files/lock-files.js';
import { isDeclarationFile, isJavaScript } from '../paths.js';
import type { Sources } from './sources.js';

type Manifest = { name?: unknown; workspaces?: unknown } & Partial<
  Record<'dependencies' | 'devDependencies', Record<string, unknown>>
>;

export interface Dependency {
  name: string;
  /** The package.json that declares it, as a repository path. */
  manifest: string;
  /** False for typings that are missing while other packages are there, and for a vendored library's own needs. */
  isEssential: boolean;
  /** Installed after all, but by Yarn's Plug'n'Play, in an archive that the compiler cannot open. */
  isZipped: boolean;
}

/** What the repository's package.json files declare, and what is installed. */
export class Packages {
  readonly #manifests = new Map<string, Manifest | null>();

  constructor(private readonly sources: Sources) {}

  /** The folder of the package that holds `file`, or else the repository's root. */
  homeOf(file: string): string {
    const { root } = this.sources;
    return foldersAbove(file, root).find((folder) => this.#manifestIn(folder)) ?? root;
  }

  /** The links by which code in `folder` reaches the workspace's packages that hold these files. */
  linksTo(files: readonly string[], folder: string): Map<string, string> {
    const links = new Map<string, string>();
    for (const home of new Set(files.map((file) => this.homeOf(file)))) {
      const name = this.#manifestIn(home)?.name;
      const link = typeof name === 'string' ? this.#installation(name, `${folder}/package.json`) : undefined;
      if (link !== undefined && realpathSync(link).replaceAll('\\', '/') === home) links.set(link, home);
    }
    return links;
  }

  /** A dependency that would resolve the specifier, had anyone installed it. */
  uninstalled(specifier: string, file: string): Dependency | undefined {
    if (specifier.startsWith('.')) return undefined;
    const name = isBuiltin(specifier)
      ? 'node'
      : specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    const typings = `@types/${name.replace(/^@/, '').replace('/', '__')}`;
    return (isBuiltin(specifier) ? undefined : this.#missing(name, file)) ?? this.#missing(typings, file);
  }

  /** Typings can declare globals, which no import gives away. Found only where nothing at all is installed. */
  uninstalledGlobals(file: string): Dependency | undefined {
    const home = this.homeOf(file);
    const typings = this.#declaredIn(home).find((name) => name.startsWith('@types/'));
    return typings !== undefined && this.#isBare(home) ? this.#missing(typings, file) : undefined;
  }

  /** Whether the project's own compiler predates the stricter defaults of TypeScript 6. */
  hasOldCompiler(file: string): boolean {
    const range = this.#declaration('typescript', file)?.range;
    const installed = range === undefined ? undefined : this.#installation('typescript', file);
    const version = /"version": *"(\d+)/.exec(
      (installed && this.sources.text(`${installed}/package.json`)) ?? '',
    )?.[1];
    return Number(version ?? /\d+/.exec(range ?? '')?.[0]) < 6;
  }

  #missing(name: string, file: string): Dependency | undefined {
    const declared = this.#declaration(name, file);
    if (!declared || this.#installation(name, file) !== undefined) return undefined;
    const manifest = this.sources.pathOf(`${declared.folder}/package.json`)!;
    const isNeeded = !name.startsWith('@types/') || this.#isBare(declared.folder);
    const isZipped = foldersAbove(file, this.sources.root).some((folder) => existsSync(`${folder}/.pnp.cjs`));
    return {
      name,
      manifest,
      isZipped,
      isEssential: isNeeded && !isZipped && !this.#isVendored(declared.folder, file),
    };
  }

  /** A library's built files, copied in with its package.json. Nobody is meant to install anything there. */
  #isVendored(folder: string, file: string): boolean {
    const { root } = this.sources;
    const isWorkspace = (above: string): boolean =>
      this.#manifestIn(above)?.workspaces !== undefined ||
      this.sources.exists(`${above}/pnpm-workspace.yaml`);
    return (
      folder !== root &&
      (isJavaScript(file) || isDeclarationFile(file)) &&
      ![...LOCK_FILES.keys()].some((name) => this.sources.exists(`${folder}/${name}`)) &&
      !foldersAbove(folder, root).some(isWorkspace)
    );
  }

  #isBare(folder: string): boolean {
    return !this.#declaredIn(folder).some((name) => this.#installation(name, `${folder}/package.json`));
  }

  #declaredIn(folder: string): string[] {
    const manifest = this.#manifestIn(folder);
    return Object.keys({ ...manifest?.dependencies, ...manifest?.devDependencies });
  }

  #declaration(name: string, file: string): { folder: string; range: string } | undefined {
    for (const folder of foldersAbove(file, this.sources.root)) {
      const manifest = this.#manifestIn(folder);
      const range = manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
      if (typeof range === 'string') return { folder, range };
    }
    return undefined;
  }

  #installation(name: string, file: string): string | undefined {
    return foldersAbove(file)
      .map((folder) => `${folder}/node_modules/${name}`)
      .find((installed) => existsSync(installed));
  }

  #manifestIn(folder: string): Manifest | null {
    if (!this.#manifests.has(folder))
      this.#manifests.set(folder, parseManifest(this.sources.text(`${folder}/package.json`)));
    return this.#manifests.get(folder)!;
  }
}

function parseManifest(text: string | null): Manifest | null {
  try {
    return text === null ? null : (JSON.parse(text) as Manifest | null);
  } catch {
    // A template or a fixture. The compiler passes over it too, and its imports are reported as unresolved.
    return null;
  }
}
