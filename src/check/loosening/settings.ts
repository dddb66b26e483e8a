import type { Side } from '../settings/side.js';
import { describePolicyChanges, type Loosening } from './findings.js';
import { policyLoosenings } from './policy.js';

/** What a pull request's settings give up, as far as shows before any gate has run. */
export function settingsLoosenings(base: Side, head: Side): Loosening[] {
  const loosenings: Loosening[] = [];
  const [before, after] = [base.files.policyFile, head.files.policyFile];
  if (after) loosenings.push(...describePolicyChanges(after, policyLoosenings(base.policy, head.policy)));
  else if (before)
    loosenings.push({
      rule: 'policy-deleted',
      path: before.path,
      line: null,
      message: 'The policy is deleted.',
    });
  if (base.baseline && !head.baseline) {
    const message = 'The baseline is deleted, which leaves only added lines judged.';
    loosenings.push({ rule: 'baseline-deleted', path: base.baseline.path, line: null, message });
  }
  return loosenings;
}
