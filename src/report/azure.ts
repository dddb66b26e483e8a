import type { Result } from '../check/result.js';
import type { Finding } from '../finding.js';
import { printable } from '../text/printable.js';
import { truncate } from '../text/words.js';

const MAX_PER_LEVEL = 100;
const MAX_MESSAGE = 2000;

/** Logging commands that make Azure Pipelines list the findings as errors and warnings. */
export function renderAzure({ findings, errors }: Result): string {
  const issues = (wanted: Finding['status'], type: string): string[] =>
    findings
      .filter(({ status }) => status === wanted)
      .slice(0, MAX_PER_LEVEL)
      .map(({ gate, rule, path, line, column, message, remedy = '' }) =>
        logIssue(
          { type, sourcepath: path, linenumber: line, columnnumber: column, code: `${gate}/${rule}` },
          `${truncate(message, MAX_MESSAGE)} ${remedy}`.trim(),
        ),
      );
  return [
    ...errors.map((error) =>
      logIssue({ type: 'error' }, truncate(`Pawl could not decide: ${error}`, MAX_MESSAGE)),
    ),
    ...issues('blocking', 'error'),
    ...issues('notice', 'warning'),
  ].join('');
}

function logIssue(properties: Record<string, string | number | null>, message: string): string {
  const pairs = Object.entries(properties).map(([key, value]) =>
    value ? `${key}=${escaped(String(value)).replace(/[;\]]/g, encodeURIComponent)};` : '',
  );
  return `##vso[task.logissue ${pairs.join('')}]${escaped(message)}\n`;
}

/** The agent decodes a message before logging it, so each of its lines is made harmless too. */
function escaped(text: string): string {
  return text
    .replace(/[^\r\n]+/g, printable)
    .replaceAll('%', '%AZP25')
    .replace(/[\r\n]/g, encodeURIComponent);
}
