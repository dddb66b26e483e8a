import * as z from 'zod/mini';
import { described, gateFields, globs, text } from '../../policy/fields.js';
import { defineGate } from '../gate.js';
import { couldReport, loosenings } from './loosenings.js';
import { nameFault } from './member-name.js';
import { isSameUse } from './same-use.js';

const memberSchema = z.strictObject({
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

export const deprecated = defineGate({
  summary: 'Uses of deprecated members.',
  schema: z.strictObject({
    ...gateFields,
    members: described(
      'Members to treat as deprecated, though their source does not say so.',
      z._default(z.array(memberSchema), []),
    ),
    rules: described(
      'More rule ids, from any tool, that report a deprecated use.',
      z._default(z.array(text()), []),
    ),
  }),
  load: () => import('./gate.js'),
  loosenings,
  couldReport,
  continues: isSameUse,
});
