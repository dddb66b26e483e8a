import { parse } from 'jsonc-parser';
import { append, once } from '../../collections.js';
import { folderOf, foldersAbove } from '../../files/folders.js';
import { textFiles, type Snapshot } from '../../git/snapshot.js';
import { textAt } from '../../logs/formats/json.js';
import { SCRIPT } from '../sources.js';

const SETTINGS = /(?:^|\/)(?:package|[tj]sconfig[^/]*)\.json$/;
// Also finds such words in comments and strings, which can only make a tool run.
const SPECIFIER =
  /\b(?:(?:from|import|require|module)\s*\(?\s*(?:\/\*[^*]{0,200}\*\/\s*|\/\/.{0,200}\n\s*){0,4}|reference +(?:path|types) *= *|script\b[^<>]{0,200}\bsrc=)["'`]([^"'`\n]{1,300})|@jsxImportSource +(\S+)/g;

/** A file goes by its path, by that without its extension, and by each folder that holds it. */
export function placesOf(path: string): string[] {
  return [path, path.replace(/(?:\.d)?\.\w+$/, ''), ...foldersAbove(path)];
}

/** The Node packages of a snapshot. Each file is read once, for all tools. */
export class Workspace {
  static readonly #known = new WeakMap<Snapshot, Promise<Workspace>>();
  /** The folders of the packages that have each name. */
  readonly packages = new Map<string, string[]>();
  readonly #settings = new Map<string, unknown>();
  readonly #specifiers = new Map<string, Promise<string[]>>();
  readonly #scriptsByPlace = once(() => {
    const byPlace = new Map<string, string[]>();
    for (const path of this.files)
      if (SCRIPT.test(path)) for (const place of placesOf(path)) append(byPlace, place, path);
    return byPlace;
  });

  private constructor(
    private readonly snapshot: Snapshot,
    readonly files: ReadonlySet<string>,
  ) {}

  static of(snapshot: Snapshot): Promise<Workspace> {
    if (!this.#known.has(snapshot)) this.#known.set(snapshot, this.#read(snapshot));
    return this.#known.get(snapshot)!;
  }

  static async #read(snapshot: Snapshot): Promise<Workspace> {
    const files = await snapshot.files();
    const workspace = new Workspace(snapshot, new Set(files));
    await workspace.#load(files.filter((path) => SETTINGS.test(path)));
    for (const [path, settings] of workspace.#settings) {
      const name = path.endsWith('package.json') ? textAt(settings, 'name') : undefined;
      if (name !== undefined) append(workspace.packages, name, folderOf(path));
    }
    return workspace;
  }

  /** The value of a JSON file; undefined when it is not there. */
  async json(path: string): Promise<unknown> {
    if (this.files.has(path) && !this.#settings.has(path)) await this.#load([path]);
    return this.#settings.get(path);
  }

  /** The scripts that an import of this place, or an "include" of it, can mean. */
  scriptsAt(place: string): readonly string[] {
    return this.#scriptsByPlace().get(place) ?? [];
  }

  /** What each of these scripts imports. */
  specifiersOf(paths: readonly string[]): Promise<string[][]> {
    const unread = paths.filter((path) => !this.#specifiers.has(path));
    const found = this.#scan(unread);
    for (const path of unread)
      this.#specifiers.set(
        path,
        found.then((byPath) => byPath.get(path) ?? []),
      );
    return Promise.all(paths.map((path) => this.#specifiers.get(path)!));
  }

  async #load(paths: readonly string[]): Promise<void> {
    for await (const { path, text } of textFiles(this.snapshot.read(paths)))
      this.#settings.set(path, parse(text));
  }

  async #scan(paths: readonly string[]): Promise<Map<string, string[]>> {
    const found = new Map<string, string[]>();
    if (paths.length === 0) return found;
    for await (const { path, text } of textFiles(this.snapshot.read(paths))) {
      // Joined and split, because V8 keeps a whole file in memory for as long as any slice of it lives.
      const names = [...text.matchAll(SPECIFIER)].map(([, quoted, pragma]) => quoted ?? pragma);
      found.set(path, ['', ...names].join('\n').split('\n').slice(1));
    }
    return found;
  }
}
