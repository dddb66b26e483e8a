import { LargeRegExp } from '../../../text/large-regexp.js';
import { oneLine } from '../../../text/words.js';
import type { Context, Link } from './context.js';

// Most dates and versions in comments say when something was written, or describe data. A rule names one way of
// saying that one is a deadline, and its exceptions name the look-alikes. To add either, put it in a table with its
// two sentences: tests/bombs/rules.test.ts runs them. In those, DATE stands for a day.

/** A context, with the parts of the sentence that a rule's pattern picked out. */
export interface Reading extends Context {
  /** The pattern's named groups. */
  parts: Partial<Record<string, string>>;
  /** Where in `before` the rule's words begin. */
  start: number;
  /** The sentence up to there. */
  subject: string;
  /** The group `tail` without asides, and `object` without closing punctuation as well. */
  tail: string;
  object: string;
}

export interface Shown {
  says: string;
  /** A comment of which it holds. */
  example: string;
  /** A comment that looks the same, and gets the opposite answer. */
  unlike: string;
}

export interface Exception extends Shown {
  holds(reading: Reading): boolean;
}

/** It holds when all that it gives does, and none of its exceptions. */
export interface Rule extends Shown {
  /** The first edition to have it. To widen an older rule, add a new one: an upgrade must not fail a build. */
  since: 1 | 2;
  /** What the comment must have. */
  needs?: 'tag' | 'deprecated';
  /** The words that may lead to the date. Any, when left out. */
  links?: readonly Link[];
  /** The end of the comment's own words before that. */
  before?: RegExp;
  /** The start of what follows the date. */
  after?: RegExp;
  when?(reading: Reading): boolean;
  unless?: readonly Exception[];
}

/** The first of the rules to hold. */
export function firstToHold<R extends Rule>(
  rules: readonly R[],
  context: Context,
): { rule: R; reading: Reading } | undefined {
  for (const rule of rules) {
    const reading = readBy(rule, context);
    if (reading && !rule.unless?.some((exception) => exception.holds(reading))) return { rule, reading };
  }
  return undefined;
}

/** The rule's reading, whatever its exceptions say. */
function readBy(rule: Rule, context: Context): Reading | undefined {
  const { link, before, own, after, sentenceStart } = context;
  if (rule.links?.includes(link) === false || (rule.needs && !context[rule.needs])) return undefined;
  if (rule.after?.test(after) === false) return undefined;
  const match = rule.before?.exec(own);
  if (match === null) return undefined;
  const parts = { ...match?.groups };
  const start = match ? before.length - own.length + match.index : sentenceStart;
  const tail = oneLine(parts['tail']?.replace(/\([^()]*\)/g, '') ?? '');
  const object = tail.replace(/^[:_-]+ ?|^\w+ly$|(?:[ ,:([_–—-]|\bor\b)+$/g, '');
  const reading = {
    ...context,
    parts,
    start,
    subject: oneLine(before.slice(sentenceStart, start)),
    tail,
    object,
  };
  return rule.when?.(reading) === false ? undefined : reading;
}

/**
 * For the long end of a pattern. V8 would compile it anew for each way of reaching it, which takes tens of
 * milliseconds after a few optional words. What it only looks ahead at, it compiles once.
 */
export function ahead(words: string): string {
  return `(?=${words})`;
}

/** A pattern that ignores case, in which a space stands for one character of white space. */
export function pattern(...pieces: string[]): RegExp {
  return new LargeRegExp(pieces.join('').replaceAll(' ', '\\s'), 'i');
}
