import { posix } from 'node:path';
import { folderOf } from '../../../files/folders.js';
import type { SourceFile } from '../../../text/source-file.js';
import type { Stated, Tree } from './manifest.js';
import { elementsOf, type Element } from './xml.js';

// As much of MSBuild's evaluation as versions need. The real one would take a restore, and seconds for each project.

const COMPARISON = /^\s*'([^']*)'\s*([=!])=\s*'([^']*)'\s*$/;
const PROPERTY = /\$\(([\w.-]+)\)/g;

/** The properties and elements of a project's files, read in order. The first edition read no imports or conditions. */
export class Evaluation {
  readonly elements: Element[] = [];
  readonly #properties = new Map<string, Stated>();
  /** Values under a condition that fails here. It may hold in a real build, so they are better than none. */
  readonly #conditional = new Map<string, Stated>();
  readonly #read = new Set<SourceFile>();

  constructor(private readonly tree: Tree) {}

  read(file: SourceFile): void {
    if (this.#read.has(file)) return;
    this.#read.add(file);
    const isFull = this.tree.edition > 1;
    for (const element of elementsOf(file)) {
      this.elements.push(element);
      const { name, parent, text, values } = element;
      if (parent?.name === 'propertygroup') {
        const stated = { value: this.expand(text.trim()), source: file.path };
        (isFull && this.#fails(element) ? this.#conditional : this.#properties).set(name, stated);
      } else if (name === 'import' && isFull && !values.has('sdk')) {
        const imported = this.#find(values.get('project') ?? '', file.path);
        if (imported) this.read(imported);
      }
    }
  }

  property(name: string): Stated | undefined {
    return this.#properties.get(name) ?? this.#conditional.get(name);
  }

  /** A property that no file sets stays as it is written. */
  expand(text: string | undefined): string | undefined {
    return text
      ?.replace(PROPERTY, (all, name: string) => this.property(name.toLowerCase())?.value ?? all)
      .slice(0, 200);
  }

  /** Whether a plain comparison on the element or around it is false. */
  #fails(element: Element | undefined): boolean {
    if (!element) return false;
    const value = (text: string): string =>
      text
        .replace(PROPERTY, (_, name: string) => this.#properties.get(name.toLowerCase())?.value ?? '')
        .toLowerCase();
    const [, left, sign, right] = COMPARISON.exec(element.values.get('condition') ?? '') ?? [];
    return (
      (sign !== undefined && (value(left!) === value(right!)) !== (sign === '=')) ||
      this.#fails(element.parent)
    );
  }

  #find(written: string, from: string): SourceFile | undefined {
    const path = this.expand(written.replace(/\$\(MSBuildThisFileDirectory\)/gi, './'))!.replaceAll(
      '\\',
      '/',
    );
    const beside = path.includes('$(') ? undefined : this.tree.at(posix.join(folderOf(from), path));
    if (beside) return beside;
    // The rest begin with a folder such as $(RepoRoot), or ask for a file above.
    const name =
      /GetPathOfFileAbove\(\s*['`]?([^'`,)]+)/i.exec(path)?.[1] ??
      path.replace(/^.*\)|\.\.?\//g, '').replace(/^\//, '');
    return /\$\(/.test(written)
      ? this.tree.above(from, name).find(({ path: found }) => found !== from)
      : undefined;
  }
}
