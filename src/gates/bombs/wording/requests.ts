import * as except from './exceptions.js';
import {
  A_FAULT_AFTER,
  asksOfCode,
  asksToDiscard,
  FAR_FROM_ITS_VERB,
  NOT_A_BARE_DEADLINE,
  NOT_A_CHANGE,
  NOT_ITS_DATE,
} from './objects.js';
import { pattern, type Rule } from './rule.js';
import * as words from './vocabulary.js';

// A verb that asks for something, then the date.

const REST_OF_SENTENCE = '(?<tail>(?:[^.;!?]|[.!?](?=\\S)){0,200})$';
const REMOVAL = pattern(words.asking(words.REMOVE), REST_OF_SENTENCE);

export const REQUEST_RULES: Rule[] = [
  {
    says: 'a request to remove',
    since: 1,
    links: ['by', 'before', 'after', 'on', 'once'],
    before: REMOVAL,
    when: asksOfCode,
    unless: [except.ON_DATA, except.ON_A_PLURAL, except.SELECTED, except.NEW_VALUE, FAR_FROM_ITS_VERB],
    example: 'Remove this after DATE',
    unlike: 'Remove outliers after DATE',
  },
  {
    says: 'a tag, then a request for other work',
    since: 1,
    links: ['by', 'before', 'after', 'once'],
    before: pattern(words.asking(words.WORK), REST_OF_SENTENCE),
    needs: 'tag',
    when: ({ own }) => !REMOVAL.test(own),
    unless: [
      except.NEW_VALUE,
      except.ON_DATA,
      except.ON_A_PLURAL,
      except.FOR_SOMETHING,
      except.SELECTED,
      A_FAULT_AFTER,
    ],
    example: 'TODO: migrate to the new client before DATE',
    unlike: 'TODO: support leap seconds before DATE',
  },
  {
    says: 'a date that opens a clause, then "remove this"',
    since: 1,
    links: ['by', 'after', 'on', 'once'],
    after: pattern(
      `^[\\s,:-]*(?:(?:we can )?(?:${words.REMOVE}) (?:this|me)\\b|this(?: \\w+)? (?:can|should) be (?:${words.REMOVED}))`,
    ),
    when: ({ tag, opensClause }) => !tag && opensClause,
    example: 'After DATE, remove this',
    unlike: 'After DATE, remove the discount',
  },
  {
    says: 'a request to remove, in the clause of the date',
    since: 2,
    links: ['by', 'after', 'on', 'around', 'from', 'span'],
    before: pattern(words.asking(words.DISCARD), words.TAIL, '[\\s,:(–—-]*$'),
    when: (reading) =>
      (asksOfCode(reading) ||
        ((reading.deprecated || /^we\b/i.test(reading.subject)) &&
          words.ENDS_IN_CODE.test(reading.object))) &&
      (reading.link === 'after' || reading.link === 'by' || words.STANDS_ALONE.test(reading.after)),
    unless: [...NOT_ITS_DATE, except.ON_A_PLURAL],
    example: 'TODO: remove this case around DATE',
    unlike: 'TODO: remove the noise around DATE peaks',
  },
  {
    says: 'a request to remove, a condition, then a date set apart',
    since: 2,
    links: ['after', 'around', 'on'],
    before: pattern(
      words.asking(words.DISCARD),
      words.TAIL,
      ' (?:when|once|after|as soon as) [^.;!?]{1,120}(?:[,(]| [-–—]) ?(?:(?:i\\.e\\.|so|expected|planned|currently|ETA),? )*$',
    ),
    after: words.STANDS_ALONE,
    when: asksOfCode,
    unless: [except.ON_DATA],
    example: 'TODO: remove this once the old runner is gone (around DATE)',
    unlike: 'TODO: remove this once the old runner is gone (asked on DATE)',
  },
  {
    says: 'a request to remove, then the date with no word between',
    since: 2,
    links: ['none'],
    before: pattern(
      words.asking(`${words.DISCARD}|revisit|review|re-?evaluate`),
      `(?::|${words.TAIL})(?: |\\s?[-=]?> ?)$`,
    ),
    after: words.STANDS_ALONE,
    when: (reading) =>
      asksOfCode(reading) &&
      (reading.tag !== undefined || asksToDiscard(reading)) &&
      reading.tail === reading.object &&
      reading.object.split(' ').length <= 5,
    unless: NOT_A_BARE_DEADLINE,
    example: 'TODO: remove this alias DATE',
    unlike: 'TODO: remove this - kim DATE',
  },
  {
    says: 'a tag, then any change to the code',
    since: 2,
    links: ['after', 'on', 'around', 'span'],
    before: pattern(words.asking(words.CHANGE), words.TAIL, '[\\s,(]*$'),
    after: words.STANDS_ALONE,
    needs: 'tag',
    unless: NOT_A_CHANGE,
    example: 'TODO: review in March 2026',
    unlike: 'TODO: handle the refund in March 2026',
  },
  {
    says: 'a tag, then any verb at all with "this" as its object',
    since: 2,
    links: ['after', 'before', 'on', 'around'],
    before: pattern(
      words.asking(
        '(?!(?:\\w+(?:ed|ing|[^s]s)|saw|got|did|had|made|wrote|broke|found|hit|put|left|took|why|about|for|like|with|of|on|in|to|and|but|see)\\b)[a-z-]{2,20}',
      ),
      '(?<tail> (?:this|it)(?: (?:again|back|out|off|on|up))?) $',
    ),
    after: words.STANDS_ALONE,
    needs: 'tag',
    // "Test this on 29 February" gives the input.
    when: ({ link, kind }) => link !== 'on' || kind === 'period',
    example: 'TODO: benchmark this again after DATE',
    unlike: 'TODO: noticed this after DATE',
  },
];
