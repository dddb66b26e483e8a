import type { Diff } from '../diff/diff.js';
import type { Status } from '../finding.js';
import type { Observation } from './entry.js';

export interface Circumstances {
  baselined: boolean;
  hasBaseline: boolean;
  /** Null when the whole work tree is judged, and not a change. */
  diff: Diff | null;
  listing: boolean;
}

/** Null for a finding that is not this run's to mention. */
export function statusOf(
  finding: Observation,
  { baselined, hasBaseline, diff, listing }: Circumstances,
): Status | null {
  if (baselined) return 'baselined';
  const isOwn = (): boolean =>
    diff === null || (finding.path !== null && diff.adds(finding.path, finding.line));
  switch (finding.treatment) {
    case 'debt':
      // With no baseline, the lines a change leaves alone stand in for one.
      return hasBaseline || isOwn() ? 'blocking' : 'baselined';
    case 'overdue':
    case 'error':
      return 'blocking';
    case 'forbidden':
      return isOwn() ? 'blocking' : 'notice';
    case 'remark':
      return isOwn() ? 'notice' : null;
    case 'notice':
      return 'notice';
    case 'inventory':
      return listing ? 'notice' : null;
  }
}
