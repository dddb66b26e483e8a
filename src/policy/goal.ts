import * as z from 'zod/mini';
import { isCovered } from '../files/globs.js';
import { GATE_NAMES } from '../gates/index.js';
import { described, globs, text } from '../schema/fields.js';
import { selector, type Selectable } from './selection.js';

export const goalSchema = z.strictObject({
  rule: described('The rule whose findings count. `*` stands for any text.', z.optional(text())),
  member: described('The deprecated member whose uses count.', z.optional(text())),
  gate: described('The gate whose findings count.', z.optional(z.enum(GATE_NAMES))),
  include: described('The only files whose findings count.', z.optional(globs())),
  atMost: described('How many may be left.', z.int().check(z.minimum(0, 'expected 0 or more'))),
  by: described('After this day, more than that blocks.', z.iso.date('expected a date such as "2027-06-30"')),
});

export type Goal = z.output<typeof goalSchema>;

export function countsTowards({ gate, rule, member, include }: Goal): (debt: Selectable) => boolean {
  const listed = (value: string | undefined): string[] | undefined =>
    value === undefined ? undefined : [value];
  return selector({ gates: listed(gate), rules: listed(rule), members: listed(member), paths: include });
}

/** As in "CS8602 at most 100 by 2027-06-30". */
export function describeGoal({ gate, rule, member, include, atMost, by }: Goal): string {
  const what = [gate, rule, member && `uses of ${member}`].filter(Boolean).join(' ') || 'all debt';
  return `${what}${include ? ` in ${include.join(', ')}` : ''} at most ${atMost} by ${by}`;
}

/** Whether `goal` counts at least the findings that `other` does. */
export function coversGoal(goal: Goal, other: Goal): boolean {
  return (
    (['gate', 'rule', 'member'] as const).every(
      (key) => goal[key] === undefined || goal[key] === other[key],
    ) && (other.include ?? ['**']).every((glob) => isCovered(glob, goal.include ?? ['**']))
  );
}
