import { join, posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { foldersAbove } from '../../../files/folders.js';
import { contentOnDisk, type Content } from '../../../git/content.js';
import { textOf } from '../../copy/files.js';
import type { Project } from '../../project.js';

/** The files that a runner's checkout will have. What git ignores is not looked at, so all clones agree. */
export class Tree {
  readonly paths: readonly string[];
  readonly #root: string;
  readonly #paths: ReadonlySet<string>;

  constructor({ root, files }: Pick<Project, 'root' | 'files'>) {
    this.paths = files.toSorted();
    this.#root = root;
    this.#paths = new Set(files);
  }

  has(path: string): boolean {
    return this.#paths.has(path);
  }

  files(): Promise<readonly string[]> {
    return Promise.resolve(this.paths);
  }

  async *read(paths: readonly string[]): AsyncIterable<Content> {
    yield* paths.flatMap((path) => (this.has(path) && contentOnDisk(path, join(this.#root, path))) || []);
  }

  /** Empty for a file that is not there. */
  text(path: string): string {
    return this.has(path) ? textOf(this.#root, path) : '';
  }

  /** As much of the file as can be read. Its own tool reports what is wrong with it. */
  json<T extends object>(path: string): Partial<T> {
    return { ...(parse(this.text(path)) as T | undefined) };
  }

  /** The files with one of these names in `folder` and above it, the nearest first. */
  above(folder: string, ...names: string[]): string[] {
    return foldersAbove(posix.join(folder, '_'))
      .flatMap((each) => names.map((name) => posix.join(each, name)))
      .filter((path) => this.has(path));
  }
}
