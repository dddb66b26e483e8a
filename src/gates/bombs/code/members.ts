import type { Language } from '../../../syntax/index.js';
import { addMonths, SECOND } from '../../../time/spans.js';
import { instantOf, wallAt } from '../../../time/zone.js';
import { unitOf } from './sources.js';
import {
  add,
  compare,
  constant,
  not,
  NOW,
  numberOf,
  scale,
  subtract,
  type Argument,
  type Comparison,
  type Quantity,
  type Value,
} from './values.js';

// What the members of dates do, and the functions that compare two of them.

const SAME_TIME =
  /^(?:getTime|valueOf|time|(?:get)?[tT]imeInMillis|toEpochMilli(?:seconds)?|ToUnixTimeMilliseconds|toMillis|epochMilliseconds|To(?:Universal|Local)Time|(?:Utc|Local)?DateTime|to(?:Instant|Date|LocalDateTime|ISOString)|at(?:StartOfDay(?:In)?|Zone|Offset)|astimezone|isoformat|replace|utc)$/;
const IN_SECONDS = /^(?:timestamp|unix|(?:getE|toE|e)pochSeconds?|ToUnixTimeSeconds)$/;
/** Other languages' names for the members below. */
export const MEMBER_ALIASES: Partial<Record<Language, Record<string, string>>> = {
  go: {
    UTC: 'utc',
    Local: 'utc',
    In: 'utc',
    Unix: 'unix',
    UnixMilli: 'toMillis',
    Sub: 'diff',
    Hours: 'TotalHours',
    AddDate: 'addDate',
  },
  php: {
    getTimestamp: 'unix',
    gt: 'isAfter',
    gte: 'isOnOrAfter',
    lt: 'isBefore',
    lte: 'isOnOrBefore',
    isPast: 'isBeforeNow',
    isFuture: 'isAfterNow',
  },
};
const TICKS_IN_MILLISECOND = 10_000;
const TICKS_AT_1970 = 621_355_968e9;

/** The comparison that a method or an assertion of this name makes. */
function comparisonIn(name: string): Comparison | undefined {
  const [, less, more] =
    /^(?:is|assert|toBe|(?:Should)?Be)?(?:Same|On)?(?:Or)?(?:(before|less)|(after|greater))/i.exec(name) ??
    [];
  if (!less && !more) return undefined;
  return `${less ? '<' : '>'}${/Equal|Or[A-Z]/.test(name) ? '=' : ''}`;
}

export function memberOf(value: Value, name: string, args: Argument[], timeZone: string): Value {
  const first = args[0]?.value;
  if (name === 'Should') return value;
  if (name.startsWith('NotBe')) return not(memberOf(value, name.slice('Not'.length), args, timeZone));
  if (value?.kind === 'flip') {
    const expected = /^(?:is|toBe|toEqual|(?:Should)?Be)(True|Truthy|False|Falsy)?$/.exec(name);
    const word = (expected?.[1] ?? (expected && args[0]?.source))?.toLowerCase();
    return word?.startsWith('tru') ? value : word?.startsWith('fals') ? not(value) : undefined;
  }
  if (value?.kind === 'this-year') return /^(?:getV|v)alue$/.test(name) ? value : undefined;
  const comparison = comparisonIn(name);
  if (comparison) return compare(value, comparison, name.endsWith('Now') ? NOW : first, timeZone);
  if (value?.kind !== 'quantity') return undefined;

  // Python's replace(year=…) makes another date.
  if (SAME_TIME.test(name))
    return args.every((arg) => !arg.name || arg.name.startsWith('tz')) ? value : undefined;
  if (IN_SECONDS.test(name)) return scale(value, 1 / SECOND);
  if (name === 'Ticks') return add(scale(value, TICKS_IN_MILLISECOND), constant(TICKS_AT_1970));
  if (/^(?:[dD]ate|toLocalDate)$/.test(name)) return { ...value, daily: true };
  if (/^(?:get(?:UTC)?(?:Full)?)?year$/i.test(name))
    return value.rate === 1 && value.base === 0 ? { kind: 'this-year' } : undefined;
  if (/^(?:[cC]ompareTo|diff)$/.test(name)) return args.length === 1 ? subtract(value, first) : undefined;
  if (/^(?:Total\w+|total_seconds|[dD]ays)$/.test(name)) {
    const unit = unitOf(name);
    return scale({ ...value, daily: /^days$/i.test(name) || value.daily }, unit && 1 / unit);
  }
  if (name === 'addDate')
    return ['year', 'month', 'day'].reduce<Value>(
      (time, unit, at) =>
        time?.kind === 'quantity' ? shifted(time, args[at]?.value, unit, timeZone) : undefined,
      value,
    );
  const [, verb, unit] = /^(add|plus|minus|subtract)(\w*)$/i.exec(name) ?? [];
  if (!verb) return undefined;
  return shifted(
    value,
    scale(first, /^(?:add|plus)$/i.test(verb) ? 1 : -1),
    unit || args[1]?.source,
    timeZone,
  );
}

const MEAN_MONTH = 2_629_746_000;

/** With no unit, the amount is a span of time. */
function shifted(time: Quantity, amount: Value, unit: string | undefined, timeZone: string): Value {
  if (unit === undefined) return add(time, amount);
  const months = numberOf(scale(amount, /year/i.test(unit) ? 12 : /month/i.test(unit) ? 1 : undefined));
  if (months === undefined) return add(time, scale(amount, unitOf(unit)));
  const isDate = time.rate === 0 && Math.abs(time.base) < 1e14 && Math.abs(months) < 1e4;
  if (!isDate) return add(time, constant(months * MEAN_MONTH));
  return constant(instantOf(timeZone, addMonths(wallAt(timeZone, time.base), months)));
}

/** A function that compares its arguments, such as `DateTime.Compare` or `isAfter`. */
export function comparedBy(name: string, [a, b]: Argument[], timeZone: string): Value {
  const last = name.slice(name.lastIndexOf('.') + 1);
  if (/^compare$/i.test(last)) return subtract(a?.value, b?.value);
  if (last === 'isPast' || last === 'isFuture')
    return compare(a?.value, last === 'isPast' ? '<' : '>', NOW, timeZone);
  const comparison = comparisonIn(last === 'That' ? (/^Is\.(\w+)/.exec(b?.source ?? '')?.[1] ?? '') : last);
  return comparison && compare(a?.value, comparison, b?.value, timeZone);
}
