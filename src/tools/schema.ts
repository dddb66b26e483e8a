import * as z from 'zod/mini';
import { FORMAT_NAMES, formatFault } from '../logs/format-names.js';
import { described, globs, text } from '../schema/fields.js';
import { FILES_PLACEHOLDER } from '../shell/placeholder.js';

const format = text().check(
  z.superRefine((value, context) => {
    const message = formatFault(value);
    if (message !== null) context.addIssue({ code: 'custom', message });
  }),
);

function inside(kind: string): ReturnType<typeof text> {
  return text().check(
    z.refine(
      (path) => !/^(?:\/|\w:)|\\|(?:^|\/)\.\.(?:\/|$)/.test(path),
      `expected ${kind} inside the repository, with "/" between its parts`,
    ),
  );
}

export const toolSchema = z
  .strictObject({
    run: described('A shell command. `{files}` in it stands for the files to judge.', z.optional(text())),
    report: described(
      'The files that hold its diagnostics: a glob or a list. Each must match a file.',
      z.optional(z.union([text(), z.array(text()).check(z.minLength(1, 'expected at least one glob'))])),
    ),
    parts: described(
      'How many report files there must be.',
      z.optional(z.int().check(z.minimum(1, 'expected 1 or more'))),
    ),
    format: described(
      `${FORMAT_NAMES.join(', ')}, or a regular expression with named groups. Detected when left out.`,
      z.optional(format),
    ),
    cwd: described(
      'The folder the command runs in. The root, when left out.',
      z.optional(inside('a folder')),
    ),
    env: described(
      'Variables to add to the environment of the command.',
      z.optional(z.record(text(), z.string())),
    ),
    project: described(
      'The tsconfig, package folder, solution or project file that it checks, from the root. The hook skips it when a change cannot affect that.',
      z.optional(inside('a path')),
    ),
    files: described(
      'The files it cares about. The hook skips it when a change touches none.',
      z.optional(globs().check(z.minLength(1, 'expected at least one glob'))),
    ),
    hook: described(
      'The hook that runs it: true for the commit hook and named files, "push" for the pre-push hook, false for neither.',
      z._default(z.literal([true, false, 'push'], 'expected true, false or "push"'), true),
    ),
    pullRequests: described(
      'With "when-affected", `--base` skips it as the hook does. It always runs there when left out.',
      z.optional(z.enum(['always', 'when-affected'])),
    ),
    timeout: described(
      'Seconds after which the command is stopped.',
      z._default(
        z.number().check(z.positive('expected more than 0'), z.maximum(86_400, 'expected a day at most')),
        1800,
      ),
    ),
  })
  .check(
    z.superRefine(({ run, report, parts, files }, context) => {
      const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
      if (run === undefined && report === undefined) refuse('expected "run", "report" or both');
      if (parts !== undefined && report === undefined) refuse('expected "report" beside "parts"');
      if (!run?.includes(FILES_PLACEHOLDER)) return;
      if (files === undefined) refuse('expected "files", to say which files {files} stands for');
    }),
  );

export type Tool = z.output<typeof toolSchema>;

export function takesFiles({ run }: Tool): boolean {
  return run?.includes(FILES_PLACEHOLDER) === true;
}
