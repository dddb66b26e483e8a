import type { Result } from '../check/result.js';

export function renderAnnotations(_result: Result): string {
  throw new Error('not built yet');
}
