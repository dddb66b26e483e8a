import type { Diagnostic } from './formats/format.js';

/** A diagnostic whose path is the repository's, or null. */
export interface Located extends Diagnostic {
  /** The message without what varies between machines. */
  identity: string;
  /** The one gate that reports it. */
  gate: 'deprecated' | 'warnings';
  /** The name in the policy's `members` that it reports a use of. */
  banned?: string | undefined;
}

/** What one of the policy's tools said. */
export interface ToolRun {
  name: string;
  diagnostics: Located[];
  /** Whether a finding in this file would have been reported. */
  covers(path: string | null): boolean;
  /** Why it could not look, a message each. */
  problems: string[];
  /** What the user should know, though the verdict stands. */
  notices: Notice[];
  /** Whether it looked for the policy's .NET members. */
  watchedMembers?: boolean | undefined;
}

export interface Notice {
  rule: string;
  message: string;
}

/** A run that looked at nothing. */
export function blindRun(name: string, told: Partial<Pick<ToolRun, 'problems' | 'notices'>> = {}): ToolRun {
  return { name, diagnostics: [], covers: () => false, problems: [], notices: [], ...told };
}
