import { contextOf, type Link, type Prose } from '../wording/context.js';
import { FIRST_RULES } from '../wording/dates.js';
import { NOT_A_LATE_FUSE } from '../wording/late-brackets.js';
import { firstToHold } from '../wording/rule.js';
import type { Tag } from './tags.js';

const TAKES_LATE_BRACKETS = /^(?:to-?do|fix-?me|xxx)$/i;
const PREPOSITION = /\b(until|by|before|after):? +$/i;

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
  const items = list.split(',').map((item) => item.trim());
  return !NOT_A_LATE_FUSE.some((exception) => exception.holds({ items, own, after }));
}
