import { append } from '../../../collections.js';
import { Callables } from './callables.js';
import { ownersAt } from './holders.js';
import { aliasesIn, ASSIGNED_EXPORT, keyLinks } from './links.js';
import { isGlobalScript, LETTER, NAME, withoutComments } from './outline.js';
import { isJavaScript } from './paths.js';
import { taggedDeclarations } from './tags.js';

// An import is taken as one long word, which no suspect equals.
const WORD = new RegExp(
  String.raw`^import [\w$\s,{}*]{1,2000} from ['"][^'"\n]{0,300}['"]|from (?=['"])|${LETTER}+`,
  'gm',
);
const WHOLE_WORD = new RegExp(`^${LETTER}+$`);

// Where a word must stand to matter, each tried at the word's start. They err towards yes.
const AFTER_DOT = String.raw`(?<=[#'"\x60]|(?:(?<!\.)\.|\*\/)\s{0,200})`;
const AS_KEY = String.raw`(?<=(?:[{,*]|\b(?:async|get|set)\s|\/\/.{0,300}\n)\s{0,2000})${NAME}\s*(?:[:(,}<=]|\/[/*])`;
const AS_MEMBER = new RegExp(`${AFTER_DOT}|${AS_KEY}`, 'y');
const AS_ATTRIBUTE = new RegExp(String.raw`(?<=[\s}])${NAME}(?:\s*(?:=|\/?>)|\s+[\w{/])`, 'y');
const IN_BRACKETS = new RegExp(String.raw`${NAME}\s*\]`, 'y');
const AS_CALLEE = new RegExp(
  String.raw`${NAME}["']?\]?[\s!)]*(?:[(<\x60]|\?\.\(|\/\*)|(?<=(?:[<@]|\bnew\s)[\w$.]{0,300})`,
  'y',
);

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
  /** Those that are no identifiers, such as `aria-grabbed`. */
  #odd: string[] = [];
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
    if (isGlobal) this.#globals.add(name);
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
        names.length > 0 ? names.map((name) => ({ name, sort: 'function' as const })) : ownersAt(code, at);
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
    this.#odd = [...this.#names].filter((name) => name !== ASSIGNED_EXPORT && !WHOLE_WORD.test(name));
    for (const name of this.#names) for (const key of this.#constants.get(name) ?? []) this.keys.add(key);
    this.#addAliases(this.keys);
    this.callables.settle();
  }

  /** The offsets at which the file's code may use something deprecated. */
  offsetsIn(file: string, code: string): number[] {
    const offsets: number[] = [];
    const locals = this.#locals.get(file)!;
    const places = /\.[cm]?ts$/.test(file) ? [AS_MEMBER] : [AS_MEMBER, AS_ATTRIBUTE];
    const stands = (place: RegExp, at: number): boolean => {
      place.lastIndex = at;
      return place.test(code);
    };
    for (const { 0: word, index } of code.matchAll(WORD)) {
      const isSuspect =
        (this.#names.has(word) &&
          (this.#globals.has(word) || locals.has(word) || places.some((place) => stands(place, index)))) ||
        (this.keys.has(word) && stands(IN_BRACKETS, index)) ||
        (this.callables.has(word) && stands(AS_CALLEE, index));
      if (isSuspect) offsets.push(index);
    }
    for (const name of this.#odd)
      for (let at = code.indexOf(name); at !== -1; at = code.indexOf(name, at + 1)) offsets.push(at);
    return offsets;
  }

  #addAliases(names: Set<string>): void {
    for (const name of names) for (const alias of this.#aliases.get(name) ?? []) names.add(alias);
  }
}
