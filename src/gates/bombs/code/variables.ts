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
  type: string | undefined;
  /** False for a parameter's default, a named argument, and `+=`. */
  settles: boolean;
}

// [( or ,] [Type] name [: Type] [operator] =
const ASSIGNMENT =
  /(?:([(,])\s{0,80})?(?<![\w$])(?:(\w{1,40})\?? {1,20})?([\w$]{1,80})(?: ?: ?[A-Za-z][\w.[\]]{0,60}\??)?[ \t]{0,40}([-+*|?]{0,2})=(?!=)(>?)/g;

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
    if (all.length > MAX_ASSIGNMENTS || !all.every((one) => this.#given(one))) return undefined;
    const nearest = all.findLast((one) => one.offset <= offset) ?? all[0];
    return nearest && this.#given(nearest);
  }

  #given(assignment: Assignment): Value {
    if (assignment.settles && !this.#values.has(assignment)) {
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
    const [all, inList, type, name, operator, arrow] = match;
    // `=>` gives a C# property its value, and elsewhere follows a parameter.
    const settles = !inList && !operator && (!arrow || (syntax.language === 'csharp' && type !== undefined));
    append(assignments, name!, { offset: match.index + all.length, type, settles });
  }
  return assignments;
}
