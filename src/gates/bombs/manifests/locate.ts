import { posix } from 'node:path';
import { groupBy } from '../../../collections.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { languageOf, type Language } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { readComposer } from './composer.js';
import { readGradle } from './gradle.js';
import type { Manifest, ReadManifest, Tree } from './manifest.js';
import { readPom } from './maven.js';
import { readPackage } from './npm.js';
import { readProject, readSharedProperties } from './nuget.js';
import { PROJECT_FILE } from './paths.js';
import { readCargo, readPyproject } from './toml.js';

interface Ecosystem {
  read: ReadManifest;
  languages: Language[];
  /** The first edition to read it. */
  since: number;
}

const DOTNET: Language[] = ['csharp', 'vb', 'fsharp', 'razor'];
const JVM: Language[] = ['java', 'kotlin', 'scala', 'groovy'];
const ECOSYSTEMS: Ecosystem[] = [
  { read: readPackage, languages: ['javascript', 'typescript'], since: 1 },
  { read: readProject, languages: DOTNET, since: 1 },
  { read: readPom, languages: JVM, since: 2 },
  { read: readGradle, languages: JVM, since: 2 },
  { read: readCargo, languages: ['rust'], since: 2 },
  { read: readPyproject, languages: ['python'], since: 2 },
  { read: readComposer, languages: ['php'], since: 2 },
];
const LAST_RESORT: Ecosystem = { read: readSharedProperties, languages: DOTNET, since: 2 };

export function languageFor(path: string): Language | null {
  return PROJECT_FILE.test(path) ? 'csharp' : languageOf(path);
}

/** Finds the manifest that governs a file. Only those that are asked for are parsed. */
export class Manifests implements Tree {
  readonly #byPath: Map<string, SourceFile>;
  readonly #byFolder: Map<string, SourceFile[]>;
  readonly #parsed = new Map<string, ReturnType<ReadManifest>>();

  constructor(
    files: readonly SourceFile[],
    readonly edition: number,
  ) {
    this.#byPath = new Map(files.map((file) => [file.path.toLowerCase(), file]));
    this.#byFolder = groupBy(files, ({ path }) => folderOf(path));
  }

  /** The nearest of the file's own ecosystem; for other files, or failing that, the nearest of any. */
  async of(path: string): Promise<Manifest | undefined> {
    const language = languageFor(path);
    const isOwn = ({ languages }: Ecosystem): boolean => languages.includes(language!);
    for (const ecosystems of [ECOSYSTEMS.filter(isOwn), ECOSYSTEMS, [LAST_RESORT]]) {
      for (const folder of foldersAbove(path)) {
        for (const ecosystem of ecosystems.filter(({ since }) => since <= this.edition)) {
          const key = `${ECOSYSTEMS.indexOf(ecosystem)} ${folder}`;
          if (!this.#parsed.has(key)) this.#parsed.set(key, ecosystem.read(folder, this));
          const manifest = await this.#parsed.get(key);
          if (manifest) return manifest;
        }
      }
    }
    return undefined;
  }

  filesIn(folder: string): readonly SourceFile[] {
    return this.#byFolder.get(folder) ?? [];
  }

  at(path: string): SourceFile | undefined {
    return this.#byPath.get(path.toLowerCase());
  }

  above(path: string, name: string): SourceFile[] {
    return foldersAbove(path).flatMap((folder) => this.at(posix.join(folder, name)) ?? []);
  }
}
