import { countBy } from '../collections.js';
import { compareFindings, type Finding } from '../finding.js';
import { isDebt, type Observation } from '../ratchet/entry.js';
import { fingerprinter } from '../ratchet/fingerprint.js';
import type { Pairs } from '../ratchet/pairing.js';
import { statusOf } from '../ratchet/verdict.js';
import type { Found } from './gates/run-gates.js';
import type { CheckOptions } from './options.js';
import type { Ruling } from './ratchet/apply-ratchet.js';
import type { Result } from './result.js';

/** Stage 6: gives each finding its status. */
export async function giveVerdict(
  found: Found,
  ruling: Ruling,
  { listing = false }: CheckOptions,
): Promise<Result> {
  const { baseline, pairs, extra = [] } = ruling;
  const observations = [...found.findings, ...extra].sort(compareFindings);
  const { change } = found.snapshot;
  const diff = change && observations.length > pairs.size ? await change.diff() : null;
  const excused = await committedBeforeTheirEdition(found, pairs);
  const fingerprintOf = fingerprinter();

  const findings = observations.flatMap((observation): Finding[] => {
    const entry = pairs.get(observation);
    const fingerprint = fingerprintOf(observation);
    const earned = statusOf(observation, {
      baselined: entry !== undefined,
      hasBaseline: baseline !== null,
      diff,
      listing,
    });
    if (earned === null) return [];
    const isExcused = earned === 'blocking' && excused.has(observation);
    const status = isExcused ? 'notice' : earned;
    const message = isExcused
      ? `${observation.message} (Blocks once the policy says "edition": ${observation.since}.)`
      : observation.message;
    const { gate, rule, path, line, column, remedy, tool, member, due, owner, release, excerpt } =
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
    skipped: found.skipped,
    fixed: Object.fromEntries(countBy(ruling.fixed, ({ gate }) => gate)),
    files: found.files,
    baseline: baseline?.path ?? null,
  };
}

/** What only a later edition than the policy's recognises, on lines that the change leaves alone. */
async function committedBeforeTheirEdition(found: Found, pairs: Pairs): Promise<Set<Observation>> {
  const newer = found.findings.filter(
    (finding) => (finding.since ?? 1) > found.edition && !pairs.has(finding),
  );
  const diff = newer.length > 0 ? await (await found.change())?.diff() : undefined;
  return new Set(newer.filter(({ path, line }) => diff && (path === null || !diff.adds(path, line))));
}
