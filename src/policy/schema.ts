import * as z from 'zod/mini';
import { gates } from '../gates/index.js';
import { toolSchema } from '../tools/schema.js';
import { described, globs, text } from '../schema/fields.js';
import { goalSchema } from './goal.js';

export const POLICY_VERSION = 1;

/** Goes up with each release that recognises more, so that upgrading alone turns no repository red. */
export const LATEST_EDITION = 2;

/** Generic, so that the published types spell out the gates' keys and import none of their code. */
function shapeOf<Gates extends Record<string, { schema: z.ZodMiniType; summary: string }>>(
  definitions: Gates,
): { [Name in keyof Gates]: z.ZodMiniPrefault<Gates[Name]['schema']> } {
  const entries = Object.entries(definitions).map(([name, { schema, summary }]) => [
    name,
    described(summary, z.prefault(schema, {})),
  ]);
  return Object.fromEntries(entries) as ReturnType<typeof shapeOf<Gates>>;
}

export const policySchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: described('The version of this format.', z._default(z.literal(POLICY_VERSION), POLICY_VERSION)),
  edition: described(
    'What a later edition newly recognises is only a notice on lines that are already committed.',
    z._default(
      z
        .int()
        .check(
          z.minimum(1, 'expected 1 or more'),
          z.maximum(LATEST_EDITION, `expected at most ${LATEST_EDITION}, the latest that this Pawl knows`),
        ),
      1,
    ),
  ),
  exclude: described('Files no gate looks at.', z._default(globs(), [])),
  timeZone: described(
    'The IANA time zone in which a deadline’s day ends.',
    z._default(
      z.string().check(z.refine(isTimeZone, 'expected an IANA time zone such as "Europe/Berlin"')),
      'UTC',
    ),
  ),
  gates: z.prefault(z.strictObject(shapeOf(gates)), {}),
  goals: described('How far some debt is to fall, and by when.', z._default(z.array(goalSchema), [])),
  tools: described(
    'Compilers and linters whose output feeds the warnings and deprecated gates.',
    z._default(z.record(text(), toolSchema), {}),
  ),
  declinedTools: described(
    'Tools that `pawl init` is not to add, and `pawl doctor` is not to ask for.',
    z._default(z.array(text()), []),
  ),
});

/** A policy with every default filled in. */
export type Policy = z.output<typeof policySchema>;

/** A policy as it is written. */
export type PolicyInput = z.input<typeof policySchema>;

function isTimeZone(timeZone: string): boolean {
  // Loading the zone data costs the hook tens of milliseconds.
  if (timeZone === 'UTC') return true;
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}
