import * as z from 'zod/mini';
import { described, gateFields, text } from '../../schema/fields.js';
import { matchWildcards } from '../../text/wildcards.js';
import { defineGate, type ContextOf } from '../gate.js';
import { subjectOf } from './subjects.js';

export const warnings = defineGate({
  summary: 'What the policy’s compilers and linters report.',
  schema: z.strictObject({
    ...gateFields,
    ignore: described(
      'Rules that are not reported. `*` stands for any text.',
      z._default(z.array(text()), []),
    ),
    notices: described(
      'Rules that are shown and never block. `*` stands for any text.',
      z._default(z.array(text()), []),
    ),
  }),
  loosenings(base, head) {
    const wasIgnored = matchWildcards(base.ignore);
    const wasHarmless = matchWildcards([...base.ignore, ...base.notices]);
    return [
      ...head.ignore.filter((rule) => !wasIgnored(rule)).map((rule) => `ignores the rule "${rule}"`),
      ...head.notices.filter((rule) => !wasHarmless(rule)).map((rule) => `makes the rule "${rule}" a notice`),
    ];
  },
  couldReport: ({ ignore, notices }, { rule }) => !matchWildcards([...ignore, ...notices])(rule),
  subjectOf,
});

export type WarningsContext = ContextOf<typeof warnings>;
