import type { Result } from '../check/result.js';

const RESULT_VERSION = 1;

export function renderJson({ ok, findings, ...rest }: Result): string {
  return `${JSON.stringify({ version: RESULT_VERSION, ok, findings, ...rest })}\n`;
}
