import { LargeRegExp } from '../text/large-regexp.js';
import { readClockTime } from './clock-times.js';
import { addMonths, DAY, type Span } from './spans.js';
import { instantOf, isoDay, isoMinute, wallAt } from './zone.js';

/** A day, a month or a longer period; or a moment, which ends as it starts. */
export interface Period {
  start: number;
  end: number;
  /** In ISO form. */
  label: string;
}

export interface WrittenDate {
  text: string;
  /** Earliest first: none for an impossible date, and two where day and month could be swapped. */
  readings: Period[];
}

interface Fields {
  year: number;
  month: number;
  day?: number;
  /** How many months it lasts, when there is no day. */
  months?: number;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
export const MONTH_PREFIXES = MONTHS.map((name) => name.slice(0, 3)).join('|');
const MONTH = `(${MONTHS.join('|')}|sept|${MONTH_PREFIXES})\\.?`;
const YEAR = '((?:19|2\\d)\\d\\d)';
const NTH = '(\\d\\d?)(?:st|nd|rd|th)?';
const MAY_START_DATE = new RegExp(
  `^(?:Q?|(?:${MONTH_PREFIXES}|mon|tue|wed|thu|fri|sat|sun|end|eoy)\\D{0,24})\\d`,
  'i',
);
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? (?:the )?/i;

/** From 1; 0 for a word that is no month. */
export function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => name.length >= 3 && month.startsWith(name.toLowerCase())) + 1;
}

function day(year: string, month: string, date: string): Fields {
  return { ...wholeMonth(year, month), day: +date };
}

function wholeMonth(year: string, month: string): Fields {
  return { year: year.length === 2 ? 2000 + +year : +year, month: monthNumber(month) || +month };
}

function eitherOrder(first: string, second: string, year: string): Fields[] {
  return +first === +second
    ? [day(year, first, second)]
    : [day(year, first, second), day(year, second, first)];
}

/** 10.0.2019 and 14.28.2019 are further from a date than a slip would take one. */
function isVersion(major: number, minor: number): boolean {
  return major === 0 || minor === 0 || minor > 31 || (major > 12 && minor > 13);
}

function quarter(year: string, number: string): Fields[] {
  return [{ year: +year, month: 3 * +number - 2, months: 3 }];
}

type Read = (a: string, b: string, c: string) => Fields[];

function form(source: string, read: Read): [RegExp, Read] {
  return [new LargeRegExp(`^${source}(?!\\d|[a-su-z]|t(?!\\d)|[./-]\\d)`, 'i'), read];
}

const FORMS = [
  form('(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)', (y, m, d) => [day(y, m, d)]),
  // With dots or with nothing between, only what cannot well be a version or a serial number.
  form(
    '(20\\d\\d)\\.(0?[1-9]|1[0-2])\\.([0-2]\\d(?<!00)|3[01])(?! (?:release|version|is |ships))',
    (y, m, d) => [day(y, m, d)],
  ),
  form('(20\\d\\d)\\.(0[1-9])\\.([1-9])', (y, m, d) => [day(y, m, d)]),
  form('(20\\d\\d)(0[1-9]|1[0-2])([0-2]\\d(?<!00)|3[01])', (y, m, d) => [day(y, m, d)]),
  form(`(\\d\\d?)[-/](\\d\\d?)[-/]${YEAR}`, eitherOrder),
  form(`(\\d\\d?)\\. ?([01]?\\d|[23]\\d)\\. ?${YEAR}`, (a, b, y) =>
    isVersion(+a, +b) ? [] : eitherOrder(a, b, y),
  ),
  form('(\\d\\d?)/(\\d\\d?)/(\\d\\d)', eitherOrder),
  form(`${NTH}\\.?(?: of)?[ /-]?${MONTH},?[ /-]?${YEAR}`, (d, m, y) => [day(y, m, d)]),
  form(`${MONTH}[ /-](?:the )?${NTH}(?:, ?|[ /-])${YEAR}`, (m, d, y) => [day(y, m, d)]),
  form(`${YEAR}[ /-]${MONTH}[ /-]${NTH}`, (y, m, d) => [day(y, m, d)]),
  form(`${YEAR} ?年 ?(\\d\\d?) ?月 ?(\\d\\d?) ?日`, (y, m, d) => [day(y, m, d)]),
  form(`${MONTH}(?:,| of)?[ /-]${YEAR}`, (m, y) => [wholeMonth(y, m)]),
  form(`${YEAR}[ /-]${MONTH}`, (y, m) => [wholeMonth(y, m)]),
  // 2019-20 is a season, and 2000/60 a sum.
  form(`${YEAR}[-/](\\d\\d?)`, (y, m) =>
    +m > 31 || (+m > 12 && +m === (+y + 1) % 100) ? [] : [wholeMonth(y, m)],
  ),
  form(`(0?[1-9]|1[0-2])[-/]${YEAR}`, (m, y) => [wholeMonth(y, m)]),
  form(`Q([1-4])(?: of)?[ /-]${YEAR}`, (q, y) => quarter(y, q)),
  form(`${YEAR}[ /-]?Q([1-4])`, quarter),
  form(`(?:end of|EOY) ${YEAR}`, (y) => [{ year: +y, month: 1, months: 12 }]),
];

