import type { Result } from '../check/result.js';
import type { Finding, Status } from '../finding.js';
import { ownPackage } from '../package.js';
import { printableJson } from '../text/printable.js';
import { plural } from '../text/words.js';
import { urlPath } from './url-path.js';

/** Code scanning refuses a run with more results. */
const MAX_RESULTS = 25_000;

/** In the order in which they are kept when there are too many. */
const LEVELS: Record<Status, string> = { blocking: 'error', notice: 'note', baselined: 'warning' };

/** A SARIF 2.1.0 log with one run. Known debt is only in a listing: code scanning would open alerts for it. */
export function renderSarif(result: Result): string {
  const all = Object.keys(LEVELS)
    .filter((status) => status !== 'baselined' || result.scope === 'list')
    .flatMap((wanted) => result.findings.filter(({ status }) => status === wanted));
  const findings = all.slice(0, MAX_RESULTS);
  const ruleIndex = new Map([...new Set(findings.map(ruleId))].map((id, index) => [id, index]));
  const omitted = all.length - findings.length;
  const notifications = result.errors.map((text) => ({ level: 'error', message: { text } }));
  if (omitted > 0) {
    const text = `${plural(omitted, 'finding')} left out: code scanning takes ${MAX_RESULTS} at most.`;
    notifications.push({ level: 'warning', message: { text } });
  }
  const run = {
    tool: {
      driver: {
        name: 'Pawl',
        semanticVersion: ownPackage().version,
        rules: [...ruleIndex.keys()].map((id) => ({ id, shortDescription: { text: id } })),
      },
    },
    invocations: [
      { executionSuccessful: result.errors.length === 0, toolExecutionNotifications: notifications },
    ],
    automationDetails: categoryOf(result),
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => resultOf(finding, ruleIndex.get(ruleId(finding))!, result.baseline)),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return printableJson(log);
}

/** Code scanning closes the alerts that a log lacks, but only those of the log's own category. */
function categoryOf({ scope, gates, errors, skipped }: Result): { id: string } | undefined {
  const kind = errors.length + skipped.length > 0 ? 'incomplete' : scope;
  return kind === 'all' ? undefined : { id: `pawl-${kind}/${gates.join('+') || 'none'}/` };
}

function ruleId({ gate, rule }: Finding): string {
  return `${gate}/${rule}`;
}

function resultOf(finding: Finding, ruleIndex: number, baseline: string | null): object {
  const { status, message, remedy, fingerprint, reason } = finding;
  const known = status === 'baselined';
  return {
    ruleId: ruleId(finding),
    ruleIndex,
    level: LEVELS[status],
    message: { text: withoutLinks(remedy && !known ? `${message}\n${remedy}` : message) },
    locations: [{ physicalLocation: locationOf(finding, baseline) }],
    // Code scanning reads this key alone, and makes up a less stable value when it is missing.
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    suppressions: known ? [{ kind: 'external', justification: reason }] : [],
  };
}

/** Code scanning refuses a result with no file, so such a one is put where it would be recorded. */
function locationOf({ path, line, column }: Finding, baseline: string | null): object {
  return {
    artifactLocation: { uri: urlPath(path ?? baseline ?? 'pawl.baseline'), uriBaseId: '%SRCROOT%' },
    region: path !== null && line ? { startLine: line, startColumn: column || undefined } : { startLine: 1 },
  };
}

/** Even SARIF's plain text reads `[text](target)` as a link. */
function withoutLinks(text: string): string {
  return text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
}
