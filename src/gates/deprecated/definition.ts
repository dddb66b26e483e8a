import * as z from 'zod/mini';
import { described, gateFields, text } from '../../schema/fields.js';
import { defineGate, type ContextOf } from '../gate.js';
import { couldReport, loosenings } from './loosenings.js';
import { memberSchema } from './member-schema.js';
import { isSameUse } from './same-use.js';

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
  loosenings,
  couldReport,
  continues: isSameUse,
});

export type DeprecatedContext = ContextOf<typeof deprecated>;
