import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import type { RequestFileSystem } from 'typescript/proto';
import { errorCode, messageOf, PawlError } from '../../errors.js';
import { contentOnDisk, MAX_FILE_BYTES } from '../../git/content.js';
import { textFiles, type Snapshot } from '../../git/snapshot.js';
import { decodeText } from '../../text/decode.js';
import { folderOf } from '../../files/folders.js';
import { scriptOf } from '../components.js';
import { isComponent, isInstalled, isScript } from '../paths.js';

/** Under it, the compiler passes over the whole file. */
const NO_CHECK = /@ts-nocheck/gi;

/** The disk with the snapshot laid over it: what the compiler reads. Files go by absolute name, with `/`. */
export class Sources {
  readonly root: string;
  readonly #texts = new Map<string, string | null>();
  readonly #laid = new Map<string, string>();
  /** Saved with a byte-order mark, CRLF or another encoding. */
  readonly #recoded = new Set<string>();
  /** The file that holds each component's script, by the component's, and the other way round. */
  readonly #scripts = new Map<string, string>();
  readonly #components = new Map<string, string>();
  readonly #hidden = new Set<string>();
  /** Whether a tsconfig may list other files or options than the disk's would. */
  configsDiffer = false;

  constructor(private readonly snapshot: Snapshot) {
    this.root = snapshot.root.replaceAll('\\', '/').replace(/\/$/, '');
  }

  fileOf(path: string): string {
    return `${this.root}/${path}`;
  }

  /** The file that the compiler reads for a pinned path. */
  scriptAt(path: string): string {
    return this.#scripts.get(this.fileOf(path)) ?? this.fileOf(path);
  }

  /** Null for a file that is not the repository's own. */
  pathOf(file: string): string | null {
    const path = (this.#components.get(file) ?? file).slice(this.root.length + 1);
    return file.startsWith(`${this.root}/`) && !isInstalled(path) ? path : null;
  }

  async layDifferences(): Promise<void> {
    const { edited, extra } = await this.snapshot.diskDifferences();
    const matters = (path: string): boolean =>
      isScript(path) || (path.endsWith('.json') && !isInstalled(path));
    for (const path of extra.filter(matters)) this.#hidden.add(this.fileOf(path));
    await this.#layStored(edited.filter(matters));
    this.configsDiffer ||= [...edited, ...extra].some((path) => matters(path) && path.endsWith('.json'));
  }

  /** Reads the files that are to be judged. */
  async pin(paths: readonly string[]): Promise<void> {
    const absent: string[] = [];
    for (const path of paths) {
      const file = this.fileOf(path);
      if (this.#laid.has(file) || this.#texts.has(file)) continue;
      const size = statSync(file, { throwIfNoEntry: false })?.size;
      if (size === undefined) absent.push(path);
      else this.#pinFromDisk(path, file, size);
    }
    // Outside a sparse checkout.
    await this.#layStored(absent);
    for (const path of paths.filter(isComponent)) this.#layScript(this.fileOf(path));
  }

  exists(file: string): boolean {
    return this.#laid.has(file) || (!this.#hidden.has(file) && existsSync(file));
  }

  namesIn(folder: string): string[] {
    const laid = [...this.#laid.keys()].filter((file) => file.endsWith('.json') && folderOf(file) === folder);
    const onDisk = existsSync(folder) ? readdirSync(folder) : [];
    return [...new Set([...onDisk, ...laid.map((file) => file.slice(folder.length + 1))])].sort();
  }

  hides(file: string): boolean {
    return this.#hidden.has(file);
  }

  /** Null for a missing file or a binary. */
  text(file: string): string | null {
    const known = this.#laid.get(file) ?? this.#texts.get(file);
    if (known !== undefined) return known;
    const bytes = this.#hidden.has(file) ? null : readBytes(file);
    return bytes && decodeText(bytes);
  }

  /** Null, and not decoded, if it lacks the word. Most files of dependencies do. */
  textWith(file: string, word: string): string | null {
    const known = this.#laid.get(file) ?? this.#texts.get(file);
    const bytes = known === undefined ? readBytes(file) : null;
    const text = bytes && (bytes.includes(word) || bytes.includes(0)) ? decodeText(bytes) : known;
    return text?.includes(word) ? text : null;
  }

  /** Where the compiler is to read something other than the disk. */
  overridden(): string[] {
    return [...this.#laid.keys(), ...this.#hidden];
  }

  /**
   * The compiler gets Pawl's own text of the `judged` files, so that offsets agree. `links` maps symbolic links to
   * their targets: through any other, it sees the bare disk.
   */
  layer(judged: readonly string[] = [], links: ReadonlyMap<string, string> = new Map()): RequestFileSystem {
    const recoded = judged.flatMap((file) => {
      const text = this.text(file)!;
      const checked = text.replace(NO_CHECK, (pragma) => ' '.repeat(pragma.length));
      return checked !== text || this.#recoded.has(file) ? [[file, checked] as const] : [];
    });
    return {
      kind: 'layer',
      files: Object.fromEntries([...this.#laid, ...recoded]),
      symlinks: Object.fromEntries([...links].map(([link, target]) => [link, { target }])),
      removedPaths: [...this.#hidden],
    };
  }

  #pinFromDisk(path: string, file: string, size: number): void {
    const oversized = size > MAX_FILE_BYTES ? contentOnDisk(path, file) : null;
    if (oversized && 'why' in oversized && oversized.why === 'too-large')
      throw new PawlError(
        `${path}: is too large to check for deprecated uses. Add it to "exclude" in the policy.`,
      );
    const bytes = oversized ? null : readBytes(file);
    const text = bytes && decodeText(bytes);
    this.#texts.set(file, text);
    if (text !== null && !isPlain(bytes!)) this.#recoded.add(file);
  }

  /** Where an import of the component leads, unless a real file is there. */
  #layScript(component: string): void {
    const markup = this.text(component);
    if (markup === null || this.#scripts.has(component)) return;
    const { extension, text } = scriptOf(markup);
    const isTaken = ['ts', 'js', 'd.ts'].some((other) => this.exists(`${component}.${other}`));
    const file = `${component}${isTaken ? '.script' : ''}.${extension}`;
    this.#laid.set(file, text);
    this.#scripts.set(component, file);
    this.#components.set(file, component);
  }

  async #layStored(paths: readonly string[]): Promise<void> {
    for await (const { path, text } of textFiles(this.snapshot.read(paths))) {
      this.#laid.set(this.fileOf(path), text);
      this.configsDiffer ||= !existsSync(this.fileOf(path));
    }
  }
}

function isPlain(bytes: Buffer): boolean {
  return bytes[0] !== 0xef && !bytes.includes(13) && !bytes.includes(0) && isUtf8(bytes);
}

function readBytes(file: string): Buffer | null {
  try {
    return readFileSync(file);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(errorCode(error) ?? '')) return null;
    throw new PawlError(`${file}: cannot be read: ${messageOf(error)}`);
  }
}
