import { parse } from 'jsonc-parser';
import { folderOf } from '../../../files/folders.js';
import { fromRoot } from '../../../files/join-paths.js';
import { at, listAt, textAt } from '../../../logs/formats/json.js';
import { relativeTo } from '../paths.js';
import type { Survey } from '../survey.js';

export interface Tsconfig {
  path: string;
  /** Null when the compiler could not say. */
  files: string[] | null;
  references: string[];
  /** A build would write JavaScript or declarations among the sources. */
  emitsInPlace?: boolean;
  onlyDeclares?: boolean;
}

/** A project as `-p` or a reference names it. */
export function configAt(folder: string, written: string): string {
  const path = fromRoot(folder, written);
  return path.endsWith('.json') ? path : fromRoot(path, 'tsconfig.json');
}

/** What the project's own compiler makes of its configurations, `extends` and globs included. */
export class Tsconfigs {
  readonly #known = new Map<string, Tsconfig>();

  constructor(private readonly survey: Survey) {}

  /** The configuration and all it refers to. `compiler` is the words that start it in `folder`. */
  async reachedFrom(start: string, folder: string, compiler: readonly string[]): Promise<Tsconfig[]> {
    const paths = new Set([start]);
    for (const path of paths) {
      if (!this.#known.has(path)) this.#known.set(path, await this.#read(path, folder, compiler));
      for (const reference of this.#known.get(path)!.references) paths.add(reference);
    }
    return [...paths].map((path) => this.#known.get(path)!);
  }

  async #read(path: string, folder: string, compiler: readonly string[]): Promise<Tsconfig> {
    const line = this.survey.line([...compiler, '-p', relativeTo(folder, path), '--showConfig']);
    const shown = line === null ? null : await this.survey.ask(folder, line);
    const settings: unknown = shown === null ? this.survey.json(path) : parse(shown);
    const home = folderOf(path);
    const files = listAt(settings, 'files').map((file) => fromRoot(home, String(file)));
    const isSet = (option: string): boolean => Boolean(at(settings, 'compilerOptions', option));
    return {
      path,
      files: shown === null ? null : files,
      references: listAt(settings, 'references').map((one) => configAt(home, textAt(one, 'path') ?? '')),
      emitsInPlace: files.length > 0 && !['noEmit', 'outDir', 'outFile', 'declarationDir'].some(isSet),
      onlyDeclares: isSet('emitDeclarationOnly'),
    };
  }
}
