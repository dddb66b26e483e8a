import type { Result } from '../check/result.js';
import { groupBy } from '../collections.js';
import type { Finding, FindingFacts } from '../finding.js';
import { printable } from '../text/printable.js';
import { plural, truncate } from '../text/words.js';
import { floodsIn, type Flood } from './floods.js';
import type { Paint } from './paint.js';

const MAX_SHOWN = { blocking: 100, notice: 20 };
const MAX_MESSAGE = 600;

/** The verdict for a person: what blocks and the way out, then one closing line. Errors go to standard error. */
export function renderText(result: Result, paint: Paint, command: string): string {
  const blocking = result.findings.filter(({ status }) => status === 'blocking');
  const { floods, rest } = floodsIn(blocking);
  const notices = floodsIn(result.findings.filter(({ status }) => status === 'notice'));
  const baseline = printable(result.baseline ?? 'pawl.baseline');
  const lines = [
    ...notices.floods.flatMap((flood) => floodLines(flood, paint)),
    ...notices.rest.slice(0, MAX_SHOWN.notice).map((finding) => headline(finding, paint)),
    ...overflow(notices.rest.length - MAX_SHOWN.notice, 'notice'),
  ];
  if (lines.length > 0 && blocking.length > 0) lines.push('');
  for (const flood of floods) {
    lines.push(...floodLines(flood, paint));
    const { remedy } = flood.findings[0]!;
    if (remedy) lines.push(`  ${paint('cyan', printable(remedy))}`);
    if (flood.acceptArguments !== null)
      lines.push(
        `  To keep these as known debt, run this and stage ${baseline}:`,
        `    ${paint('bold', printable(`${command} ${flood.acceptArguments}`))}`,
      );
    lines.push('');
  }
  lines.push(
    ...rest.slice(0, MAX_SHOWN.blocking).flatMap((finding) => [...detail(finding, paint), '']),
    ...overflow(rest.length - MAX_SHOWN.blocking, 'blocking finding'),
  );
  const acceptable = blocking.filter((finding) => finding.acceptable).length;
  if (rest.some((finding) => finding.acceptable)) {
    const all = acceptable === 1 ? 'it' : floods.length > 0 ? 'them all' : 'them';
    const which = acceptable === blocking.length ? all : `${acceptable} of them`;
    lines.push(
      `To keep ${which} as known debt, run this and stage ${baseline}:`,
      `  ${paint('bold', `${printable(command)} --accept --reason "why it has to stay"`)}`,
    );
  }
  lines.push(closingLine(result, blocking.length, paint));
  return `${lines.join('\n')}\n`;
}

export function placeOf({ path, line, column }: FindingFacts): string {
  if (path === null) return '(no file)';
  return line === null ? path : column === null ? `${path}:${line}` : `${path}:${line}:${column}`;
}

export function headline(finding: Finding, paint: Paint): string {
  const { status, gate, rule, message } = finding;
  const label =
    status === 'blocking' ? paint('red', 'error') : paint(status === 'notice' ? 'yellow' : 'dim', status);
  const kind = paint('dim', printable(`[${gate}/${rule}]`));
  return `${paint('bold', printable(`${placeOf(finding)}:`))} ${label}: ${printable(truncate(message, MAX_MESSAGE))} ${kind}`;
}

function floodLines({ title, findings, examples, listedBy }: Flood, paint: Paint): string[] {
  return [
    `${paint('bold', printable(title))}, such as:`,
    ...examples.map((finding) => headline(finding, paint)),
    `  … and ${findings.length - examples.length} more; ${printable(listedBy)} gives them all.`,
  ];
}

function detail(finding: Finding, paint: Paint): string[] {
  const { excerpt, line, column, remedy } = finding;
  const lines = [headline(finding, paint)];
  if (excerpt && excerpt.text !== '') {
    const gutter = ' '.repeat(String(line).length);
    lines.push(`  ${paint('dim', `${line} |`)} ${printable(excerpt.text)}`);
    const indent = ' '.repeat(printable(excerpt.text.slice(0, Math.max(0, excerpt.column - 1))).length);
    if (column !== null) lines.push(`  ${paint('dim', `${gutter} |`)} ${indent}${paint('red', '^')}`);
  }
  if (remedy) lines.push(`  ${paint('cyan', printable(remedy))}`);
  return lines;
}

function overflow(count: number, noun: string): string[] {
  return count > 0 ? [`… and ${plural(count, `more ${noun}`)}; --format json gives them all.`] : [];
}

function closingLine(result: Result, blocking: number, paint: Paint): string {
  const known = result.findings.filter(({ status }) => status === 'baselined').length;
  const fixed = Object.values(result.fixed).reduce((sum, count) => sum + count, 0);
  const facts = [
    blocking > 0 && plural(blocking, 'blocking finding'),
    `${plural(result.files.judged, 'file')} judged`,
    result.files.binary > 0 && `${plural(result.files.binary, 'binary', 'binaries')} not searched`,
    known > 0 && `${known} known`,
    fixed > 0 && `${fixed} fixed`,
  ];
  const skipped = [...groupBy(result.skipped, ({ why }) => why)].map(
    ([why, tools]) => `; skipped ${printable(tools.map(({ tool }) => tool).join(', '))}: ${printable(why)}`,
  );
  const verdict =
    result.errors.length > 0
      ? paint('red', 'could not decide')
      : result.ok
        ? paint('green', 'passed')
        : paint('red', 'rejected');
  return `pawl: ${verdict} (${facts.filter(Boolean).join(', ')}${skipped.join('')})`;
}
