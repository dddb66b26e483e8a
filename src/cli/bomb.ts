import { locate, policyOf, readSettings } from '../check/settings/files.js';
import { EXIT } from '../check/result.js';
import { PawlError } from '../errors.js';
import { openRepository } from '../git/repository.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import { defaultPolicy } from '../policy/parse.js';
import type { Policy } from '../policy/schema.js';
import { printable } from '../text/printable.js';
import { oneLine, plural } from '../text/words.js';
import { readDate, type Period } from '../time/dates.js';
import { addMonths, DAY, HOUR, MINUTE, WEEK } from '../time/spans.js';
import { daysLeft, isoDay, isoMinute, wallAt } from '../time/zone.js';
import { defineCommand } from './command.js';
import { hostFor, sharedFlags } from './shared-flags.js';

const USAGE = 'pawl bomb WHEN TEXT [options]';
const SPAN = /^(\d{1,5}) ?(m|h|d|w|mo|y|(?:min|minute|hour|day|week|month|year)s?)$/;

export const command = defineCommand({
  usage: USAGE,
  description:
    'Prints a comment with a use-by date, to paste beside temporary code. WHEN is a date, or a span in\nminutes (m), hours (h), days (d), weeks (w), months (mo) or years (y).',
  flags: {
    config: sharedFlags.config,
    now: { ...sharedFlags.now, help: 'Count from this time, such as 2027-01-31T12:00:00Z.' },
  },
  operands: Infinity,
  examples: [
    ['pawl bomb 30m "trying a cache"', 'An experiment that cannot be committed after half an hour'],
    ['pawl bomb 2w "retry until the proxy is fixed"', 'Two weeks from today'],
    ['pawl bomb 2027-01-31 "old price list"', 'Until that day has ended'],
  ],
  async run(values, [when, ...words], terminal) {
    const text = oneLine(printable(words.join(' ')));
    if (when === undefined || text === '')
      throw new PawlError(`Say when it expires and what it is for. Usage: ${USAGE}`);
    const host = hostFor(terminal, values);
    const { timeZone, gates } = await policyHere(host, values.config);
    const now = host.now.getTime();
    const { label, end } = deadlineOf(when, now, timeZone);

    if (end <= now) throw new PawlError(`${label} has already passed.`);
    const days = daysLeft(timeZone, now, end);
    if (days > (gates.bombs.maxDays ?? Infinity))
      throw new PawlError(
        `${label} is ${plural(days, 'day')} ahead, and the policy's "maxDays" allows ${gates.bombs.maxDays}.`,
      );
    terminal.print(`// HACK until ${label}: ${text}\n`);
    return EXIT.passed;
  },
});

/** Outside a repository the defaults will do. */
async function policyHere(host: Host, config: string | undefined): Promise<Policy> {
  const git = await openRepository(host).catch((error: unknown) => {
    if (config === undefined && error instanceof PawlError) return null;
    throw error;
  });
  return git
    ? policyOf(await readSettings(worktreeSnapshot(git), locate(git.folder, host.cwd, config)))
    : defaultPolicy();
}

function deadlineOf(when: string, now: number, timeZone: string): Period {
  const [, count, unit] = SPAN.exec(when) ?? [];
  const written = unit ? dateAfter(Number(count), unit, now, timeZone) : when.trim();
  const date = readDate(written, timeZone);
  if (date?.text !== written)
    throw new PawlError(
      `WHEN: expected a span such as 30m, 2h, 3d or 2w, or a date such as 2027-01-31, but found "${when}".`,
    );
  const [reading, other] = date.readings;
  if (!reading) throw new PawlError(`WHEN: there is no such date as ${when}.`);
  if (other) throw new PawlError(`WHEN: ${when} is ambiguous. Write ${reading.label} or ${other.label}.`);
  return reading;
}

function dateAfter(count: number, unit: string, now: number, timeZone: string): string {
  const today = wallAt(timeZone, now);
  if (/^(?:mo|y)/.test(unit)) return isoDay(addMonths(today, unit[0] === 'y' ? 12 * count : count));
  if (/^[dw]/.test(unit)) return isoDay(today + count * (unit[0] === 'w' ? WEEK : DAY));
  return isoMinute(Math.ceil(now / MINUTE) * MINUTE + count * (unit[0] === 'h' ? HOUR : MINUTE));
}
