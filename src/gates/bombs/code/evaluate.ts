import type { SourceFile } from '../../../text/source-file.js';
import { monthNumber } from '../../../time/dates.js';
import { comparedBy, MEMBER_ALIASES, memberOf } from './members.js';
import { parsedDate, valueFrom } from './sources.js';
import { is, split, type Token } from './tokens.js';
import {
  add,
  combine,
  compare,
  constant,
  not,
  numberOf,
  scale,
  subtract,
  type Argument,
  type Comparison,
  type Setting,
  type Value,
} from './values.js';
import { Variables } from './variables.js';

interface Step {
  name: string;
  call: Token | undefined;
}

/** Works out what it can of a file's expressions. Whatever it does not understand is undefined. */
export class Evaluator {
  readonly #variables: Variables;

  constructor(
    private readonly file: SourceFile,
    private readonly setting: Setting,
  ) {
    this.#variables = new Variables(file, (tokens, type) =>
      is(tokens[0], 'new') && is(tokens[1], '(') ? this.#chain(tokens, type) : this.value(tokens),
    );
  }

  value(tokens: readonly Token[]): Value {
    const [first] = tokens;
    if (!first || tokens.some((token) => is(token, '?', '=>', '->', '=', 'if'))) return undefined;
    const of = (part: readonly Token[]): Value => this.value(part);
    for (const [decisive, ...signs] of [
      [true, '||', 'or'],
      [false, '&&', 'and'],
    ] as const) {
      if (tokens.some((token) => is(token, ...signs)))
        return combine(split(tokens, ...signs).map(of), decisive);
    }
    if (is(first, 'not')) return not(of(tokens.slice(1)));

    for (const signs of [
      ['<', '<=', '>', '>='],
      ['+', '-'],
      ['*', '/'],
    ]) {
      const at = tokens.findLastIndex(
        (token, index) => is(token, ...signs) && index > 0 && tokens[index - 1]!.kind !== 'sign',
      );
      if (at !== -1) return this.#binary(of(tokens.slice(0, at)), tokens[at]!.text, of(tokens.slice(at + 1)));
    }
    if (is(first, '!')) return not(of(tokens.slice(1)));
    if (is(first, '+', '-')) return scale(of(tokens.slice(1)), first.text === '+' ? 1 : -1);
    return this.#chain(tokens);
  }

  /** With `opensObjects`, the properties of an object literal count as named arguments. */
  arguments(call: Token, opensObjects = false): Argument[] {
    return split(call.items, ',')
      .flatMap((tokens) =>
        tokens.length === 1 && is(tokens[0], '{') && opensObjects ? split(tokens[0]!.items, ',') : [tokens],
      )
      .filter((tokens) => tokens.length > 0)
      .map((tokens) => {
        const isNamed = tokens[0]!.kind === 'word' && is(tokens[1], ':', '=');
        const source = this.file.text.slice(
          tokens[0]!.start,
          Math.min(tokens.at(-1)!.end, tokens[0]!.start + 100),
        );
        return {
          name: isNamed ? tokens[0]!.text : undefined,
          source,
          value: this.value(tokens.slice(isNamed ? 2 : 0)),
        };
      });
  }

  #binary(left: Value, sign: string, right: Value): Value {
    if (sign === '+') return add(left, right);
    if (sign === '-') return subtract(left, right);
    if (sign === '*') return scale(left, numberOf(right)) ?? scale(right, numberOf(left));
    if (sign === '/') return numberOf(right) ? scale(left, 1 / numberOf(right)!) : undefined;
    return compare(left, sign as Comparison, right, this.setting.timeZone);
  }

  /** A literal, a bracket or a name, then members and calls. */
  #chain(tokens: readonly Token[], declaredType?: string): Value {
    const isNew = is(tokens[0], 'new');
    const [head, ...tail] = isNew && tokens[1]?.kind === 'word' ? tokens.slice(1) : tokens;
    if (!head) return undefined;
    const steps: Step[] = [{ name: is(head, 'new') ? (declaredType ?? '') : head.text, call: undefined }];
    for (let at = 0; at < tail.length; at++) {
      if (is(tail[at], '(') && !steps.at(-1)!.call) steps.at(-1)!.call = tail[at];
      else if (is(tail[at], '.', '?.') && tail[at + 1]?.kind === 'word')
        steps.push({ name: tail[++at]!.text, call: undefined });
      else return undefined;
    }
    if (isNew) steps[0]!.call ??= steps.length === 1 ? { ...head, items: [] } : undefined;

    let [value, taken] = head.kind === 'word' ? this.#origin(steps, head.start) : [this.#literal(head), 1];
    for (; value && taken < steps.length; taken++) {
      const { name, call } = steps[taken]!;
      value = memberOf(
        value,
        MEMBER_ALIASES[this.setting.language]?.[name] ?? name,
        call ? this.arguments(call) : [],
        this.setting.timeZone,
      );
    }
    return value;
  }

  #literal({ kind, text, items }: Token): Value {
    if (kind === 'string') return { kind: 'text', text };
    if (kind !== 'number') return text === '(' ? this.value(items) : undefined;
    const number = Number(text.replace(/_|[LlnUu]+$/g, ''));
    return Number.isFinite(number) ? constant(number) : undefined;
  }

  /** The value of the first steps that mean something, and how many they are. */
  #origin(steps: readonly Step[], offset: number): [Value, number] {
    let path = '';
    for (const [index, { name, call }] of steps.entries()) {
      const qualifier = path;
      path += index === 0 ? name : `.${name}`;
      if (call) return this.#called(path, this.arguments(call), steps[index + 1], index + 1);
      const month = /(?:Month|Calendar|^time)$/.test(qualifier) ? monthNumber(name) : 0;
      if (month) return [constant(qualifier.endsWith('Calendar') ? month - 1 : month), index + 1];
      const isOwn = /^(?:|this|self|cls|[A-Z]\w*)$/.test(qualifier);
      const value =
        valueFrom(path, undefined, this.setting) ??
        (isOwn ? this.#variables.valueOf(name, offset) : undefined);
      // A string has no members of interest, and one named `date` must not hide `date.today()`.
      if (value && (value.kind !== 'text' || index === steps.length - 1)) return [value, index + 1];
    }
    return [undefined, 0];
  }

  #called(path: string, args: Argument[], next: Step | undefined, taken: number): [Value, number] {
    if (path.endsWith('DateFormat') && next?.name === 'parse' && next.call)
      return [parsedDate([...this.arguments(next.call), ...args], this.setting), taken + 1];
    if (/(?:^|\.)(?:expect|assertThat)$/.test(path)) return [next && args[0]?.value, taken];
    return [valueFrom(path, args, this.setting) ?? comparedBy(path, args, this.setting.timeZone), taken];
  }
}
