import { countBy } from '../../collections.js';
import { isLoosening, type Finding } from '../../finding.js';
import { floodsIn, type Flood } from '../../report/floods.js';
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
  const loosened = result.findings.filter(isLoosening);
  const inCode = result.findings.filter((finding) => !isLoosening(finding));
  const blocking = floodsIn(inCode.filter(({ status }) => status === 'blocking'));
  const uncommented = blocking.rest.filter((finding) => !commented?.has(finding));
  const notices = inCode.filter(({ status }) => status === 'notice');
  const remarks = floodsIn(notices.filter((finding) => !isDueSoon(finding)));
  const item = (each: Flood | Finding): string =>
    'examples' in each ? floodItem(job, each, commit) : listItem(job, each, commit);
  const list = (title: string, items: readonly (Flood | Finding)[]): string =>
    section(title, items, item, listBytes);
  const isApproved = loosened.every(({ status }) => status !== 'blocking');

  return paragraphs([
    `### ${prose(job.title)}: ${verdictOf(result)}`,
    section('Why Pawl could not decide', result.errors, (error) => `Error: ${prose(error, 1500)}`, listBytes),
    gateTable(result),
    section(
      'Tools skipped',
      result.skipped,
      ({ tool, why }) => `${code(tool)}: ${prose(why)}`,
      listBytes / 4,
    ),
    commented?.size && `${plural(commented.size, 'finding has', 'findings have')} a line comment.`,
    list(commented?.size ? 'Also blocking' : 'Blocking', [...blocking.floods, ...uncommented]),
    list(isApproved ? 'Loosened, with approval' : 'Loosened, without approval', loosened),
    ...notes,
    list('Bombs due soon', byDueDate(notices.filter(isDueSoon))),
    list('Notices', [...remarks.floods, ...remarks.rest]),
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
  const wayOut = status === 'blocking' && remedy && !isLoosening(finding) ? ` — ${prose(remedy, 300)}` : '';
  const what = `${code(`${gate}/${rule}`, 100)}: ${prose(message)}${wayOut}`;
  if (path === null) return what;
  const where = code(line === null ? path : `${path}:${line}`);
  const canLink = webUrl && commit && path.length < 300 && !path.split('/').includes('..');
  return canLink
    ? `[${where}](${webUrl}/blob/${commit}/${urlPath(path)}${line === null ? '' : `#L${line}`}) ${what}`
    : `${where} ${what}`;
}

function floodItem(job: Job, flood: Flood, commit: string | null): string {
  const { title, findings, examples, acceptArguments } = flood;
  const accept = acceptArguments && code(`${job.baselineCommand} ${acceptArguments}`, 600);
  return [
    `${prose(title)}, such as:`,
    ...examples.map((finding) => listItem(job, finding, commit)),
    `… and ${findings.length - examples.length} more.${accept ? ` To keep them all as known debt: ${accept}` : ''}`,
  ].join('\n  - ');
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
