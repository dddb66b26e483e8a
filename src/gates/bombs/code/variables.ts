import { append, once } from '../../../collections.js';
import { syntaxOf } from '../../../syntax/index.js';
import type { SourceFile } from '../../../text/source-file.js';
import { firstStatement, split, tokensFrom, type Token } from './tokens.js';
import type { Value } from './values.js';

/** Following names costs memory for each assignment, and a larger file is generated. */
export const MAX_FOLLOWED_LENGTH = 2 ** 21;
const MAX_ASSIGNMENTS = 50;
const MAX_DEPTH = 8;

interface Assignment {
  /** Of the value. */
  offset: number;
  /** The declared type, which C#'s `new(…)` takes. */
  type?: string | undefined;
  /** A parameter or a named argument hides the name for a while; `+=` leaves its value unknown. */
  effect: 'sets' | 'hides' | 'alters';
}

// [bracket or comma] [Type] name [: Type] [operator] =
const ASSIGNMENT =
  /(?:([({,])\s{0,80})?(?<![\w$])(?:(\w{1,40})\?? {1,20})?([\w$]{1,80})(?: ?: ?[A-Za-z][\w.[\]]{0,60}\??)?[ \t]{0,40}([-+*|?]{0,2})=(?!=)(>?)/g;
const PARAMETERS =
  /\b(?:def|fun|function) ?\w{0,80}\(([^()]{1,400})\)|\(([^()]{1,400})\)(?= ?=>)|[(,] ?[A-Za-z]\w{0,40}\?? (\w{1,80})(?=[,)])|[(,] ?(\w{1,80}): Date\b/g;

/** What the names in a file stand for. Scopes are not told apart. */
export class Variables {
  readonly #assignments = once(() => assignmentsIn(this.file));
  readonly #values = new Map<Assignment, Value>();
  #depth = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly evaluate: (tokens: Token[], type: string | undefined) => Value,
  ) {}

  /** The value last given before `offset`, provided that the name is never given anything unknown. */
  valueOf(name: string, offset: number): Value {
    if (this.file.text.length > MAX_FOLLOWED_LENGTH || this.#depth >= MAX_DEPTH) return undefined;
    const all = this.#assignments().get(name) ?? [];
    if (all.length > MAX_ASSIGNMENTS) return undefined;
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

function assignmentsIn(file: SourceFile): Map<string, Assignment[]> {
  const syntax = syntaxOf(file);
  const assignments = new Map<string, Assignment[]>();
  for (const match of file.text.matchAll(ASSIGNMENT)) {
    if (syntax.kindAt(match.index + match[0].length - 1) !== 'code') continue;
    const [all, opener, type, name, operator, arrow] = match;
    const isInList = opener === '{' ? type === undefined : opener !== undefined;
    // `=>` gives a C# property its value, and elsewhere follows a parameter.
    const isParameter = arrow !== '' && !(syntax.language === 'csharp' && type !== undefined);
    const effect = operator ? 'alters' : isInList || isParameter ? 'hides' : 'sets';
    append(assignments, name!, { offset: match.index + all.length, type, effect });
  }
  for (const match of file.text.matchAll(PARAMETERS)) {
    if (syntax.kindAt(match.index) !== 'code') continue;
    for (const name of match
      .slice(1)
      .join(' ')
      .match(/[\w$]+/g) ?? [])
      if (assignments.has(name)) append(assignments, name, { offset: match.index, effect: 'hides' });
  }
  for (const list of assignments.values()) list.sort((a, b) => a.offset - b.offset);
  return assignments;
}
