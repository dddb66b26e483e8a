import type { Finding } from '../finding.js';

export interface Skipped {
  tool: string;
  why: string;
}

export interface Result {
  /** Nothing blocks, and every gate could look. */
  ok: boolean;
  /** Sorted by place. Loosening has the gate `policy`. */
  findings: Finding[];
  /** Why Pawl could not decide, a message each. */
  errors: string[];
  /** The gates that ran. */
  gates: string[];
  /** Whether the run judged the whole tree by every gate, a part of that, or was a listing. */
  scope: 'all' | 'part' | 'list';
  /** The policy's tools that did not run. */
  skipped: Skipped[];
  /** By gate: baseline entries whose findings are gone. */
  fixed: Record<string, number>;
  /** Text files judged, and binaries passed over. */
  files: { judged: number; binary: number };
  /** The baseline's path, or null when there is none. */
  baseline: string | null;
}

export const EXIT = { passed: 0, rejected: 1, undecided: 2 } as const;

export function exitStatus(result: Result): number {
  if (result.errors.length > 0) return EXIT.undecided;
  return result.ok ? EXIT.passed : EXIT.rejected;
}

/** The result of a run that had no gates to judge by: one that failed early, or `pawl parse`. */
export function bareResult(findings: Finding[], errors: string[]): Result {
  const ok = errors.length === 0;
  return {
    ok,
    findings,
    errors,
    gates: [],
    scope: 'part',
    skipped: [],
    fixed: {},
    files: { judged: 0, binary: 0 },
    baseline: null,
  };
}
