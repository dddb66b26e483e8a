import type { Result } from '../check/result.js';

export function renderSarif(_result: Result): string {
  throw new Error('not built yet');
}
