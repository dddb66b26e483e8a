import type { RawFinding } from '../../finding.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { GateResult } from '../gate.js';

const ADVISORY = /^NU190[1-4]$/;
const FEED_FAILURE = /^NU190[05]$/;

/** NuGet's audit reports what the world has learnt, which may be news on a day when no code changed. */
export async function weighAdvisories(
  result: Required<GateResult>,
  snapshot: Snapshot,
): Promise<Required<GateResult>> {
  const isAudit = ({ rule }: RawFinding): boolean => ADVISORY.test(rule) || FEED_FAILURE.test(rule);
  const audited = result.findings.filter(isAudit);
  if (audited.length === 0) return result;
  const toBlame = await (await import('../../dotnet/package-changes.js')).changesPackages(snapshot);
  const problems = new Set(result.problems);
  const unaudited = new Set<string | undefined>();

  for (const finding of audited) {
    const isFailure = FEED_FAILURE.test(finding.rule);
    if (isFailure) unaudited.add(finding.tool);
    if (toBlame && !isFailure) finding.remedy = 'Move to a version that the advisory does not cover.';
    else if (finding.treatment === 'error') {
      problems.add(
        `The tool "${finding.tool}" was stopped by NuGet's audit (${finding.rule}), which is no fault of this change, so its warnings are unknown. Move ${finding.rule} from <WarningsAsErrors> to <WarningsNotAsErrors>.`,
      );
      finding.treatment = 'notice';
    } else if (isFailure) finding.treatment = 'notice';
    else finding.excuse = 'An advisory blocks only a change to packages.';
  }
  return {
    findings: result.findings,
    problems: [...problems],
    lookedAt: (sighting, byDefault) =>
      result.lookedAt(sighting, byDefault) && !(ADVISORY.test(sighting.rule) && unaudited.has(sighting.tool)),
  };
}
