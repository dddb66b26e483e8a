import type { Standing } from '../check/progress/standing.js';
import type { Result } from '../check/result.js';
import { countBy, groupBy } from '../collections.js';
import { compareText, type Finding } from '../finding.js';
import { describeGoal } from '../policy/goal.js';
import { printable } from '../text/printable.js';
import { plural, truncate } from '../text/words.js';
import type { Paint } from './paint.js';
import { headline, placeOf } from './text.js';

/** Findings with a deadline come first, the earliest on top; the rest keep their order. */
export function byDueDate(findings: readonly Finding[]): Finding[] {
  const time = ({ due }: Finding): number => (due === undefined ? Number.MAX_SAFE_INTEGER : Date.parse(due));
  return findings.toSorted((a, b) => time(a) - time(b));
}

/** The bombs that wait for each of the project's own releases, the earliest first. */
export function byRelease(findings: readonly Finding[]): [release: string, bombs: Finding[]][] {
  const waiting = findings.filter(({ release }) => release !== undefined);
  return [...groupBy(waiting, ({ release }) => release!)].sort(([a], [b]) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
}

export function usesLeftOf({ usesLeft }: Finding): string {
  return usesLeft === undefined ? '' : `${plural(usesLeft, 'use')} left`;
}

export function describeStanding({ count, pace, state }: Standing): string {
  const verdict = {
    met: 'met',
    missed: 'missed',
    'on-pace': `on pace (${pace} allowed today)`,
    behind: `behind (${pace} allowed today)`,
  };
  return `${count} left, ${verdict[state]}`;
}

/** Every finding on a line of its own, by gate. */
export function renderList({ findings }: Result, goals: readonly Standing[], paint: Paint): string {
  const told = findings.filter(({ gate }) => gate !== 'goals');
  const groups = [...groupBy(told, ({ gate }) => gate)].sort(([a], [b]) => compareText(a, b));
  const sections = groups.map(([gate, own]) =>
    section(
      gate,
      own.map((finding) => headline(finding, paint) + usesNote(finding)),
      paint,
    ),
  );
  const standings = goals.map(
    (standing) => `${printable(describeGoal(standing.goal))}: ${describeStanding(standing)}`,
  );
  if (standings.length > 0) sections.push(section('goals', standings, paint));
  const counts = [...countBy(told, ({ status }) => status)].map(([status, count]) => `${count} ${status}`);
  return `${sections.join('')}pawl: ${plural(told.length, 'finding')}${counts.length > 0 ? ` (${counts.join(', ')})` : ''}\n`;
}

/** A Markdown task list, to paste into the release's issue. */
export function renderChecklist({ findings }: Result, release: string, paint: Paint): string {
  const sections = byRelease(findings).map(([due, own]) => {
    const tasks = own.map(
      (bomb) => `- [ ] ${printable(`${placeOf(bomb)}: ${truncate(bomb.message, 300)}`)}${usesNote(bomb)}`,
    );
    return section(printable(due), tasks, paint);
  });
  return `${sections.join('')}pawl: ${plural(findings.length, 'thing')} to do before ${printable(release)}\n`;
}

function section(title: string, lines: readonly string[], paint: Paint): string {
  return `${paint('bold', `${title} (${lines.length})`)}\n${lines.map((line) => `  ${line}\n`).join('')}\n`;
}

function usesNote(finding: Finding): string {
  return finding.usesLeft === undefined ? '' : ` (${usesLeftOf(finding)})`;
}
