import * as except from './exceptions.js';
import { pattern, type Exception, type Reading } from './rule.js';
import * as words from './vocabulary.js';

// What stands between a verb and a date tells whether the date is the verb's.

/** With no tag, only code is asked to go, and a bare "drop" is a filter. */
export function asksOfCode(reading: Reading): boolean {
  if (reading.tag) return true;
  return reading.object === ''
    ? !/^(?:drop|purge|kill)/i.test(reading.parts['verb']!)
    : except.isThisCode(reading);
}

const DISCARDS = pattern(`^(?:${words.DISCARD})$`);

export function asksToDiscard({ parts }: Reading): boolean {
  return DISCARDS.test(parts['verb']!);
}

function namesCode(reading: Reading): boolean {
  return (
    /^(?:again|usage)?$/i.test(reading.object) ||
    except.isThisCode(reading) ||
    words.ENDS_IN_CODE.test(reading.object)
  );
}

export const FAR_FROM_ITS_VERB: Exception = {
  says: '"on" and "in" date something else when they stand far from the verb',
  holds: ({ link, object }) =>
    link === 'on' && object !== '' && !/^(?!.*\b(?:for|from|by|of)\b)\S+(?: \S+){0,3}$/i.test(object),
  example: 'TODO: remove the workaround for the proxy on DATE',
  unlike: 'TODO: remove the banner on DATE',
};

export const A_FAULT_AFTER: Exception = {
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
    const isRemoval = asksToDiscard(reading);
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

const AN_INPUT: Exception = {
  says: 'the day is one that the code must cope with',
  holds: ({ link, kind, parts }) =>
    link === 'on' && kind !== 'period' && /^(?:test|handle|verify|try|run)$/i.test(parts['verb']!),
  example: 'TODO: test this on DATE',
  unlike: 'TODO: review this on DATE',
};

export const NOT_ITS_DATE = [
  except.RELEASES_LATER,
  except.ON_DATA,
  except.SELECTED_NOT_MADE,
  FOUND_THERE,
  except.AN_EVENT,
  DATES_THE_OBJECT,
  A_RETENTION_PERIOD,
];
export const NOT_A_CHANGE = [
  ...NOT_ITS_DATE,
  except.ON_A_PLURAL,
  except.FOR_SOMETHING,
  A_FAULT_AFTER,
  AN_INPUT,
  except.NEW_VALUE,
  except.IN_THE_PAST,
];

/** With no word before the date, it may be the verb's object, or say when the note was written. */
export const NOT_A_BARE_DEADLINE: Exception[] = [
  except.ON_DATA,
  except.SELECTED,
  except.AN_EVENT,
  {
    says: 'the date is the object of another word',
    holds: ({ object }) =>
      /\b(?:the|an?|of|for|from|to|with|than|about|like|and|or|since|until|hard-?coded|version|revision|build|model|snapshot)$/i.test(
        object,
      ),
    example: 'TODO: remove the overlap with March 2026',
    unlike: 'TODO: remove the importer March 2026',
  },
  {
    says: 'the last word may be a signature, or a name for the date',
    holds: ({ object, kind }) =>
      object !== '' &&
      !words.ENDS_IN_CODE.test(object) &&
      !words.IS_A_NAME.test(object) &&
      !/(?:^[Tt]h(?:is|ese)|^THIS|\b(?:its|their)) (?!date|value|default)(?:[a-z]{4,}|[A-Z]{4,}|job|gem|app|key|bit)$/.test(
        object,
      ) &&
      !(kind === 'period' && /\b[a-z]{4,}$/.test(object)),
    example: 'TODO: remove this kim DATE',
    unlike: 'TODO: remove this thing DATE',
  },
  {
    says: 'with no tag, "remove" and a day or a year alone may be about its data',
    holds: ({ tag, object, kind, isYear, own, start }) =>
      !tag &&
      object === '' &&
      (kind !== 'period' || isYear === true) &&
      !/:\s*$/.test(own) &&
      !/[.,;-]\s*(?:to )?$/.test(own.slice(0, start)),
    example: 'Remove DATE',
    unlike: 'Old name, remove DATE',
  },
];
