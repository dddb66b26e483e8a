import * as z from 'zod/mini';
import { described, gateFields } from '../../schema/fields.js';
import { defineGate, type ContextOf } from '../gate.js';

function days(): z.ZodMiniNumberFormat {
  return z.int().check(z.minimum(0, 'expected a number of days, 0 or more'));
}

/** A bomb's text in the baseline. Its words may be edited, but another fuse makes it another bomb. */
export function identityOf(fuseLabel: string, text: string): string {
  return `[${fuseLabel}] ${text}`;
}

export const bombs = defineGate({
  summary: 'Rejects temporary code whose deadline has passed.',
  schema: z.strictObject({
    ...gateFields,
    warnDays: described('How many days before its deadline a bomb becomes a notice.', z._default(days(), 14)),
    maxDays: described('How many days ahead a new bomb may be set. Any, when left out.', z.optional(days())),
    scope: described(
      'Where an expired bomb rejects a pull request: anywhere in the tree, or only in the files it changes.',
      z._default(z.enum(['tree', 'changed']), 'tree'),
    ),
  }),
  loosenings(base, head) {
    const phrases: string[] = [];
    if (base.scope === 'tree' && head.scope === 'changed')
      phrases.push('narrows "scope" from "tree" to "changed"');
    if (base.maxDays !== undefined && (head.maxDays ?? Infinity) > base.maxDays) {
      phrases.push(
        head.maxDays === undefined
          ? `drops "maxDays", which was ${base.maxDays}`
          : `raises "maxDays" from ${base.maxDays} to ${head.maxDays}`,
      );
    }
    return phrases;
  },
  continues: (recorded, identity) => recorded.split(']', 1)[0] === identity.split(']', 1)[0],
});

export type BombsContext = ContextOf<typeof bombs>;
