import type { Result } from '../check/result.js';
import type { Finding } from '../finding.js';
import { printable } from '../text/printable.js';
import { truncate } from '../text/words.js';

/** The runner drops a step's annotations past this many of a level. */
const MAX_PER_LEVEL = 10;
/** It cuts a message at 4,096 characters; the way out must survive a long message. */
const MAX_PART = 2000;

type Level = 'error' | 'warning' | 'notice';

/** Workflow commands that make GitHub Actions show the findings beside their lines. */
export function renderAnnotations({ findings, errors }: Pick<Result, 'findings' | 'errors'>): string {
  const first = (wanted: Finding['status']): Finding[] =>
    findings.filter(({ status }) => status === wanted).slice(0, MAX_PER_LEVEL);
  const failures = [
    ...errors.map((error) => annotation('error', { title: 'Pawl could not decide' }, [error])),
    ...first('blocking').map((finding) => annotate('error', finding)),
  ];
  const notices = first('notice').map((finding) => annotate('notice', finding));
  return [...failures.slice(0, MAX_PER_LEVEL), ...notices].join('');
}

export function renderWarnings(messages: readonly string[]): string {
  const shown = messages.slice(0, MAX_PER_LEVEL);
  return shown.map((message) => annotation('warning', { title: 'Pawl' }, [message])).join('');
}

function annotate(level: Level, { gate, rule, path, line, column, message, remedy }: Finding): string {
  const place = path === null ? {} : { file: path, line, col: line === null ? null : column };
  const title = truncate(`Pawl ${gate}/${rule}`, 200);
  return annotation(level, { ...place, title }, remedy ? [message, remedy] : [message]);
}

function annotation(
  level: Level,
  properties: Record<string, string | number | null | undefined>,
  parts: readonly string[],
): string {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value ? [`${key}=${escaped(String(value)).replace(/[:,]/g, encodeURIComponent)}`] : [],
  );
  return `::${level} ${pairs.join(',')}::${escaped(parts.map((part) => truncate(part, MAX_PART)).join('\n'))}\n`;
}

/** The runner decodes a message before logging it, so each of its lines is made harmless too. */
function escaped(text: string): string {
  return text.replace(/[^\r\n]+/g, printable).replace(/[%\r\n]/g, encodeURIComponent);
}
