import * as z from 'zod/mini';
import { described, globs, text } from '../../schema/fields.js';
import { nameFault } from './member-name.js';

export const memberSchema = z.strictObject({
  name: described(
    '`module-or-path#Type.member`, or a .NET documentation id such as `M:`, `T:` or `N:`.',
    text().check(
      z.superRefine((name, context) => {
        const expected = nameFault(name);
        if (expected !== null) context.addIssue({ code: 'custom', message: `expected ${expected}` });
      }),
    ),
  ),
  message: described('What to use instead.', text()),
  allowIn: described('Files that may use it.', z._default(globs(), [])),
  removeBy: described(
    'After this day, baselined uses block too.',
    z.optional(z.iso.date('expected a date such as "2027-06-30"')),
  ),
});

export type Member = z.output<typeof memberSchema>;

export const MEMBER_RULE = 'policy-member';
