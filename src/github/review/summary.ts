import { countBy } from '../../collections.js';
import { POLICY_GATE, type Finding } from '../../finding.js';
import { byDueDate } from '../../report/list.js';
import { urlPath } from '../../report/url-path.js';
import { plural } from '../../text/words.js';
import type { Job } from '../job/job.js';
import { code, prose } from './markdown.js';
import type { PlacedResult } from './placement.js';

/** Bytes for one list. GitHub takes 65,536 characters in a comment and 1 MiB in a job summary. */
export const LIST_BYTES = { comment: 8_000, issue: 25_000, jobSummary: 150_000 };

export interface Report {
  result: PlacedResult;
  /** The commit that the findings' lines refer to. */
  commit: string | null;
  /** Markdown, about this event. */
  notes: string[];
}

export interface Layout {
  listBytes: number;
  /** Findings that have a comment of their own, and so are only counted. */
  commented?: ReadonlySet<Finding> | undefined;
}

export function renderSummary(job: Job, report: Report, { listBytes, commented }: Layout): string {
  const { result, commit, notes } = report;
  const loosened = result.findings.filter(({ gate }) => gate === POLICY_GATE);
  const inCode = result.findings.filter(({ gate }) => gate !== POLICY_GATE);
  const blocking = inCode.filter(({ status }) => status === 'blocking');
  const uncommented = blocking.filter((finding) => !commented?.has(finding));
  const notices = inCode.filter(({ status }) => status === 'notice');
  const list = (title: string, findings: readonly Finding[]): string =>
    section(title, findings, (finding) => listItem(job, finding, commit), listBytes);
  const isApproved = loosened.every(({ status }) => status !== 'blocking');

  return paragraphs([
    `### ${prose(job.title)}: ${verdictOf(result)}`,
    section('Why Pawl could not decide', result.errors, (error) => `Error: ${prose(error, 1500)}`, listBytes),
    gateTable(result),
    commented?.size && `${plural(commented.size, 'finding has', 'findings have')} a line comment.`,
    list(uncommented.length < blocking.length ? 'Also blocking' : 'Blocking', uncommented),
    list(isApproved ? 'Loosened, with approval' : 'Loosened, without approval', loosened),
    ...notes,
    list('Bombs due soon', byDueDate(notices.filter(isDueSoon))),
    list(
      'Notices',
      notices.filter((finding) => !isDueSoon(finding)),
    ),
    commit && `<sub>Commit ${commit.slice(0, 12)}</sub>`,
  ]);
}

export function isDueSoon({ gate, rule, status }: Finding): boolean {
  return gate === 'bombs' && status === 'notice' && rule === 'due-soon';
}

export function paragraphs(parts: readonly unknown[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

export function section<T>(
  title: string,
  items: readonly T[],
  render: (item: T) => string,
  bytes: number,
): string {
  const lines: string[] = [];
  let room = bytes;
  for (const item of items) {
    const line = `- ${render(item)}`;
    room -= Buffer.byteLength(line) + 1;
    if (room < 0) break;
    lines.push(line);
  }
  if (lines.length < items.length) lines.push(`- … and ${items.length - lines.length} more.`);
  return items.length === 0 ? '' : `#### ${title}\n\n${lines.join('\n')}`;
}

export function listItem({ webUrl }: Job, finding: Finding, commit: string | null): string {
  const { gate, rule, path, line, message, remedy, status } = finding;
  const wayOut = status === 'blocking' && remedy && gate !== POLICY_GATE ? ` — ${prose(remedy, 300)}` : '';
  const what = `${code(`${gate}/${rule}`, 100)}: ${prose(message)}${wayOut}`;
  if (path === null) return what;
  const where = code(line === null ? path : `${path}:${line}`);
  const canLink = webUrl && commit && path.length < 300 && !path.split('/').includes('..');
  return canLink
    ? `[${where}](${webUrl}/blob/${commit}/${urlPath(path)}${line === null ? '' : `#L${line}`}) ${what}`
    : `${where} ${what}`;
}

function verdictOf({ ok, errors, findings }: PlacedResult): string {
  if (errors.length > 0) return 'could not decide';
  const blocking = findings.filter(({ status }) => status === 'blocking').length;
  return ok ? 'passed' : `rejected, ${plural(blocking, 'blocking finding')}`;
}

function gateTable({ gates, findings, fixed }: PlacedResult): string {
  const counts = countBy(findings, ({ gate, status }) => `${gate} ${status}`);
  const rows = gates.map((gate) => {
    const cells = [gate, counts.get(`${gate} blocking`), fixed[gate], counts.get(`${gate} baselined`)];
    return `| ${cells.map((cell) => cell ?? 0).join(' | ')} |`;
  });
  return rows.length === 0
    ? ''
    : ['| Gate | New | Fixed | Remaining |', '| --- | --: | --: | --: |', ...rows].join('\n');
}
