import { HOUR, MINUTE, SECOND } from './spans.js';

export interface ClockTime {
  length: number;
  /** NaN for a time that no clock shows. */
  sinceMidnight: number;
  /** Ahead of UTC, when the text says. */
  offset: number | undefined;
}

// Only abbreviations that mean one thing.
const ZONE_HOURS: Record<string, number> = {
  Z: 0,
  UTC: 0,
  GMT: 0,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  JST: 9,
  AEST: 10,
  AEDT: 11,
  EST: -5,
  EDT: -4,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};

const TIME =
  /^(?:T|,? (?:at |@ ?)?|_)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,]\d{1,9})?)?(?!\d)|(?= ?[ap]\.?m\b))(?: ?([ap])\.?m\b)?/i;
const ZONE = new RegExp(
  `^(?: ?(${Object.keys(ZONE_HOURS).join('|')})(?![a-z]))?(?:(?: (?=.\\d\\d:?\\d\\d)|(?<=UTC|GMT) )?([+−-])(\\d\\d?)(?::?(\\d\\d))?(?!\\d))?`,
  'i',
);

/** The time of day with which `text`, the rest of a line after a date, begins. */
export function readClockTime(text: string): ClockTime | null {
  const time = TIME.exec(text);
  if (!time) return null;
  const [, hour, minute = 0, second = 0, half] = time;
  const hours = half && +hour! <= 12 ? (+hour! % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hour!;
  const sinceMidnight = hours * HOUR + +minute * MINUTE + +second * SECOND;

  const [zone, name, sign, zoneHours = 0, zoneMinutes = 0] = ZONE.exec(text.slice(time[0].length))!;
  const shift = (sign === '+' ? 1 : -1) * (+zoneHours * HOUR + +zoneMinutes * MINUTE);
  const possible =
    sinceMidnight <= 24 * HOUR && +minute < 60 && +second <= 60 && Math.abs(shift) <= 18 * HOUR;
  return {
    length: time[0].length + zone.length,
    sinceMidnight: possible ? sinceMidnight : NaN,
    offset: zone === '' ? undefined : (ZONE_HOURS[name?.toUpperCase() ?? 'Z'] ?? 0) * HOUR + shift,
  };
}
