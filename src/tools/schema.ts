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

const folder = text().check(
  z.refine(
    (path) => !/^(?:\/|\w:)|\\|(?:^|\/)\.\.(?:\/|$)/.test(path),
    'expected a folder inside the repository, with "/" between its parts',
  ),
);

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
    cwd: described('The folder the command runs in. The root, when left out.', z.optional(folder)),
    files: described(
      'The files it cares about. A change that touches none skips it.',
      z.optional(globs().check(z.minLength(1, 'expected at least one glob'))),
    ),
    hook: described('Whether it runs for `--staged` and for named files.', z._default(z.boolean(), true)),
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
