import * as z from 'zod/mini';
import { described, gateFields, text } from '../../schema/fields.js';
import { defineGate, type ContextOf } from '../gate.js';
import { isExplained, silencesNoMore } from './identity.js';

export const suppressions = defineGate({
  summary: 'Comments, pragmas and attributes that silence a compiler or linter.',
  schema: z.strictObject({
    ...gateFields,
    strict: described('Whether a new suppression blocks even with a reason.', z._default(z.boolean(), false)),
    reasons: described(
      'Why a setting is turned down, for a file that takes no comments. A key is `path#setting`, or the path of a deleted file.',
      z._default(z.record(z.string(), text()), {}),
    ),
  }),
  loosenings: (base, head) => (base.strict && !head.strict ? ['turns "strict" off'] : []),
  couldReport: ({ strict }, { identity }) => strict || !isExplained(identity),
  continues: silencesNoMore,
});

export type SuppressionsContext = ContextOf<typeof suppressions>;
