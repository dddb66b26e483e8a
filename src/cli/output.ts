import { bareResult, type Result } from '../check/result.js';
import { PawlError } from '../errors.js';
import { renderJson } from '../report/json.js';
import { oneOf } from './shared-flags.js';
import type { Terminal } from './terminal.js';

export const FORMATS = ['text', 'json', 'sarif', 'github', 'gitlab', 'azure'] as const;

export type Format = (typeof FORMATS)[number];

export function parseFormat(typed = 'text'): Format {
  return oneOf('--format', typed, FORMATS);
}

/** Writes the result to standard output, and its errors to standard error. */
export async function printResult(
  terminal: Terminal,
  format: Format,
  result: Result,
  asText: () => string,
): Promise<void> {
  for (const error of result.errors) terminal.warn(error);
  if (format === 'json') terminal.print(renderJson(result));
  else if (format === 'sarif') terminal.print((await import('../report/sarif.js')).renderSarif(result));
  else if (format === 'github')
    terminal.print((await import('../report/annotations.js')).renderAnnotations(result) + asText());
  else if (format === 'gitlab') terminal.print((await import('../report/gitlab.js')).renderGitlab(result));
  else if (format === 'azure')
    terminal.print((await import('../report/azure.js')).renderAzure(result) + asText());
  else terminal.print(asText());
}

/** Runs `work`. If that cannot decide, a program reading JSON still gets a result that says why. */
export async function reportingFailure<T>(
  terminal: Terminal,
  format: string,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const result = error instanceof PawlError && bareResult([], [error.message]);
    if (result && format === 'json') terminal.print(renderJson(result));
    if (result && format === 'gitlab')
      terminal.print((await import('../report/gitlab.js')).renderGitlab(result));
    throw error;
  }
}
