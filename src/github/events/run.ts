import { check } from '../../check/check.js';
import type { CheckOptions } from '../../check/options.js';
import { bareResult, type Result } from '../../check/result.js';
import { PawlError } from '../../errors.js';
import type { Host } from '../../host.js';
import type { Judge } from './approval.js';
import type { Comparison } from '../job/comparison.js';
import type { Job } from '../job/job.js';
import type { Report } from '../review/summary.js';

export interface Run {
  job: Job;
  host: Host;
  options: CheckOptions;
}

export interface Outcome extends Report {
  /** For code scanning, where that is not `result`: the checkout's findings, on its lines. Null for nothing. */
  scan?: Result | null;
  /** Tells GitHub. Never rejects. */
  post?: () => Promise<unknown>;
}

/** The outcome of a run that a PawlError ended. */
export function undecided(error: unknown): Outcome {
  if (!(error instanceof PawlError)) throw error;
  return { result: bareResult([], [error.message]), commit: null, notes: [] };
}

export function judgeOf({ host, options }: Run, { base, head }: Comparison): Judge {
  return (allowLoosening) => check({ ...options, base, head, allowLoosening }, host);
}
