import type { Fuse } from '../bomb.js';
import { REACH, tidied, type Context, type Mention, type Prose } from '../wording/context.js';
import { firstToHold, type Reading, type Rule } from '../wording/rule.js';

/** A fuse in a passage, from the first of its words to its last. */
export interface Phrase {
  start: number;
  tagStart: number | undefined;
  end: number;
  fuse: Fuse;
  owner: string | undefined;
  since: number;
}

export interface Held<R extends Rule = Rule> extends Omit<Phrase, 'fuse'> {
  rule: R;
  reading: Reading;
  /** Where the rule's own words begin, which may be after the tag. */
  wordsStart: number;
}

/** Tries the rules on the paragraph before a mention: as `context` has it, or else without its asides. */
export function applyRules<R extends Rule>(
  rules: readonly R[],
  prose: Prose,
  mention: Mention,
  written: string,
  context?: Context,
): Held<R> | undefined {
  const tidy = context ? undefined : tidied(prose, mention, written);
  const held = firstToHold(rules, context ?? tidy!.context);
  if (!held || isQuoted(prose.text, mention.start, mention.end)) return undefined;
  const { tag, own } = held.reading;
  const since = tidy ? 2 : held.rule.since;
  const placed = (offset: number): number => tidy?.offsetIn(offset) ?? offset;
  const wordsStart = placed(held.reading.start);
  // The text shown has the subject too, as far as it is on that line.
  const lineStart = written.slice(0, wordsStart).search(/\S.*$|$/);
  let start =
    since === 1 ? wordsStart : Math.max(lineStart, Math.min(wordsStart, placed(held.reading.sentenceStart)));
  if (tag && (own === '' || !written.slice(tag.start, start).includes('\n'))) start = tag.start;
  const origin = mention.start - written.length;
  return {
    ...held,
    start: origin + start,
    wordsStart: origin + wordsStart,
    tagStart: tag && origin + tag.start,
    end: mention.end,
    owner: tag?.owner,
    since,
  };
}

/** Up to the end of the line, or to the next bomb on it. */
export function restOfBomb(text: string, from: number): string {
  return text.slice(from, from + REACH).split(/\n|[;,]? (?=TODO|FIXME|HACK)/, 1)[0]!;
}

/** A comment that quotes a bomb, to explain the syntax or as commented-out code, is not one. */
export function isQuoted(text: string, start: number, end: number): boolean {
  const rest = restOfBomb(text, end);
  const before = text
    .slice(Math.max(0, start - REACH), start)
    .split('\n')
    .at(-1)!;
  if (/(?:^|[\s(=])'(?:\/\/|#)? ?[A-Z]{3}[^']*$/.test(before) && rest.includes("'")) return true;
  return ['"', '`'].some((quote) => before.split(quote).length % 2 === 0 && rest.includes(quote));
}
