import * as except from './exceptions.js';
import { pattern, type Exception, type Reading, type Rule } from './rule.js';
import * as words from './vocabulary.js';

// A verb that asks for something, then the date.

const REST_OF_SENTENCE = '(?<tail>(?:[^.;!?]|[.!?](?=\\S)){0,200})$';
const REMOVAL = pattern(words.asking(words.REMOVE), REST_OF_SENTENCE);

/** With no tag, only code is asked to go, and a bare "drop" is a filter. */
export function asksOfCode(reading: Reading): boolean {
  if (reading.tag) return true;
  return reading.object === ''
    ? !/^(?:drop|purge|kill)/i.test(reading.parts['verb']!)
    : except.isThisCode(reading);
}

function namesCode(reading: Reading): boolean {
  return (
    /^(?:again)?$/i.test(reading.object) ||
    except.isThisCode(reading) ||
    words.ENDS_IN_CODE.test(reading.object)
  );
}

const FAR_FROM_ITS_VERB: Exception = {
  says: '"on" and "in" date something else when they stand far from the verb',
  holds: ({ link, object }) =>
    link === 'on' && object !== '' && !/^(?!.*\b(?:for|from|by|of)\b)\S+(?: \S+){0,3}$/i.test(object),
  example: 'TODO: remove the workaround for the proxy on DATE',
  unlike: 'TODO: remove the banner on DATE',
};

const A_FAULT_AFTER: Exception = {
  says: 'what needs fixing shows after the date',
  holds: (reading) =>
    reading.link !== 'by' &&
    reading.link !== 'before' &&
    reading.link !== 'once' &&
    /^fix/i.test(reading.parts['verb']!) &&
    reading.object !== '' &&
    !except.isThisCode(reading),
  example: 'TODO: fix the rounding after DATE',
  unlike: 'TODO: fix this after DATE',
};

const DATES_THE_OBJECT: Exception = {
  says: 'the date belongs to the last noun of a long object',
  holds: ({ link, kind, object }) =>
    link === 'from'
      ? !/^(?:this|these|it|me)?$/i.test(object)
      : link !== 'after' &&
        link !== 'by' &&
        link !== 'span' &&
        (kind !== 'period' ? /\b(?:for|from|by|of|about)\b/i : /\b(?:from|by|about)\b/i).test(object),
  example: 'TODO: remove the hack from the rewrite of the cache in March 2026',
  unlike: 'TODO: remove the fallback for the old client in March 2026',
};

const A_RETENTION_PERIOD: Exception = {
  says: 'a span after anything but code is how long data is kept',
  holds: (reading) =>
    reading.link === 'span' && (!namesCode(reading) || /\b(?:we|they|will)$/i.test(reading.subject)),
  example: 'TODO(DATE): delete uploads after 30 days',
  unlike: 'TODO(DATE): delete this after 30 days',
};

const FOUND_THERE: Exception = {
  says: '"in" and "around" say where to find what is looked at, or several things that are not code',
  holds(reading) {
    const { link, object, parts } = reading;
    if (link !== 'on' && link !== 'around') return false;
    const isRemoval = pattern(`^(?:${words.DISCARD})$`).test(parts['verb']!);
    if (!isRemoval && /\bfor\b/i.test(object)) return true;
    const looks =
      /^(?:see|look|check|verify|confirm|investigate|audit|review|ask|ping|add|use|consider)$/i.test(
        parts['verb']!,
      );
    return (
      (looks || /[^su\W]s$/i.test(object)) &&
      !namesCode(reading) &&
      !/\b(?:old|new|legacy|deprecated|temporary|back|it|this)\b/i.test(object)
    );
  },
  example: 'TODO: add the holidays in March 2026',
  unlike: 'TODO: add the check in March 2026',
};

const NOT_ITS_DATE = [
  except.ON_DATA,
  except.SELECTED_NOT_MADE,
  FOUND_THERE,
  except.AN_EVENT,
  DATES_THE_OBJECT,
  A_RETENTION_PERIOD,
];
const NOT_A_CHANGE = [
  ...NOT_ITS_DATE,
  except.ON_A_PLURAL,
  except.FOR_SOMETHING,
  A_FAULT_AFTER,
  except.NEW_VALUE,
  except.IN_THE_PAST,
];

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
      (asksOfCode(reading) || (reading.deprecated && words.ENDS_IN_CODE.test(reading.object))) &&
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
    // A day after any other object may be that object, or say when the note was written.
    when: (reading) =>
      asksOfCode(reading) &&
      (reading.tag !== undefined || pattern(`^(?:${words.DISCARD})`).test(reading.parts['verb']!)) &&
      reading.tail === reading.object &&
      /^(?:\S+ ?){0,5}$/.test(reading.object) &&
      (reading.object === '' ||
        words.ENDS_IN_CODE.test(reading.object) ||
        /^(?:[Tt]his|[Tt]hese|THIS) (?!date|value|default)(?:[a-z]+|[A-Z]{4,})$/.test(reading.object) ||
        (reading.kind === 'period' && / [a-z]{4,}$/.test(` ${reading.object}`))),
    unless: [
      except.ON_DATA,
      except.SELECTED,
      except.AN_EVENT,
      {
        says: 'the date is the object of another word',
        holds: ({ object }) =>
          /\b(?:the|an?|of|for|from|to|with|than|about|like|and|or|since|until|hard-?coded)$/i.test(object),
        example: 'TODO: remove this for March 2026',
        unlike: 'TODO: remove this alias March 2026',
      },
    ],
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
    example: 'TODO: benchmark this again after DATE',
    unlike: 'TODO: noticed this after DATE',
  },
];
