import type { RawFinding } from '../../finding.js';
import { matchGlobs } from '../../files/globs.js';
import { dayIn } from '../../time/zone.js';
import type { DeprecatedContext } from './definition.js';
import { MEMBER_RULE, type Member } from './member-schema.js';

type Place = Pick<RawFinding, 'path' | 'line' | 'column' | 'tool'>;

/** Turns a use of a member the policy names into its finding, or null where the use is allowed. */
export function memberJudge(
  { timeZone, host }: DeprecatedContext,
  member: Member,
): (use: Place) => RawFinding | null {
  const allowed = matchGlobs(member.allowIn);
  const { name, message, removeBy } = member;
  const overdue = removeBy !== undefined && dayIn(timeZone, host.now) > removeBy;
  // The deadline is left out, so that the baseline stays as it is when that is set or passes.
  const identity = `'${name}' is deprecated by the policy: ${message}`;
  const deadline =
    removeBy === undefined ? '' : ` Uses ${overdue ? 'had' : 'have'} to be gone by ${removeBy}.`;
  return (use) =>
    use.path !== null && allowed(use.path)
      ? null
      : {
          ...use,
          gate: 'deprecated',
          rule: MEMBER_RULE,
          member: name,
          message: identity + deadline,
          identity,
          treatment: overdue ? 'error' : 'debt',
          remedy: 'Use the replacement it names.',
        };
}
