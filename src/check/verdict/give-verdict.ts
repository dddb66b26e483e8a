import { countBy } from '../../collections.js';
import { compareFindings, type Finding } from '../../finding.js';
import { isDebt, type Observation } from '../../ratchet/entry.js';
import { fingerprinter } from '../../ratchet/fingerprint.js';
import { statusOf } from '../../ratchet/verdict.js';
import type { Found } from '../gates/run-gates.js';
import type { CheckOptions } from '../options.js';
import type { Ruling } from '../ratchet/apply-ratchet.js';
import type { Result } from '../result.js';
import { blameFor } from './blame.js';

/** Stage 8: gives each finding its status. `extra` are further findings about the policy and the baseline. */
export async function giveVerdict(
  found: Found,
  ruling: Ruling,
  extra: readonly Observation[],
  { listing = false, gates }: CheckOptions,
): Promise<Result> {
  const { baseline, pairs } = ruling;
  const observations = [...found.findings, ...(ruling.extra ?? []), ...extra].sort(compareFindings);
  const isChange = found.snapshot.change !== null;
  const needsDiff = isChange
    ? observations.length > pairs.size
    : observations.some((finding) => !pairs.has(finding) && (finding.since ?? finding.tool) !== undefined);
  const diff = (needsDiff && (await (await found.change())?.diff())) || null;
  const fingerprintOf = fingerprinter();

  const findings = observations.flatMap((observation): Finding[] => {
    const entry = pairs.get(observation);
    const fingerprint = fingerprintOf(observation);
    const earned = statusOf(observation, {
      baselined: entry !== undefined,
      hasBaseline: baseline !== null,
      diff: isChange ? diff : null,
      listing,
    });
    if (earned === null) return [];
    const blame = earned === 'blocking' ? blameFor(observation, found, ruling, diff) : null;
    const status = blame?.excused ? 'notice' : earned;
    const message = blame ? `${observation.message} (${blame.remark})` : observation.message;
    const remedy = blame?.remedy ?? observation.remedy;
    const acceptable =
      (status === 'blocking' && isDebt(observation) && !ruling.awaitingApproval?.has(observation)) ||
      undefined;
    const { gate, rule, path, line, column, tool, member, due, owner, release, excerpt } = observation;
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
        release,
        acceptable,
        reason,
      },
    ];
  });

  return {
    ok: found.problems.length === 0 && findings.every(({ status }) => status !== 'blocking'),
    findings,
    errors: found.problems,
    gates: found.gates,
    scope: listing ? 'list' : found.whole && !gates ? 'all' : 'part',
    skipped: found.skipped,
    fixed: Object.fromEntries(countBy(ruling.fixed, ({ gate }) => gate)),
    files: found.files,
    baseline: baseline?.path ?? null,
  };
}