/** The date with which `text` begins. One without an offset is read in `timeZone`. */
export function readDate(text: string, timeZone: string): WrittenDate | null {
  if (!MAY_START_DATE.test(text)) return null;
  const plain = text
    .slice(0, 100)
    .replace(/[‐‑‒–]/g, '-')
    .replace(/\s/g, ' ');
  const weekday = WEEKDAY.exec(plain)?.[0].length ?? 0;
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(plain.slice(weekday));
    const candidates = match ? read(match[1]!, match[2]!, match[3]!) : [];
    if (candidates.length === 0) continue;

    const dateEnd = weekday + match![0].length;
    const time = candidates[0]!.day === undefined ? null : readClockTime(plain.slice(dateEnd));
    const readings = candidates.filter(exists).flatMap((fields): Period[] => {
      if (!time) return [periodOf(fields, timeZone)];
      if (Number.isNaN(time.sinceMidnight)) return [];
      const wall = Date.UTC(fields.year, fields.month - 1, fields.day) + time.sinceMidnight;
      const moment = time.offset === undefined ? instantOf(timeZone, wall) : wall - time.offset;
      const label = time.offset === undefined ? isoMinute(wall).slice(0, -1) : isoMinute(moment);
      return [{ start: moment, end: moment, label }];
    });
    return {
      text: text.slice(0, dateEnd + (time?.length ?? 0)),
      readings: readings.sort((a, b) => a.end - b.end),
    };
  }
  return null;
}

const LAST_MONTH: Record<string, number> = { h1: 6, h2: 12, spring: 5, summer: 8, autumn: 11, fall: 11 };
// 2000 and 2048 are sizes more often than years.
const VAGUE =
  /^(?:(H[12]|spring|summer|autumn|fall)(?: of)?[ /-])?(20(?!0[0-4]|4[89])[0-4]\d)(?:[ -]?(H[12]))?(?!\w|[.,:/-]\w)/i;

/** A year, or a half or a northern season of one. Only the words around it can tell that it is a date. */
export function readVagueDate(text: string, timeZone: string): WrittenDate | null {
  const [written, before, year, after] = VAGUE.exec(text) ?? [];
  if (written === undefined) return null;
  const months = LAST_MONTH[(before ?? after ?? '').toLowerCase()] ?? 12;
  return { text: written, readings: [periodOf({ year: +year!, month: 1, months }, timeZone)] };
}

/** The day that lies this far from the period's last. Whole months after a month give a month. */
export function shifted({ end, label }: Period, { months, days }: Span, timeZone: string): Period {
  const staysMonth = label.length === 'YYYY-MM'.length && days === 0;
  const last = wallAt(timeZone, end - 1);
  const date = new Date(addMonths(last, months) + days * DAY);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
  return periodOf(staysMonth ? { year, month } : { year, month, day: date.getUTCDate() }, timeZone);
}

export function exists({ year, month, day: date = 1 }: Fields): boolean {
  const made = new Date(Date.UTC(year, month - 1, date));
  return made.getUTCFullYear() === year && made.getUTCMonth() === month - 1 && made.getUTCDate() === date;
}

function periodOf({ year, month, day: date, months = 1 }: Fields, timeZone: string): Period {
  const start = Date.UTC(year, month - 1, date ?? 1);
  const end = date === undefined ? Date.UTC(year, month - 1 + months) : start + DAY;
  const label = isoDay(end - 1).slice(0, date === undefined ? 7 : 10);
  return { start: instantOf(timeZone, start), end: instantOf(timeZone, end), label };
}
