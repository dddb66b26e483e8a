import { append } from '../../../../collections.js';
import { escapeRegExp } from '../../../../text/escape-regexp.js';
import { Callables } from './callables.js';
import { ownersAt } from './holders.js';
import { aliasesIn, ASSIGNED_EXPORT, keyLinks } from './links.js';
import { isGlobalScript, withoutComments } from '../../../../typescript/outline.js';
import { isJavaScript } from '../../../../typescript/paths.js';
import { asAttribute, asCallee, asIndex, asKey, asMember, asQuotedIndex } from './places.js';
import { taggedDeclarations } from './tags.js';

/** Where a file may use something deprecated. */
export interface Spot {
  offset: number;
  /** The symbol at the offset cannot tell. */
  needsTree: boolean;
}

// Matched as one long word, which no suspect equals.
const IMPORT = String.raw`^import [\w$\s,{}*]{1,2000} from ['"][^'"\n]{0,300}['"]|from (?=['"])`;

/**
 * The names worth asking the compiler about. A type check of everything costs several times what this does.
 * Names only choose the questions: every answer is the compiler's.
 */
export class Suspects {
  readonly #aliases = new Map<string, string[]>([[ASSIGNED_EXPORT, ['default']]]);
  readonly #constants = new Map<string, string[]>();
  /** Of everything deprecated, and of its aliases. */
  readonly #names = new Set<string>();
  /** Those of the names that any file may use with no import and no object before them. */
  readonly #globals = new Set<string>();
  #words = /$^/g;
  /** What each of the repository's files deprecates or imports. */
  readonly #locals = new Map<string, Set<string>>();
  /** Of constants that hold one of the names. */
  readonly keys = new Set<string>();
  readonly callables = new Callables(this.#aliases);

  has(name: string): boolean {
    return this.#names.has(name);
  }

  addName(name: string, isGlobal: boolean): void {
    this.#names.add(name);
    // The tests of a word's place know nothing of names such as `aria-grabbed`.
    if (isGlobal || name.includes('-')) this.#globals.add(name);
  }

  /** Takes in one of the compiler's own libraries, which neither import nor rename. */
  addLibrary(text: string): void {
    for (const { names, isMember } of taggedDeclarations(text))
      for (const name of names) this.addName(name, !isMember);
  }

  /** Takes in a file, and returns its code. */
  addFile(file: string, text: string, isOwn: boolean): string {
    const code = withoutComments(text);
    const tagged = taggedDeclarations(text);
    const isGlobal = tagged.length > 0 && isGlobalScript(code);
    for (const { names, isMember, isCallable, at } of tagged) {
      for (const name of names) this.addName(name, isGlobal && (!isMember || isJavaScript(file)));
      if (!isCallable) continue;
      const holders =
        names.length > 0 ? names.map((name) => ({ name, sort: 'tagged' as const })) : ownersAt(code, at);
      for (const holder of holders) this.callables.add(holder);
    }
    const { links, listed } = aliasesIn(code);
    for (const [from, to] of links) append(this.#aliases, from, to);
    this.callables.addCode(code);
    if (!isOwn) return code;
    for (const [from, to] of keyLinks(code)) append(this.#constants, from, to);
    this.#locals.set(
      file,
      new Set([...listed, ...links.map(([, to]) => to), ...tagged.flatMap(({ names }) => names)]),
    );
    return code;
  }

  /** Follows what has been added to all the names it goes by. */
  settle(): void {
    this.#addAliases(this.#names);
    for (const name of this.#names) for (const key of this.#constants.get(name) ?? []) this.keys.add(key);
    this.#addAliases(this.keys);
    this.callables.settle();
    const words = [...new Set([...this.#names, ...this.keys, ...this.callables.names])].sort().reverse();
    const any = words.map(escapeRegExp).join('|') || '(?!)';
    this.#words = new RegExp(String.raw`${IMPORT}|(?<![\w$])(?:${any})(?![\w$])`, 'gm');
  }

  spotsIn(file: string, code: string): Spot[] {
    const spots: Spot[] = [];
    const locals = this.#locals.get(file)!;
    const places = /\.[cm]?ts$/.test(file) ? [asMember, asKey] : [asMember, asKey, asAttribute];
    for (const { 0: word, index: offset } of code.matchAll(this.#words)) {
      const isNamed =
        this.#names.has(word) &&
        (this.#globals.has(word) || locals.has(word) || places.some((stands) => stands(code, offset)));
      const needsTree =
        (isNamed && asQuotedIndex(code, offset)) ||
        (this.keys.has(word) && asIndex(code, offset)) ||
        (this.callables.names.has(word) && asCallee(code, offset));
      if (isNamed || needsTree) spots.push({ offset, needsTree });
    }
    return spots;
  }

  #addAliases(names: Set<string>): void {
    for (const name of names) for (const alias of this.#aliases.get(name) ?? []) names.add(alias);
  }
}
