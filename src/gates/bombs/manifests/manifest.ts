import { messageOf, PawlError } from '../../../errors.js';
import { at } from '../../../logs/formats/json.js';
import type { SourceFile } from '../../../text/source-file.js';

/** A version or a range as it is written, and where. */
export interface Stated {
  value: string | undefined;
  /** A path, or a phrase such as "the latest tag". */
  source: string;
}

/** What a project says of itself, with what it inherits. The maps are by name in lower case. */
export interface Manifest {
  path: string;
  name: string | undefined;
  version: Stated;
  /** Left out where they cannot be known. */
  dependencies?: Map<string, string | undefined>;
  peers?: Map<string, string | undefined>;
  /** The runtimes and compilers that it supports. */
  engines: Map<string, string | undefined>;
  /** The root of its workspace, whose dependencies it can use too. */
  root?: Manifest | undefined;
}

/** The manifests of a snapshot, as far as an edition reads them. */
export interface Tree {
  edition: number;
  filesIn(folder: string): readonly SourceFile[];
  /** Names ignore case, as they do on the systems where most are written. */
  at(path: string): SourceFile | undefined;
  /** Those of this name in the folders that hold `path`, nearest first. */
  above(path: string, name: string): SourceFile[];
}

export type ReadManifest = (
  folder: string,
  tree: Tree,
) => Manifest | undefined | Promise<Manifest | undefined>;

export function parsed<T>({ path, text }: SourceFile, format: string, parse: (text: string) => T): T {
  try {
    return parse(text);
  } catch (error) {
    const [cause] = messageOf(error).split('\n', 1);
    throw new PawlError(`${path}: a bomb depends on this file, but it is not valid ${format}: ${cause}`);
  }
}

export function jsonOf(file: SourceFile): object {
  return { ...parsed(file, 'JSON', (text) => JSON.parse(text) as object) };
}

/** A change that mends a broken manifest must not fail on the broken one. */
export async function orNothing<T>(read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof PawlError) return undefined;
    throw error;
  }
}

export function entriesAt(data: unknown, ...keys: string[]): [string, unknown][] {
  const value = at(data, ...keys);
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

/** Release tools write over 0.0.0, and a value with no number is theirs to fill in. */
export function isPlaceholder(version: string | undefined): boolean {
  return version === undefined || /^0\.0\.0(?!\.?\d)|^(?!v?\d)/.test(version);
}
