import { pawlCommandLine } from '../invocation.js';

/** One row of what `pawl init` and `pawl doctor` say about this clone. */
export interface Health {
  /** What the row is about, such as "pre-commit hook" or "warnings, C#". */
  subject: string;
  /** `off` is a choice or a limit, which needs no mending. */
  state: 'guarded' | 'off' | 'broken';
  detail: string;
  /** The way out, as a sentence. */
  fix?: string | undefined;
  /** The files that other clones must get for this to hold. */
  shares?: string[];
}

/** A row without its subject. */
export type State = Omit<Health, 'subject'>;

/** The way out of most faults. */
export function runInit(root: string): string {
  return `Run "${pawlCommandLine(root)} init".`;
}
