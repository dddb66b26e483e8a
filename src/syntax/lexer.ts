import { firstIndex } from '../collections.js';

export type Kind = 'comment' | 'string';

export interface Span {
  start: number;
  end: number;
}

/** One kind of comment, string or embedded language. */
export interface Rule {
  /** Finds its start. It has no capturing group, and `^` and `$` mean a line's. */
  open: RegExp;
  /** Marks what the opener at `start` begins, and returns the offset to go on from. */
  read(lexer: Lexer, start: number, opener: string): number;
}

/** Of two rules that open at one offset, the earlier wins. */
export type Grammar = readonly Rule[];

/** How a stretch of code inside something else ends. `nests` opens a pair that `close` must close first. */
export interface Ending {
  close: RegExp;
  nests?: RegExp;
}

const NEVER = /[^\s\S]/;
const END_OF_FILE: Ending = { close: NEVER };
// Deeper nesting is read as flat text, which spares the call stack.
const MAX_DEPTH = 200;
const searches = new Map<Grammar, Map<Ending, RegExp>>();

/** Leaps from one opener to the next with a single regular expression, and records what the rules mark. */
export class Lexer {
  /** A start, an end and 1 for a comment, for each span. Minified files have millions. */
  #spans = new Int32Array(3 * 256);
  #count = 0;
  #reached = 0;
  #depth = 0;
  #lineEnd = { from: 0, end: -1 };
  /** For a rule that found no closer, how far it looked. Looking again would take quadratic time. */
  readonly searchedInVain = new Map<object, number>();

  constructor(
    readonly text: string,
    private readonly grammar: Grammar,
  ) {}

  kindAt(offset: number): Kind | 'code' {
    const index = this.#indexAt(offset);
    return index === -1 ? 'code' : this.#spans[3 * index + 2] === 1 ? 'comment' : 'string';
  }

  spanAt(offset: number, kind: Kind): Span | undefined {
    const index = this.#indexAt(offset);
    if (index === -1 || this.#spans[3 * index + 2] !== Number(kind === 'comment')) return undefined;
    return { start: this.#spans[3 * index]!, end: this.#spans[3 * index + 1]! };
  }

  /** Spans are marked in order. Returns `end`. */
  mark(kind: Kind, start: number, end: number): number {
    if (3 * this.#count === this.#spans.length) {
      // Doubling all the way would leave as much again in garbage, so a large file gets what it looks like needing.
      const expected = this.#count > 10_000 ? Math.ceil((1.25 * this.#count * this.text.length) / end) : 0;
      const larger = new Int32Array(3 * Math.max(2 * this.#count, expected));
      larger.set(this.#spans);
      this.#spans = larger;
    }
    const at = 3 * this.#count++;
    this.#spans[at] = start;
    this.#spans[at + 1] = end;
    this.#spans[at + 2] = Number(kind === 'comment');
    return end;
  }

  /** The start of the comment that was marked last, if it ends at `offset`. */
  commentEndingAt(offset: number): number | undefined {
    const index = firstIndex(this.#count, (at) => this.#spans[3 * at + 1]! >= offset);
    const found = index < this.#count && this.#spans[3 * index + 1] === offset;
    return found && this.#spans[3 * index + 2] === 1 ? this.#spans[3 * index] : undefined;
  }

  lineEnd(from: number): number {
    if (from < this.#lineEnd.from || from > this.#lineEnd.end) {
      const end = this.text.indexOf('\n', from);
      this.#lineEnd = { from, end: end === -1 ? this.text.length : end };
    }
    return this.#lineEnd.end;
  }

  /** The next match of a global expression, or the match right here of a sticky one. */
  find(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  /** Reads code up to its ending, and returns the offset at which the closer starts. */
  readCode(from: number, ending: Ending, grammar: Grammar = this.grammar): number {
    if (this.#depth >= MAX_DEPTH) return from;
    this.#depth++;
    const end = this.#read(from, Infinity, ending, grammar);
    this.#depth--;
    return end;
  }

  #read(from: number, past: number, ending: Ending, grammar: Grammar): number {
    const search = searchFor(grammar, ending);
    let open = 0;
    let at = from;
    while (at <= past) {
      const match = this.find(search, at);
      if (!match) return this.text.length;
      let group = 1;
      while (match[group] === undefined) group++;
      at = match.index + Math.max(1, match[0].length);
      if (group === 1 && open-- === 0) return match.index;
      if (group === 2) open++;
      if (group > 2) at = Math.max(at, grammar[group - 3]!.read(this, match.index, match[0]));
    }
    return at;
  }

  #indexAt(offset: number): number {
    if (this.#reached <= offset) this.#reached = this.#read(this.#reached, offset, END_OF_FILE, this.grammar);
    const index = firstIndex(this.#count, (at) => this.#spans[3 * at + 1]! > offset);
    return index < this.#count && this.#spans[3 * index]! <= offset ? index : -1;
  }
}

function searchFor(grammar: Grammar, ending: Ending): RegExp {
  let byEnding = searches.get(grammar);
  if (!byEnding) searches.set(grammar, (byEnding = new Map<Ending, RegExp>()));
  let search = byEnding.get(ending);
  if (!search) {
    const openers = [ending.close, ending.nests ?? NEVER, ...grammar.map(({ open }) => open)];
    byEnding.set(ending, (search = new RegExp(openers.map(({ source }) => `(${source})`).join('|'), 'gm')));
  }
  return search;
}
