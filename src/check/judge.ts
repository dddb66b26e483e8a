import { countBy } from '../collections.js';
import { compareFindings, type Finding } from '../finding.js';
import { isDebt, type Observation } from '../ratchet/entry.js';
import { fingerprinter } from '../ratchet/fingerprint.js';
import type { Pairs } from '../ratchet/pairing.js';
import { statusOf } from '../ratchet/verdict.js';
import type { Inspection } from './inspect.js';
import { entriesInPlay } from './pair.js';
import type { Result } from './result.js';
import type { Baseline } from './settings.js';

export interface Ruling {
  baseline: Baseline | null;
  pairs: Pairs;
  /** Findings about the policy and the baseline themselves. */
  extra?: readonly Observation[];
  /** Findings that the change has already accepted, in entries that are not approved yet. */
  awaitingApproval?: ReadonlySet<Observation>;
  /** Gone from the baseline and from the code. By default, the entries left unpaired. */
  fixed?: Record<string, number>;
}

export async function judge(inspection: Inspection, ruling: Ruling, listing: boolean): Promise<Result> {
  const { baseline, pairs, extra = [] } = ruling;
  const observations = [...inspection.findings, ...extra].sort(compareFindings);
  const { change } = inspection.snapshot;
  const diff = change && observations.length > pairs.size ? await change.diff() : null;
  const fingerprintOf = fingerprinter();

  const findings = observations.flatMap((observation): Finding[] => {
    const entry = pairs.get(observation);
    const fingerprint = fingerprintOf(observation);
    const status = statusOf(observation, {
      baselined: entry !== undefined,
      hasBaseline: baseline !== null,
      diff,
      listing,
    });
    if (status === null) return [];
    const { gate, rule, path, line, column, message, remedy, tool, member, due, owner, excerpt } =
      observation;
    const acceptable =
      (status === 'blocking' && isDebt(observation) && !ruling.awaitingApproval?.has(observation)) ||
      undefined;
    const reason = entry?.reason;
    return [
      {
        gate,
        rule,
        path,
        line,
        column,
        message,
        status,
        fingerprint,
        remedy,
        excerpt,
        tool,
        member,
        due,
        owner,
        acceptable,
        reason,
      },
    ];
  });

  return {
    ok: inspection.problems.length === 0 && findings.every(({ status }) => status !== 'blocking'),
    findings,
    errors: inspection.problems,
    gates: inspection.gates,
    fixed: ruling.fixed ?? countFixed(inspection, baseline, pairs),
    files: inspection.files,
    baseline: baseline?.path ?? null,
  };
}

export function countFixed(
  inspection: Inspection,
  baseline: Baseline | null,
  pairs: Pairs,
): Record<string, number> {
  const paired = new Set(pairs.values());
  const entries = baseline ? entriesInPlay(inspection, baseline) : [];
  const fixed = entries.filter((entry) => !paired.has(entry) && inspection.lookedAt(entry));
  return Object.fromEntries(countBy(fixed, ({ gate }) => gate));
}
