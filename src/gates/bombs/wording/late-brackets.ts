import type { Shown } from './rule.js';
import { ENDS_IN_PARTICIPLE } from './vocabulary.js';

// eslint-plugin-unicorn takes brackets anywhere on a tag's line. Prose and code have brackets too, so this is stricter.

/** A list of fuses in brackets that follows some of the comment's own words. */
export interface LateList {
  items: string[];
  /** From the tag's signature to the brackets. */
  own: string;
  after: string;
}

const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
/** "[react@>=18]" and "[>=1.0.0]" can be nothing else. */
const PLAIN_CONDITION = /@ ?>|^>=? ?v?\d+\.\d+\.\d/;
const SHORT_CONDITION = /^(?:[+-]@?[a-z]|>=? ?v?[1-9])/i;
const SIGNED =
  /(?:(?:\s[-–—~]{1,2} ?|\bby |@|\. )[\p{L}.]+(?: \p{Lu}[\p{L}.]*)?|\b(?:[Aa]dded|[Ww]ritten|[Cc]reated|[Uu]pdated|[Nn]oted|[Rr]eported)(?: \S+)?)\)?:?$/u;
const MEASURED =
  /\b(?:count|length|size|index|offset|number|value|amount|age|limit|score|ratio|width|height|option|flag|switch|arg|argument|param|parameter)s?$|\busage\b|\s--?\w+$/i;

const days = (items: string[]): number => items.filter((item) => ISO_DAY.test(item)).length;
const doubtful = (items: string[]): string[] => items.filter((item) => !PLAIN_CONDITION.test(item));

export const NOT_A_LATE_FUSE: (Shown & { holds(list: LateList): boolean })[] = [
  {
    says: 'the brackets are the object of a word',
    holds: ({ own }) =>
      /(?:[=,]|\b(?:on|in|at|of|to|from|since|as|is|are|be|like|and|or|an?|the|e\.g\.|range|dates?|default|example))$/i.test(
        own,
      ),
    example: 'TODO: slow since [DATE]',
    unlike: 'TODO: add paging [DATE]',
  },
  {
    says: 'two dates are a range',
    holds: ({ items }) => days(items) > 1,
    example: 'TODO: cover [DATE, DATE]',
    unlike: 'TODO: cover [DATE]',
  },
  {
    says: 'an item is neither an ISO day nor a likely condition',
    holds: ({ items }) => doubtful(items).some((item) => !ISO_DAY.test(item) && !SHORT_CONDITION.test(item)),
    example: 'TODO: keep it positive [>0]',
    unlike: 'TODO: add paging [>=2]',
  },
  {
    says: 'the sentence goes on',
    holds: ({ items, after }) => doubtful(items).length > 0 && !/^[ \t.!]*(?:$|\n|\(?@)/.test(after),
    example: 'TODO: the row [DATE] is wrong',
    unlike: 'TODO: drop the shim [engine:node@>=22] soon',
  },
  {
    says: 'a name or a verb makes the date say when the note was written',
    holds: ({ items, own }) => days(items) > 0 && (SIGNED.test(own) || ENDS_IN_PARTICIPLE.test(own)),
    example: 'TODO: check the bounds - kim [DATE]',
    unlike: 'TODO: check the bounds [DATE]',
  },
  {
    says: 'it is a bound or an option',
    holds: ({ items, own }) => doubtful(items).length > days(items) && MEASURED.test(own),
    example: 'TODO: check the count [>=1]',
    unlike: 'TODO: check the parser [>=1]',
  },
];
