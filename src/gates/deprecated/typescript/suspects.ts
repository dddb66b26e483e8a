import { append } from '../../../collections.js';
import { escapeRegExp } from '../../../syntax/escape.js';
import { aliasLinks, holdersOf, keyLinks } from './links.js';
import { LETTER, withoutComments } from './outline.js';
import { ownersAt, taggedDeclarations } from './tags.js';

const WORD = new RegExp(`${LETTER}+`, 'g');
const WHOLE_WORD = new RegExp(`^${LETTER}+$`);
/** How many assignments a signature is followed through. */
const MAX_HANDOVERS = 4;

/**
 * The names worth asking the compiler about. A type check of everything costs several times what this does.
 * Names only choose the questions: every answer is the compiler's.
 */
export class Suspects {
  /** Names of what is deprecated, and their aliases. */
  readonly names = new Set<string>();
  /** Names whose calls may resolve to a deprecated signature. */
  readonly callables = new Set<string>();
  /** Names of constants that hold one of `names`. */
  readonly keys = new Set<string>();
  readonly #aliases = new Map<string, string[]>();
  readonly #constants = new Map<string, string[]>();
  readonly #codes: string[] = [];
  /** Each of these has been looked for in the first `#followedIn` codes. */
  readonly #followed = new Set<string>();
  #followedIn = 0;
  #oddNames: string[] = [];

  /** Takes in one of the compiler's own libraries, which neither import nor rename. */
  addLibrary(text: string): void {
    for (const { names } of taggedDeclarations(text)) for (const name of names) this.names.add(name);
  }

  /** Takes in a file, and returns its code. */
  add(text: string, isOwn: boolean): string {
    const code = withoutComments(text);
    for (const { names, callable, at } of taggedDeclarations(text)) {
      for (const name of names) this.names.add(name);
      if (callable)
        for (const name of names.length > 0 ? names : ['super', ...ownersAt(code, at)])
          this.callables.add(name);
    }
    for (const [from, to] of aliasLinks(code)) append(this.#aliases, from, to);
    if (isOwn) for (const [from, to] of keyLinks(code)) append(this.#constants, from, to);
    this.#codes.push(code);
    return code;
  }

  /** Follows what has been added to all the names it goes by. */
  settle(): void {
    this.#addAliases(this.names);
    this.#oddNames = [...this.names].filter((name) => !WHOLE_WORD.test(name));
    for (const name of this.names) for (const key of this.#constants.get(name) ?? []) this.keys.add(key);
    this.#addAliases(this.keys);

    this.#addHolders([...this.#followed], this.#codes.slice(this.#followedIn));
    this.#followedIn = this.#codes.length;
    for (let round = 0; round < MAX_HANDOVERS; round++) {
      this.#addAliases(this.callables);
      const fresh = [...this.callables].filter((name) => !this.#followed.has(name));
      for (const name of fresh) this.#followed.add(name);
      this.#addHolders(fresh, this.#codes);
    }
    this.#addAliases(this.callables);
  }

  /** The offsets at which the code may use something deprecated. */
  offsetsIn(code: string): number[] {
    const offsets: number[] = [];
    for (const { 0: word, index } of code.matchAll(WORD)) {
      if (
        this.names.has(word) ||
        (this.keys.has(word) && /^\s*\]/.test(code.slice(index + word.length, index + word.length + 80))) ||
        (this.callables.has(word) && mayBeCalled(code, index, index + word.length))
      )
        offsets.push(index);
    }
    for (const name of this.#oddNames)
      for (let at = code.indexOf(name); at !== -1; at = code.indexOf(name, at + 1)) offsets.push(at);
    return offsets;
  }

  #addAliases(names: Set<string>): void {
    for (const name of names) for (const alias of this.#aliases.get(name) ?? []) names.add(alias);
  }

  #addHolders(names: readonly string[], codes: readonly string[]): void {
    if (names.length === 0) return;
    const pattern = new RegExp(`(?<![\\w$])(?:${names.map(escapeRegExp).join('|')})(?![\\w$])`, 'g');
    for (const code of codes) {
      for (const { 0: name, index } of code.matchAll(pattern)) {
        // What a deprecated function returns is not deprecated, but a holder may be a function that returns one.
        if (code[index + name.length] === '(' && this.names.has(name)) continue;
        for (const holder of holdersOf(code, index, index + name.length)) this.callables.add(holder);
      }
    }
  }
}

function mayBeCalled(code: string, start: number, end: number): boolean {
  return (
    /^["']?\]?[\s!)]*(?:[(<`]|\?\.\(|\/\*)/.test(code.slice(end, end + 80)) ||
    /(?:[<@]|\bnew\s+)[\w$.]*$/.test(code.slice(Math.max(0, start - 80), start))
  );
}
