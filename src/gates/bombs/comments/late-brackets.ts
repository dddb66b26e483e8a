import { contextOf, type Link, type Prose } from '../wording/context.js';
import { FIRST_RULES } from '../wording/dates.js';
import { firstToHold } from '../wording/rule.js';
import { ENDS_IN_PARTICIPLE } from '../wording/vocabulary.js';
import type { Tag } from './tags.js';

// eslint-plugin-unicorn takes brackets anywhere on a tag's line. Prose and code have brackets too, so this is stricter.

const TAKES_LATE_BRACKETS = /^(?:to-?do|fix-?me|xxx)$/i;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const ENDS_LINE = /^[ \t.!]*(?:$|\n|\(?@)/;

const PREPOSITION = /\b(until|by|before|after):? +$/i;
/** Words that the brackets are the object of. */
const LEADS_ON =
  /(?:[=,]|\b(?:on|in|at|of|to|from|since|as|is|are|be|like|and|or|an?|the|e\.g\.|range|dates?|default|example))$/i;
/** A name or a verb that makes a date say when the note was written. */
const SIGNED =
  /(?:(?:\s[-–—~]{1,2} ?|\bby |@|\. )[\p{L}.]+(?: \p{Lu}[\p{L}.]*)?|\b(?:[Aa]dded|[Ww]ritten|[Cc]reated|[Uu]pdated|[Nn]oted|[Rr]eported)(?: \S+)?)\)?:?$/u;
const MEASURED =
  /\b(?:count|length|size|index|offset|number|value|amount|age|limit|score|ratio|width|height|option|flag|switch|arg|argument|param|parameter)s?$|\busage\b|\s--?\w+$/i;

/** Whether a list in brackets that follows some of the comment's own words holds the tag's fuses. */
export function isLateFuse(prose: Prose, list: string, before: string, end: number, tag: Tag): boolean {
  const after = prose.text.slice(end, end + 100);
  const opensLine = /(?:^|\n)[\s@]*$/.test(before.slice(0, tag.start));
  if (!TAKES_LATE_BRACKETS.test(tag.name) || !(opensLine || tag.name === tag.name.toUpperCase()))
    return false;
  const own = before.slice(tag.end).trimEnd();
  // Only the line's first brackets and first date count, and `items[-last]` is an element.
  if (/[[\n]/.test(before.slice(tag.start)) || /\d{4}-\d/.test(own) || !/\s$/.test(before)) return false;

  const led = PREPOSITION.exec(before);
  if (led) {
    const mention = { link: led[1]!.toLowerCase() as Link, kind: 'day', end } as const;
    return firstToHold(FIRST_RULES, contextOf(prose, mention, before.slice(0, led.index), tag)) !== undefined;
  }
  if (LEADS_ON.test(own)) return false;
  const items = list.split(',').map((item) => item.trim());
  // Two dates are a range.
  if (items.filter((item) => ISO_DAY.test(item)).length > 1) return false;
  return items.every((item) => {
    if (ISO_DAY.test(item))
      return ENDS_LINE.test(after) && !SIGNED.test(own) && !ENDS_IN_PARTICIPLE.test(own);
    if (/@ ?>|^>=? ?v?\d+\.\d+\.\d/.test(item)) return true;
    return /^(?:[+-]@?[a-z]|>=? ?v?[1-9])/i.test(item) && ENDS_LINE.test(after) && !MEASURED.test(own);
  });
}
