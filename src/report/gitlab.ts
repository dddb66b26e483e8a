import type { Result } from '../check/result.js';
import { printableJson } from '../text/printable.js';
import { truncate } from '../text/words.js';

const SEVERITY = { blocking: 'major', baselined: 'minor', notice: 'info' } as const;
const MAX_DESCRIPTION = 1000;

/** A GitLab Code Quality report. Every issue needs a file and a line, so those with none go on the baseline's first. */
export function renderGitlab({ findings, errors, baseline, scope }: Result): string {
  const locate = (path: string | null, line: number | null): object => ({
    path: path ?? baseline ?? 'pawl.json',
    lines: { begin: line ?? 1 },
  });
  const failures = errors.map((error, index) => ({
    description: truncate(`Pawl could not decide: ${error}`, MAX_DESCRIPTION),
    check_name: 'pawl/undecided',
    fingerprint: `undecided:${index + 1}`,
    severity: 'blocker',
    location: locate(null, null),
  }));
  const issues = findings
    .filter(({ status }) => status !== 'baselined' || scope === 'list')
    .map(({ gate, rule, path, line, message, remedy = '', status, fingerprint }) => ({
      description: `${truncate(message, MAX_DESCRIPTION)} ${remedy}`.trim(),
      check_name: `${gate}/${rule}`,
      fingerprint,
      severity: SEVERITY[status],
      location: locate(path, line),
    }));
  return printableJson([...failures, ...issues]);
}
