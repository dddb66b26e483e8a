import { posix } from 'node:path';
import { groupBy, once } from '../../collections.js';
import { textFilesByPath, type Snapshot } from '../../git/snapshot.js';
import type { SourceFile } from '../../text/source-file.js';
import { readProjectFile, type ProjectFile, type Step } from './project-file.js';
import { isGlob, matching } from './wildcards.js';

export type Files = Pick<Snapshot, 'files' | 'read'>;

export const MSBUILD_FILE = /\.(?:sln[xf]?|\w*proj|projitems|props|targets|tasks)$/i;
const UNKNOWN: ProjectFile = { properties: [], mentions: [], steps: [], sdks: [], unreadable: true };

/** A snapshot's MSBuild files. Paths match in any case, as they do on the systems that most were written on. */
export class MsbuildFiles {
  static readonly #known = new WeakMap<Files, Promise<MsbuildFiles>>();
  readonly #parsed = new Map<string, ProjectFile>();
  readonly #byName: () => Map<string, string[]>;

  private constructor(
    readonly paths: readonly string[],
    private readonly texts: ReadonlyMap<string, SourceFile>,
  ) {
    this.#byName = once(() => groupBy(paths, (path) => posix.basename(path).toLowerCase()));
  }

  static of(snapshot: Files): Promise<MsbuildFiles> {
    if (!this.#known.has(snapshot)) this.#known.set(snapshot, this.#read(snapshot));
    return this.#known.get(snapshot)!;
  }

  static async #read(snapshot: Files): Promise<MsbuildFiles> {
    const paths = await snapshot.files();
    const texts = await textFilesByPath(snapshot.read(paths.filter((path) => MSBUILD_FILE.test(path))));
    return new MsbuildFiles(paths, texts);
  }

  /** The repository's files at this path. A glob finds only MSBuild's own kinds. */
  find(pattern: string): string[] {
    const candidates = isGlob(pattern)
      ? [...this.texts.keys()]
      : this.#byName().get(posix.basename(pattern).toLowerCase());
    const matches = matching([pattern]);
    return candidates?.filter((path) => matches(path.toLowerCase())) ?? [];
  }

  text(path: string): string {
    return this.texts.get(path)?.text ?? '';
  }

  parsed(path: string): ProjectFile {
    const source = this.texts.get(path);
    if (source && !this.#parsed.has(path)) this.#parsed.set(path, readProjectFile(source));
    return this.#parsed.get(path) ?? UNKNOWN;
  }

  all(): [string, ProjectFile][] {
    return [...this.texts.keys()].map((path) => [path, this.parsed(path)]);
  }

  /** The incremental targets that the repository defines itself. */
  steps(): Step[] {
    return [...this.texts.values()].flatMap(({ path, text }) =>
      text.includes('Outputs') ? this.parsed(path).steps : [],
    );
  }
}
