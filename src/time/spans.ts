import { plural } from '../text/words.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

export function describeSpan(span: number): string {
  if (span >= DAY) return plural(Math.floor(span / DAY), 'day');
  if (span >= HOUR) return plural(Math.floor(span / HOUR), 'hour');
  return span >= MINUTE ? plural(Math.floor(span / MINUTE), 'minute') : 'less than a minute';
}

/** A month after 31 January is the end of February. */
export function addMonths(wall: number, months: number): number {
  const date = new Date(wall);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

/** A stretch of the calendar. */
export interface Span {
  months: number;
  days: number;
}

const NUMBERS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
/** Vague counts are taken generously, since to be late does less harm than to be early. */
const COUNTS: Record<string, number> = {
  half: 0.5,
  couple: 2,
  few: 3,
  several: 6,
  eighteen: 18,
  thirty: 30,
  sixty: 60,
  ninety: 90,
};
const UNITS: Record<string, Span> = {
  d: { months: 0, days: 1 },
  w: { months: 0, days: 7 },
  m: { months: 1, days: 0 },
  q: { months: 3, days: 0 },
  y: { months: 12, days: 0 },
};

/** The source of an expression for "6 months", "a year" or "2wks", with the groups that `spanOf` takes. */
export const SPAN = `(?<![\\w.])(?:an?\\s(?=couple|few))?(?<count>\\d{1,3}(?:\\.\\d)?|an?(?=\\s)|${[...NUMBERS, ...Object.keys(COUNTS)].join('|')})(?:\\+|\\s(?:an?|of|more|full|or\\smore))?[\\s-]{0,40}(?<unit>day|week|wk|month|mo|quarter|year|yr)s?\\b`;

export function spanOf({ count, unit }: Record<string, string>, sign = 1): Span {
  const word = count!.toLowerCase();
  const times = sign * (COUNTS[word] ?? (Number(word) || NUMBERS.indexOf(word) + 1 || 1));
  const { months, days } = UNITS[unit![0]!.toLowerCase()]!;
  return { months: Math.ceil(times * months), days: Math.ceil(times * days) };
}
