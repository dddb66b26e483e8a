import { escapeRegExp } from '../../../text/escape-regexp.js';
import { syntaxOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { firstStatement, split, tokensFrom, type Token } from './tokens.js';
import type { Value } from './values.js';

/** Following names costs a search of the file for each, and a larger file is generated. */
export const MAX_FOLLOWED_LENGTH = 2 ** 21;
const MAX_USES = 200;
const MAX_DEPTH = 8;

interface Assignment {
  /** Of the value. */
  offset: number;
  /** The declared type, which C#'s `new(…)` takes. */
  type?: string | undefined;
  /** A parameter or a named argument hides the name for a while; `+=` leaves its value unknown. */
  effect: 'sets' | 'hides' | 'alters';
}

const DECLARATION = /(?:([({,])\s*)?(?:(\w+)\?? +)?$/;
const ASSIGNING = /^(?: ?: ?[A-Za-z][\w.[\]]*\??)?[ \t]*([-+*|?]{0,2})=(?!=)(>?)/;
/** `end, err := …` gives the first name the value. */
const GO_ASSIGNING = /^(?:, (?:_|err)| time\.Time)?[ \t]*([-+]?):?=(?!=)()/;
const IN_PARAMETERS = /\b(?:def|fun|function) ?\w*\([^()]*$/;

/** What the names in a file stand for. Scopes are not told apart. */
export class Variables {
  readonly #assignments = new Map<string, Assignment[]>();
  readonly #values = new Map<Assignment, Value>();
  #depth = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly evaluate: (tokens: Token[], type: string | undefined) => Value,
  ) {}

  /** The value last given before `offset`, provided that the name is never given anything unknown. */
  valueOf(name: string, offset: number): Value {
    if (this.file.text.length > MAX_FOLLOWED_LENGTH || this.#depth >= MAX_DEPTH) return undefined;
    let all = this.#assignments.get(name);
    if (!all) this.#assignments.set(name, (all = assignmentsTo(this.file, name)));
    const real = all.filter(({ effect }) => effect !== 'hides');
    if (!real.every((one) => this.#given(one))) return undefined;
    const nearest = all.findLast((one) => one.offset <= offset) ?? real[0];
    return nearest && this.#given(nearest);
  }

  #given(assignment: Assignment): Value {
    if (assignment.effect === 'sets' && !this.#values.has(assignment)) {
      // Unknown while it is worked out, for `x = x + 1`.
      this.#values.set(assignment, undefined);
      const [tokens = []] = split(firstStatement(tokensFrom(this.file, assignment.offset)), ',');
      this.#depth++;
      this.#values.set(assignment, this.evaluate(tokens, assignment.type));
      this.#depth--;
    }
    return this.#values.get(assignment);
  }
}

/** Where the name stands as a whole word. None for one so common that it cannot mean one thing. */
export function usesOf(name: string, text: string): number[] {
  const word = new RegExp(`${escapeRegExp(name)}(?![\\w$])(?<![\\w$].{${name.length}})`, 'g');
  const uses: number[] = [];
  while (word.test(text)) if (uses.push(word.lastIndex - name.length) > MAX_USES) return [];
  return uses;
}

function assignmentsTo(file: SourceFile, name: string): Assignment[] {
  const syntax = syntaxOf(file);
  return usesOf(name, file.text).flatMap((start): Assignment | [] => {
    if (syntax.kindAt(start) !== 'code') return [];
    const before = file.text.slice(Math.max(0, start - 200), start);
    // In `end: Date = …` this is the type.
    if (/\w ?: ?$/.test(before.slice(-4))) return [];
    const after = file.text.slice(start + name.length, start + name.length + 200);
    const [, opener, type] = DECLARATION.exec(before.slice(-80))!;
    // Go and PHP have no patterns or initialisers with `=` in braces.
    const opensBlock = type !== undefined || syntax.language === 'go' || syntax.language === 'php';
    const isInList = opener === '{' ? !opensBlock : opener !== undefined;
    const [assigning, operator, arrow] =
      (syntax.language === 'go' ? GO_ASSIGNING : ASSIGNING).exec(after) ?? [];
    if (assigning === undefined) {
      const isParameter =
        IN_PARAMETERS.test(before) ||
        (isInList && (type !== undefined || /^: Date\b|^[^()]*\) ?=>/.test(after)));
      return isParameter ? { offset: start, effect: 'hides' } : [];
    }
    // `=>` gives a C# property its value, and elsewhere follows a parameter.
    const hides = isInList || (arrow !== '' && !(syntax.language === 'csharp' && type !== undefined));
    return {
      offset: start + name.length + assigning.length,
      type,
      effect: operator ? 'alters' : hides ? 'hides' : 'sets',
    };
  });
}
