import type { Result } from '../check/result.js';
import { printableJson } from '../text/printable.js';

const RESULT_VERSION = 1;

export function renderJson({ ok, findings, ...rest }: Result): string {
  return printableJson({ version: RESULT_VERSION, ok, findings, ...rest });
}
