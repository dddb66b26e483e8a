import { groupBy } from '../../../collections.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { languageOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Manifest } from './manifest.js';
import { readPackageJson } from './npm.js';
import { readProject } from './nuget.js';
import { nameOf, PROJECT_FILE, READ_AFTER_PROJECT, READ_BEFORE_PROJECT } from './paths.js';

const DOTNET = new Set(['csharp', 'vb', 'fsharp', 'razor']);
const SCRIPT = new Set(['javascript', 'typescript']);

/** Finds the manifest that governs a file. Only those that are asked for are parsed. */
export class Manifests {
  readonly #byFolder: Map<string, SourceFile[]>;
  readonly #parsed = new Map<string, Manifest | null>();

  constructor(files: Iterable<SourceFile>) {
    this.#byFolder = groupBy(files, ({ path }) => folderOf(path));
  }

  /** The nearest of the file's own ecosystem; for other files, or failing that, the nearest of either. */
  of(path: string): Manifest | undefined {
    const language = languageOf(path) ?? '';
    const own =
      DOTNET.has(language) || PROJECT_FILE.test(path) ? ['nuget'] : SCRIPT.has(language) ? ['npm'] : [];
    for (const ecosystems of [own, ['npm', 'nuget']]) {
      for (const folder of foldersAbove(path)) {
        for (const ecosystem of ecosystems) {
          const key = `${ecosystem} ${folder}`;
          if (!this.#parsed.has(key))
            this.#parsed.set(key, ecosystem === 'npm' ? this.#npm(folder) : this.#nuget(folder));
          const manifest = this.#parsed.get(key);
          if (manifest) return manifest;
        }
      }
    }
    return undefined;
  }

  #npm(folder: string): Manifest | null {
    const file = this.#named(folder, 'package.json');
    return file ? readPackageJson(file) : null;
  }

  #nuget(folder: string): Manifest | null {
    const projects = this.#byFolder.get(folder)?.filter(({ path }) => PROJECT_FILE.test(path)) ?? [];
    const config = this.#named(folder, 'packages.config');
    const own = config ? [...projects, config] : projects;
    const path = own[0]?.path;
    if (path === undefined) return null;
    const inherited = (name: string): SourceFile[] => {
      const chain = foldersAbove(path).flatMap((above) => this.#named(above, name) ?? []);
      // The nearest hides those above, unless it imports the next.
      const last = chain.findIndex(({ text }) => !/<Import\b/i.test(text));
      return (last === -1 ? chain : chain.slice(0, last + 1)).reverse();
    };
    return readProject(path, [
      ...READ_BEFORE_PROJECT.flatMap(inherited),
      ...own,
      ...READ_AFTER_PROJECT.flatMap(inherited),
    ]);
  }

  #named(folder: string, name: string): SourceFile | undefined {
    return this.#byFolder.get(folder)?.find(({ path }) => nameOf(path) === name);
  }
}
