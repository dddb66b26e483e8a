import { SPAN } from '../../../time/spans.js';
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
const SHOWS_CHANGE =
  /^(?:only |just )?(?:the new|this) |\b(?:instead|by default|unconditionally|directly|everywhere)\b/i;

export const REQUEST_RULES: Rule[] = [
  {
    says: 'a request to remove',
    since: 1,
    links: ['by', 'before', 'after', 'on', 'once'],
    before: REMOVAL,
    when: asksOfCode,
    unless: [
      except.ON_DATA,
      except.ON_A_PLURAL,
      except.SELECTED,
      except.NEW_VALUE,
      FAR_FROM_ITS_VERB,
      except.RELEASES_LATER,
    ],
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
    before: pattern(words.asking(words.DISCARD), words.TAIL, words.ON_A_CONDITION),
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
      reading.object.split(' ').length <= 6,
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
      words.asking(words.ANY_VERB),
      '(?<tail> (?:this|it)(?: (?:again|back|out|off|on|up))?) $',
    ),
    after: words.STANDS_ALONE,
    needs: 'tag',
    // "Test this on 29 February" gives the input.
    when: ({ link, kind }) => link !== 'on' || kind === 'period',
    example: 'TODO: benchmark this again after DATE',
    unlike: 'TODO: noticed this after DATE',
  },
  {
    says: 'a tag, then what the code is to do differently',
    since: 2,
    links: ['after', 'on', 'around'],
    before: pattern(words.asking(words.BEHAVE), words.TAIL, ' $'),
    after: words.STANDS_ALONE,
    needs: 'tag',
    when: ({ link, kind, object }) => (link !== 'on' || kind === 'period') && SHOWS_CHANGE.test(object),
    unless: NOT_A_CHANGE,
    example: 'TODO: emit the new opcode after DATE',
    unlike: 'TODO: send the reminder after DATE',
  },
  {
    says: 'a request to remove, a span, then its last day in brackets',
    since: 2,
    links: ['none'],
    before: pattern(words.asking(words.DISCARD), words.TAIL, ` in (?:about )?${SPAN} \\($`),
    after: /^\)/,
    when: asksOfCode,
    unless: [except.ON_DATA],
    example: 'We can remove this in a year (DATE)',
    unlike: 'We remove uploads in a year (DATE)',
  },
];
