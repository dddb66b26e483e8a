import { plural, truncate } from '../text/words.js';
import type { Diagnostic } from '../logs/formats/format.js';

const MAX_ERRORS_SHOWN = 10;

/** A diagnostic whose path is the repository's, or null. */
export interface Located extends Diagnostic {
  /** The message without what varies between machines. */
  identity: string;
  /** Whether it reports the use of something deprecated. */
  deprecation: boolean;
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
  /** The key of its settings that those are about, if not `run`. */
  blamed?: 'cwd' | 'project' | 'run' | undefined;
  /** What the user should know, though the verdict stands. */
  notices: Notice[];
  /** Why it was not run, as a few words that follow its name in the closing line. */
  skipped?: string | undefined;
  /** How long its command took. */
  seconds?: number | undefined;
  /** Of the compiler, SDK or linter that ran, where that is known, such as ".NET SDK 10.0.100". */
  version?: string | undefined;
  /** Whether it looked for the policy's .NET members. */
  watchedMembers?: boolean | undefined;
}

export interface Notice {
  rule: string;
  message: string;
}

/** A run that looked at nothing. */
export function blindRun(
  name: string,
  told: Partial<Pick<ToolRun, 'problems' | 'blamed' | 'notices' | 'skipped'>> = {},
): ToolRun {
  return { name, diagnostics: [], covers: () => false, problems: [], notices: [], ...told };
}

export function describeFailure(name: string, errors: readonly Located[]): string {
  const lines = errors.slice(0, MAX_ERRORS_SHOWN).map((error) => {
    const place =
      error.path === null ? '' : `${[error.path, error.line, error.column].filter(Boolean).join(':')}: `;
    return `  ${place}${error.rule}: ${truncate(error.message.split('\n', 1)[0]!, 300)}`;
  });
  if (errors.length > lines.length)
    lines.push(`  … and ${plural(errors.length - lines.length, 'more error')}`);
  return [
    `The tool "${name}" could not compile the code, so its warnings are unknown. Fix this first:`,
    ...lines,
  ].join('\n');
}
