import { readFileSync } from 'node:fs';
import type { TaggedFiles } from '../uses/deprecations.js';
import { isMinified } from '../../../../typescript/outline.js';
import type { Sources } from '../../../../typescript/projects/sources.js';
import { Suspects } from './suspects.js';
import { TAG } from './tags.js';

const LIBRARY = /\/@typescript\/typescript-[\w-]+\/lib\/lib\.[\w.]*d\.ts$/;

/** What the text of the programs' files tells, before the compiler is asked. Each file is read once. */
export class Reading implements TaggedFiles {
  readonly suspects = new Suspects();
  readonly #read = new Set<string>();
  /** In lower case, as the compiler names files on some systems. */
  readonly #tagged = new Set<string>();
  /** Of the repository's own files. */
  readonly #codes = new Map<string, string>();

  constructor(private readonly sources: Sources) {}

  /** Takes in these files, and returns the code of those that are the repository's own. */
  take(files: readonly string[]): Map<string, string> {
    for (const file of files) if (!this.#read.has(file)) this.#take(file);
    return new Map(files.flatMap((file) => (this.#codes.has(file) ? [[file, this.#codes.get(file)!]] : [])));
  }

  has(path: string): boolean {
    return this.#tagged.has(path.toLowerCase());
  }

  isLibrary(path: string): boolean {
    return LIBRARY.test(path);
  }

  #take(file: string): void {
    this.#read.add(file);
    if (file.endsWith('.json')) return;
    // The libraries are large, and their names are ASCII.
    const text = this.isLibrary(file) ? readFileSync(file, 'latin1') : this.sources.text(file);
    if (text === null || isMinified(file, text)) return;
    if (text.includes(TAG)) this.#tagged.add(file.toLowerCase());
    if (this.isLibrary(file)) return this.suspects.addLibrary(text);
    const isOwn = this.sources.pathOf(file) !== null;
    const code = this.suspects.addFile(file, text, isOwn);
    if (isOwn) this.#codes.set(file, code);
  }
}
