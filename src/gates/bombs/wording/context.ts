import { oneLine } from '../../../text/words.js';
import { lastTag, type Tag } from '../comments/tags.js';
import type { Dialect } from '../dialect.js';

/** The kind of word that leads to a date. A `span` is "6 months after"; versions have `none`. */
export type Link =
  | 'until'
  | 'by'
  | 'before'
  | 'after'
  | 'on'
  | 'once'
  | 'expires'
  | 'around'
  | 'from'
  | 'through'
  | 'span'
  | 'none';

/** A date, an issue or a version in a comment. */
export interface Mention {
  /** Of its link. */
  start: number;
  end: number;
  link: Link;
  /** A period is a month or longer. A marked version has more than its number to show that it is one. */
  kind: 'moment' | 'day' | 'period' | 'issue' | 'version' | 'marked-version' | 'number';
  /** The period is a year, written as four digits and no more. */
  isYear?: boolean;
}

/** What surrounds a mention. */
export interface Context extends Pick<Mention, 'link' | 'kind' | 'isYear'> {
  dialect: Dialect;
  /** The paragraph up to the link. */
  before: string;
  /** The last one in `before`. */
  tag: Tag | undefined;
  /** `before` from the end of that tag's signature. */
  own: string;
  sentenceStart: number;
  /** The last sentence and clause of `own`, on one line. */
  sentence: string;
  clause: string;
  /** No sentence ends between the tag and the link. */
  isFirst: boolean;
  /** The link is the first word of its clause. */
  opensClause: boolean;
  /** The comment says that something is deprecated. */
  deprecated: boolean;
  after: string;
}

/** The text of a comment, or of a deprecation's message. */
export interface Prose {
  text: string;
  dialect: Dialect;
  /** It is the string in a deprecation's attribute. */
  isMessage: boolean;
}

export const REACH = 300;
const SENTENCE_END = /[.;!?]\s+|\n\s*(?=[A-Z][a-z])/g;
const CLAUSE_END = /(?:^|[\n,:([–—]|\s-)\s*$/;

export function paragraphBefore(text: string, end: number, earliest = 0): string {
  return text
    .slice(Math.max(earliest, end - REACH), end)
    .split(/\n[ \t]*\n/)
    .at(-1)!;
}

/** `before` is the paragraph that leads up to the mention, as written or tidied. */
export function contextOf(
  { text, dialect, isMessage }: Prose,
  { link, kind, isYear = false, end }: Omit<Mention, 'start'>,
  before: string,
  tag = lastTag(before, dialect),
): Context {
  const own = before.slice(tag?.end ?? 0);
  const written = own.split(SENTENCE_END).at(-1)!;
  const sentence = oneLine(written);
  return {
    link,
    kind,
    isYear,
    dialect,
    before,
    tag,
    own,
    sentenceStart: before.length - written.trimStart().length,
    sentence,
    clause: sentence.replace(/^.*[,:(] ?/, ''),
    isFirst: written === own,
    opensClause: CLAUSE_END.test(written),
    deprecated: isMessage || /deprecat|\bobsolete/i.test(text.slice(Math.max(0, end - 2 * REACH), end + 100)),
    after: text.slice(end, end + 100),
  };
}

const ASIDE =
  /(?<![\w\]])\([^()]{0,120}\)|\b(?:(?:see|per|from|in) )?https?:\/\/\S*[^\s.,;:)]|<\/?[a-z][^<>]{0,80}>|\*\*/g;
const HEDGE =
  /\b(?:probably|likely|hopefully|ideally|preferably|maybe|perhaps|eventually|definitely|at some point|some ?time|any ?time|at the (?:latest|earliest)|if possible|however|i think)\b,?|\b(?:in|on|at)\s+or\s+$/gi;
const SET_OFF =
  /(?<=\b(?:can|should|will|be|removed?|this))(?:, [^,.\n]{1,60},| [-–—]{1,2} [^.\n]{1,60} [-–—]{1,2})(?= )/gi;
/** A line runs on unless the next starts a sentence, a label or a task; after a word such as "the" it always does. */
const WRAPPED =
  /\s*\n\s*(?![A-Z][a-z]|\s|$|@|[a-z]+(?: [a-z]+){0,2}: )|(?<=\b(?:the|of|in|to|be|for|with|drop|and|on|removed?))\s*\n\s*/g;

/**
 * The context without asides, links, hedges and line wraps, and the way back from an offset in its `before` to one in
 * the paragraph as written.
 */
export function tidied(
  prose: Prose,
  mention: Mention,
  written: string,
): { context: Context; offsetIn: (offset: number) => number } {
  // In "TODO(Babel 8)" the name is the version's, and no signature.
  const isNamed = mention.link === 'none' && /\(\S+ $/.test(written.slice(-40));
  const tag = lastTag(isNamed ? written.trimEnd() : written, prose.dialect);
  const head = written.slice(0, tag?.end ?? 0);
  const blanked = [ASIDE, HEDGE, SET_OFF].reduce(
    (words, noise) => words.replace(noise, (found) => ' '.repeat(found.length)),
    written.slice(head.length),
  );
  const own = blanked.replace(WRAPPED, ' ').replace(/\s+/g, (gap) => (gap.includes('\n') ? '\n' : ' '));
  const before = head + own.trimStart();
  const offsetIn = (offset: number): number => {
    if (offset < head.length) return offset;
    // Only white space differs between the two.
    let left = before.slice(head.length, offset).replace(/\s+/g, '').length;
    let at = 0;
    for (const word of blanked.split(/\s/)) {
      if (left < word.length) return head.length + at + left;
      left -= word.length;
      at += word.length + 1;
    }
    return head.length + blanked.length;
  };
  return { context: contextOf(prose, mention, before, tag), offsetIn };
}
