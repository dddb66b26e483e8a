import { POLICY_GATE } from '../../finding.js';
import type { ReadEntry } from '../../ratchet/baseline-format.js';
import type { Observation } from '../../ratchet/entry.js';
import type { Found } from '../gates/run-gates.js';
import { unplaced } from '../gates/source-lines.js';
import type { Ruling } from '../ratchet/apply-ratchet.js';
import { subjectOf } from '../ratchet/sameness.js';
import { versionGap } from '../ratchet/versions.js';

/** A finding for each entry that allows more than there is: its finding is gone, or its number has fallen. */
export function staleEntries(found: Found, { baseline, pairs, fixed }: Ruling): Observation[] {
  const slack = [...pairs].flatMap(([finding, entry]) =>
    finding.measures && subjectOf(finding)!.amount! < (subjectOf(entry)?.amount ?? 0) ? [entry] : [],
  );
  return [...fixed, ...slack].map((entry, index) => {
    const where = entry.path === null ? '' : ` in ${entry.path}`;
    const gap = versionGap(entry.tool, found, baseline);
    return unplaced({
      gate: POLICY_GATE,
      rule: 'baseline-stale',
      path: baseline!.path,
      line: (entry as ReadEntry).baselineLine,
      column: null,
      message: `The baseline still holds ${entry.gate} ${entry.rule}${where}, which is ${index < fixed.length ? 'fixed' : 'smaller now'}: ${entry.identity}${gap ? ` (${gap.remark})` : ''}`,
      remedy: 'Run `pawl baseline` and commit the result.',
      treatment: 'error',
    });
  });
}
