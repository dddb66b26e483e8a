import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { once } from '../collections.js';
import { isBinary } from '../text/decode.js';
import { SourceFile } from '../text/source-file.js';
import { contentOf, contentOnDisk, lfsObjectOf, MAX_FILE_BYTES, type Content } from './content.js';
import type { Git } from './git.js';

/** Text under a filter that could not be undone here. It is judged, but may not be what its author sees. */
export class StoredForm extends SourceFile {}

export function asStored(content: Content): Content {
  return 'text' in content ? new StoredForm(content.path, content.text) : { ...content, why: 'filtered' };
}

export interface FilteredBlob {
  path: string;
  id: string;
  stored: Buffer;
}

/** Clean filters, such as those of Git LFS and git-crypt, store something other than the author wrote. */
export class Filters {
  readonly #answers = new Map<string, Promise<void>>();
  readonly #drivers = new Map<string, string>();
  readonly #settings = once(() =>
    this.git.settings('^(filter\\..*\\.(clean|smudge|process)|lfs\\.storage)$'),
  );
  #expected: readonly string[] = [];

  constructor(private readonly git: Git) {}

  /** These paths go along with the next question, so that a hook asks git once. */
  expect(paths: readonly string[]): void {
    this.#expected = paths;
  }

  /** Asks git which of these paths have a filter. */
  async learn(paths: readonly string[]): Promise<void> {
    const unknown = paths.filter((path) => !this.#answers.has(path));
    if (unknown.length > 0) {
      const asked = [...new Set([...unknown, ...this.#expected])];
      this.#expected = [];
      const answer = this.#ask(asked);
      for (const path of asked) this.#answers.set(path, answer);
    }
    await Promise.all(new Set(paths.map((path) => this.#answers.get(path)!)));
  }

  has(path: string): boolean {
    return this.#drivers.has(path);
  }

  /** What a checkout of the blob would show. */
  async undo({ path, id, stored }: FilteredBlob): Promise<Content> {
    const driver = this.#drivers.get(path)!;
    const settings = await this.#settings();
    const command = settings.get(`filter.${driver}.process`) ?? settings.get(`filter.${driver}.smudge`);
    if (command === 'cat' || stored.length === 0) return contentOf(path, stored);

    // Git LFS itself would download every asset, only for Pawl to find that it is a binary.
    const object = lfsObjectOf(stored);
    if (object !== undefined) {
      const store = resolve(this.git.commonFolder, settings.get('lfs.storage') ?? 'lfs');
      const local = contentOnDisk(
        path,
        join(store, 'objects', object.slice(0, 2), object.slice(2, 4), object),
      );
      if (local) return local;
    }
    if (command?.includes('git-lfs')) return contentOf(path, stored);

    if (command) {
      const smudge = ['cat-file', '--filters', `--path=${path}`, id];
      const { exitCode, stdout, stderr } = await this.git.attempt(smudge, undefined, MAX_FILE_BYTES);
      const isCut = stdout.length > MAX_FILE_BYTES;
      if (isCut) return { path, size: stdout.length, why: isBinary(stdout) ? 'binary' : 'too-large' };
      // Git passes over a filter that fails and is not required, or whose attribute is not on disk.
      const wasSkipped =
        stdout.equals(stored) && (stderr !== '' || !existsSync(dirname(join(this.git.folder, path))));
      if (exitCode === 0 && !wasSkipped) return contentOf(path, stdout);
    }
    const content = contentOf(path, stored);
    // A filter that only cleans, and found nothing to do.
    const onDisk =
      !command && settings.has(`filter.${driver}.clean`) && contentOnDisk(path, join(this.git.folder, path));
    const isPlain = onDisk && 'text' in onDisk && 'text' in content && onDisk.text === content.text;
    return isPlain ? content : asStored(content);
  }

  /** Whether one of these filters is not set up here. */
  async lacksAny(drivers: readonly string[]): Promise<boolean> {
    for (const driver of drivers) if (!isSetUp(await this.#settings(), driver)) return true;
    return false;
  }

  /** Those of the paths whose filter is not set up here, so that even the disk has their stored form. */
  async notSetUp(paths: readonly string[]): Promise<Set<string>> {
    const [settings] = await Promise.all([this.#settings(), this.learn(paths)]);
    return new Set(paths.filter((path) => this.has(path) && !isSetUp(settings, this.#drivers.get(path)!)));
  }

  async #ask(paths: readonly string[]): Promise<void> {
    // Git would pass over the attributes in folders outside a sparse checkout.
    const fields = await this.git.records(
      ['-c', 'core.sparseCheckout=false', 'check-attr', '-z', '--stdin', 'filter'],
      `${paths.join('\0')}\0`,
    );
    for (const [index, path] of paths.entries()) {
      const value = fields[index * 3 + 2]!;
      if (!/^(?:unspecified|unset|set|)$/.test(value)) this.#drivers.set(path, value);
    }
  }
}

function isSetUp(settings: ReadonlyMap<string, string>, driver: string): boolean {
  return ['clean', 'smudge', 'process'].some((way) => settings.has(`filter.${driver}.${way}`));
}

const known = new WeakMap<Git, Filters>();

export function filtersOf(git: Git): Filters {
  if (!known.has(git)) known.set(git, new Filters(git));
  return known.get(git)!;
}
