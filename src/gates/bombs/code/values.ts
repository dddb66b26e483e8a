import type { Language } from '../../../syntax/index.js';
import { readDate } from '../../../time/dates.js';
import { DAY } from '../../../time/spans.js';
import { instantOf, isoDay, isoMinute, wallAt } from '../../../time/zone.js';
import type { Fuse } from '../bomb.js';

/**
 * `rate * now + base`, with times in milliseconds since 1970. A literal has the rate 0 and the clock the rate 1,
 * so sums, differences and changes of unit need no cases of their own. An impossible date has the base NaN.
 */
export interface Quantity {
  kind: 'quantity';
  rate: number;
  base: number;
  /** It moves once a day, as `DateTime.Today` does. */
  daily?: boolean | undefined;
}

/** A condition that flips, for good, at `due`. */
export interface Flip {
  kind: 'flip';
  due: number;
  becomes: boolean;
}

/** What is known of an expression without running it; undefined when nothing is. */
export type Value = Quantity | Flip | { kind: 'text'; text: string } | { kind: 'this-year' } | undefined;

export interface Argument {
  /** Of a named argument. */
  name: string | undefined;
  /** As written. */
  source: string;
  value: Value;
}

export interface Setting {
  language: Language;
  timeZone: string;
}

export type Comparison = '<' | '<=' | '>' | '>=';

export const NOW: Quantity = { kind: 'quantity', rate: 1, base: 0 };

// A threshold outside these years is a timeout, or a check that the clock is set.
const EARLIEST = Date.UTC(2000, 0, 2);
const LATEST = Date.UTC(3000, 0, 1);
const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function constant(base: number): Quantity {
  return { kind: 'quantity', rate: 0, base };
}

export function numberOf(value: Value): number | undefined {
  return value?.kind === 'quantity' && value.rate === 0 ? value.base : undefined;
}

export function scale(value: Value, factor: number | undefined): Value {
  if (value?.kind !== 'quantity' || factor === undefined) return undefined;
  return { ...value, rate: value.rate * factor, base: value.base * factor };
}

export function add(a: Value, b: Value): Value {
  if (a?.kind !== 'quantity' || b?.kind !== 'quantity') return undefined;
  return { kind: 'quantity', rate: a.rate + b.rate, base: a.base + b.base, daily: a.daily ?? b.daily };
}

export function subtract(a: Value, b: Value): Value {
  return add(a, scale(b, -1));
}

export function not(value: Value): Value {
  return value?.kind === 'flip' ? { ...value, becomes: !value.becomes } : undefined;
}

/** "And" is false for good once one part is; "or" is true for good once one part is. */
export function combine(parts: readonly Value[], decisive: boolean): Value {
  const flips = parts.filter((part) => part?.kind === 'flip').sort((a, b) => a.due - b.due);
  return flips.find(({ becomes }) => becomes === decisive) ?? flips.at(-1);
}

export function compare(left: Value, comparison: Comparison, right: Value, timeZone: string): Value {
  if (right?.kind === 'this-year')
    return left?.kind === 'quantity' ? compare(right, MIRRORED[comparison], left, timeZone) : undefined;
  if (left?.kind === 'this-year') {
    const year = numberOf(right);
    if (year === undefined || year > 3000) return undefined;
    const first = comparison === '>' || comparison === '<=' ? year + 1 : year;
    return flip(instantOf(timeZone, Date.UTC(first, 0)), comparison.startsWith('>'));
  }
  const difference = subtract(asTime(left, timeZone), asTime(right, timeZone));
  if (difference?.kind !== 'quantity' || difference.rate === 0) return undefined;
  const clockIs = difference.rate > 0 ? comparison : MIRRORED[comparison];
  const crossing = Math.round(-difference.base / difference.rate);
  const flipped = flip(crossing, clockIs.startsWith('>'));
  if (!flipped || !difference.daily || Number.isNaN(crossing)) return flipped;
  const days = wallAt(timeZone, crossing) / DAY;
  const firstDay = clockIs === '>' || clockIs === '<=' ? Math.floor(days) + 1 : Math.ceil(days);
  return { ...flipped, due: instantOf(timeZone, firstDay * DAY) };
}

function flip(due: number, becomes: boolean): Flip | undefined {
  return due < EARLIEST || due >= LATEST ? undefined : { kind: 'flip', due, becomes };
}

/** A text as the start of the date it spells. Unless told the order of day and month, the later reading. */
export function asTime(value: Value, timeZone: string, monthFirst?: boolean): Value {
  if (value?.kind !== 'text') return value;
  const readings = readDate(value.text, timeZone)?.readings;
  if (!readings) return undefined;
  const first = Number.parseInt(value.text, 10);
  const told = readings.find(({ label }) => (Number(label.slice(5, 7)) === first) === monthFirst);
  return constant((told ?? readings.at(-1))?.start ?? NaN);
}

export function timeFuse(due: number, timeZone: string): Fuse {
  if (Number.isNaN(due)) return { kind: 'impossible', label: 'the date' };
  const wall = wallAt(timeZone, due);
  return { kind: 'time', due, label: wall % DAY === 0 ? isoDay(wall) : isoMinute(due) };
}
