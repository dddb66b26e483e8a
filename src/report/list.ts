import type { Result } from '../check/result.js';
import { countBy, groupBy } from '../collections.js';
import { compareText, type Finding } from '../finding.js';
import { plural } from '../text/words.js';
import type { Paint } from './paint.js';
import { headline } from './text.js';

/** Findings with a deadline come first, the earliest on top; the rest keep their order. */
export function byDueDate(findings: readonly Finding[]): Finding[] {
  const time = ({ due }: Finding): number => (due === undefined ? Number.MAX_SAFE_INTEGER : Date.parse(due));
  return findings.toSorted((a, b) => time(a) - time(b));
}

/** Every finding on a line of its own, by gate. */
export function renderList({ findings }: Result, paint: Paint): string {
  const groups = [...groupBy(findings, ({ gate }) => gate)].sort(([a], [b]) => compareText(a, b));
  const sections = groups.map(([gate, own]) => {
    const lines = own.map((finding) => `  ${headline(finding, paint)}\n`);
    return `${paint('bold', `${gate} (${own.length})`)}\n${lines.join('')}\n`;
  });
  const counts = [...countBy(findings, ({ status }) => status)].map(
    ([status, count]) => `${count} ${status}`,
  );
  return `${sections.join('')}pawl: ${plural(findings.length, 'finding')}${counts.length > 0 ? ` (${counts.join(', ')})` : ''}\n`;
}
