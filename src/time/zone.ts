import { DAY, HOUR, MINUTE, SECOND } from './spans.js';

// A "wall" time is what a clock on the wall shows, counted in milliseconds as if it were UTC.

const formats = new Map<string, Intl.DateTimeFormat>();

/** The calendar day at `now` in the zone, as YYYY-MM-DD. */
export function dayIn(timeZone: string, now: Date): string {
  return isoDay(wallAt(timeZone, now.getTime()));
}

export function isoDay(wall: number): string {
  return new Date(wall).toISOString().slice(0, 10);
}

export function isoMinute(instant: number): string {
  return `${new Date(instant).toISOString().slice(0, 16)}Z`;
}

export function wallAt(timeZone: string, instant: number): number {
  return instant + offsetAt(timeZone, instant);
}

/** When the zone's clocks show `wall`. Of a time that they skip or show twice, the later reading. */
export function instantOf(timeZone: string, wall: number): number {
  const readings = [wall - DAY, wall + DAY].map((near) => wall - offsetAt(timeZone, near));
  const real = readings.filter((instant) => wallAt(timeZone, instant) === wall);
  return Math.max(...(real.length > 0 ? real : readings));
}

/** Calendar days from `now` to the last day before `end`: 0 when that is today. */
export function daysLeft(timeZone: string, now: number, end: number): number {
  return Math.floor(wallAt(timeZone, end - 1) / DAY) - Math.floor(wallAt(timeZone, now) / DAY);
}

function offsetAt(timeZone: string, instant: number): number {
  // Loading the zone data costs the hook tens of milliseconds.
  if (timeZone === 'UTC') return 0;
  let format = formats.get(timeZone);
  if (!format)
    formats.set(timeZone, (format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })));
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(instant)) ?? [];
  return (sign === '+' ? 1 : -1) * (+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
}
