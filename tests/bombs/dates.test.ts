import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayIn, instantOf } from '../../src/time/zone.js';
import { bombsIn, fusesIn } from './support.js';

const fuse = (date, timeZone) => bombsIn(`// HACK until ${date}: why`, 'a.ts', timeZone)[0]?.fuse;
const due = (date, timeZone) => new Date(fuse(date, timeZone).due).toISOString();

test.each([
  '2026-01-15',
  '2026-1-15',
  '2026/01/15',
  '2026/1/15',
  '2026.01.15',
  '20260115',
  '2026–01–15',
  '2026年1月15日',
  '1/15/2026',
  '01/15/2026',
  '1-15-2026',
  '1/15/26',
  '15/1/2026',
  '15.01.2026',
  '15.1.2026',
  '15. 1. 2026',
  '15-01-2026',
  'January 15, 2026',
  'January 15 2026',
  'Jan 15th, 2026',
  'Jan. 15, 2026',
  'jan 15 2026',
  'JAN-15-2026',
  '15 January 2026',
  '15th of January, 2026',
  'the 15th of Jan 2026',
  '15-Jan-2026',
  '15Jan2026',
  '15. Jan 2026',
  '2026-Jan-15',
  'Thursday, January 15, 2026',
  'Thu 2026-01-15',
  'EOD 2026-01-15',
  '2026-01-15 - 3 things',
])('%s ends with that day', (date) => {
  expect(fuse(date)).toEqual({ kind: 'time', label: '2026-01-15', due: Date.UTC(2026, 0, 16) });
});

test.each([
  'March 2026',
  'Mar 2026',
  'March, 2026',
  'March of 2026',
  'Mar-2026',
  '2026-03',
  '2026/3',
  '03/2026',
  '3/2026',
  '2026 March',
  'end of March 2026',
  'the end of 2026-03',
  'mid-March 2026',
  'Q1 2026',
  '2026-Q1',
  '2026Q1',
])('%s ends with that month', (date) => expect(due(date)).toBe('2026-04-01T00:00:00.000Z'));

test.each([
  ['2026-06-15T11:30Z', '11:30:00'],
  ['2026-06-15T11:30:20.5Z', '11:30:20'],
  ['2026-06-15T11:30+02:00', '09:30:00'],
  ['2026-06-15T11:30:00-0530', '17:00:00'],
  ['2026-06-15T11:30+02', '09:30:00'],
  ['2026-06-15 11:30 +02:00', '09:30:00'],
  ['2026-06-15 11:30 UTC', '11:30:00'],
  ['2026-06-15 11:30 UTC+2', '09:30:00'],
  ['2026-06-15 11:30 GMT +2', '09:30:00'],
  ['2026-06-15 9:05 PDT', '16:05:00'],
  ['June 15, 2026 at 5pm UTC', '17:00:00'],
  ['June 15, 2026, 12:15 AM UTC', '00:15:00'],
  ['2026-06-15 11:30', '02:30:00'],
  ['2026-06-15 11:30 - 2 retries', '02:30:00'],
])('%s, with the policy in Tokyo', (date, time) => {
  expect(due(date, 'Asia/Tokyo')).toBe(`2026-06-15T${time}.000Z`);
});

test.each([
  ['2026-06-15', 'Pacific/Kiritimati', '2026-06-15T10:00'],
  ['2026-06-15', 'America/Los_Angeles', '2026-06-16T07:00'],
  ['2026-01', 'Asia/Kathmandu', '2026-01-31T18:15'],
  ['2026-03-29', 'Europe/Berlin', '2026-03-29T22:00'],
  ['2018-11-03', 'America/Sao_Paulo', '2018-11-04T03:00'],
  ['2026-10-25 02:30', 'Europe/Berlin', '2026-10-25T01:30'],
  ['end of 2026', 'UTC', '2027-01-01T00:00'],
  ['2028-02-29', 'UTC', '2028-03-01T00:00'],
  ['9999-12-31', 'UTC', '+010000-01-01T00:00'],
])('%s in %s ends at %s', (date, timeZone, end) => expect(due(date, timeZone)).toBe(`${end}:00.000Z`));

test('a day ends exactly when the zone first shows the next', () => {
  const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
  const property = fc.property(zones, fc.integer({ min: 16_000, max: 25_000 }), (zone, days) => {
    const end = instantOf(zone, days * 86_400_000);
    const day = dayIn('UTC', new Date(days * 86_400_000));
    expect(dayIn(zone, new Date(end))).toBe(day);
    expect(new Date(end).toLocaleDateString('sv', { timeZone: zone })).toBe(day);
    expect(dayIn(zone, new Date(end - 3_600_001)) < day).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test.each(['3/9/2026', '9/3/2026', '03.09.2026', '3-9-2026', '3/9/26'])(
  '%s has its later reading',
  (date) => {
    expect(fuse(date)).toMatchObject({ label: '2026-09-03', earlier: '2026-03-09' });
  },
);

test('a date that reads the same both ways is not ambiguous', () => {
  expect(fuse('03/3/2026')).toMatchObject({ label: '2026-03-03', earlier: undefined });
});

test.each([
  '2026-13-01',
  '2026-02-30',
  '2027-02-29',
  '2026-00-10',
  '2026-06-31',
  '2026-15-01',
  '13/13/2026',
  '2/30/2026',
  '31.04.2026',
  'February 30, 2026',
  '2026-13',
  '2026-06-15T25:00Z',
  '2026-06-15 10:61',
])('%s is impossible', (date) => expect(fusesIn(`// HACK until ${date}`)).toEqual(['impossible']));

test.each([
  '2023.10',
  '2023.10 release',
  '2024.1.0',
  '2024.3.1',
  '2024.10.15 release',
  '2024.10.15.2',
  '3.10.12',
  '10.0.2019',
  '10.0.2004',
  '0.9.2020',
  '14.28.2019',
  '1.2.2024.5',
  'v2024-01',
  '2000 iterations',
  '2019-20',
  '2000/60',
  '2019-2020',
  '1/2',
  '12345678',
  '2024-01-15abc',
  'May',
  'Marching 2020',
])('%s is not a date', (text) => {
  const kinds = bombsIn(`// TODO: remove after ${text}`).map((bomb) => bomb.fuse.kind);
  expect(kinds.filter((kind) => kind !== 'manifest')).toEqual([]);
});
