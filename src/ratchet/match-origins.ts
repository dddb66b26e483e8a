import { append, groupBy } from '../collections.js';
import { fileKey, lineKey, type Entry, type Observation } from './entry.js';
import type { Evidence } from './evidence.js';
import type { Ancestor, Past } from './match-past.js';
import { takeFrom, type Continues, type Pairing } from './pairing.js';
import { Removals } from './removals.js';

/** A finding in search of an entry. If it gets one, it frees the one it holds for the step before. */
interface Step {
  finding: Observation;
  frees?: { entry: Entry; forStep: Step };
}

/**
 * The count per file, following lines through the files they have been in. Identical lines take each other's
 * entries, so a finding may get one from a twin that can fall back on the file it came from.
 * Returns the files searched in vain: learning the past of their findings may yet help.
 */
export function matchByOrigin(
  pairing: Pairing,
  evidence: Evidence,
  past: Past,
  recorded: readonly Entry[],
  accepts: Continues,
): Set<string> {
  const ancestorsOf = (finding: Observation): readonly Ancestor[] => past.ancestors.get(finding) ?? [];
  const homesOf = (finding: Observation): string[] => {
    const paths = [...evidence.pathsOf(finding), ...ancestorsOf(finding).map(({ path }) => path)];
    return [...new Set(paths)].map((path) => fileKey(finding, path));
  };
  const removals = new Removals(pairing.pairs, evidence, ancestorsOf);
  const recordedLines = new Set(recorded.map((entry) => lineKey(entry, entry.path, entry.hash)));
  // A line that the change writes is old debt only as the sole heir of a line that was.
  const isOld = (finding: Observation): boolean =>
    evidence.isUnchanged(finding) ||
    (evidence.mayHaveMoved(finding) &&
      ancestorsOf(finding).some(
        ({ path, hash, via }) =>
          recordedLines.has(lineKey(finding, path, hash)) && removals.claim(finding, via ?? { path, hash }),
      ));
  const seekers = pairing.pending.filter(isOld);

  // What is left of the removed lines was fixed by this change, and is no credit.
  const spare = groupBy(
    pairing.leftover.filter((entry) => !removals.claimFixed(entry)),
    (entry) => fileKey(entry, entry.path),
  );
  const holders = new Map<string, Observation[]>();
  for (const [finding, entry] of pairing.pairs) {
    if (past.ancestors.has(finding)) append(holders, fileKey(entry, entry.path), finding);
  }

  const exhausted = new Set<string>();
  for (const seeker of seekers) {
    const visited = new Set<string>();
    const steps: Step[] = [{ finding: seeker }];
    for (const step of steps) {
      const homes = homesOf(step.finding).filter((home) => !exhausted.has(home));
      const fits = (entry: Entry): boolean => accepts(entry, step.finding);
      let entry: Entry | undefined;
      for (const home of homes) entry ??= takeFrom(spare.get(home) ?? [], fits);
      if (entry) {
        for (let link: Step['frees'] = { entry, forStep: step }; link; link = link.forStep.frees) {
          pairing.reassign(link.forStep.finding, link.entry);
          append(holders, fileKey(link.entry, link.entry.path), link.forStep.finding);
        }
        break;
      }
      for (const home of homes.filter((key) => !visited.has(key))) {
        visited.add(home);
        for (const holder of new Set(holders.get(home))) {
          const held = pairing.pairs.get(holder)!;
          const isHere = fileKey(held, held.path) === home;
          if (isHere && fits(held)) steps.push({ finding: holder, frees: { entry: held, forStep: step } });
        }
      }
    }
    if (!pairing.pairs.has(seeker)) for (const home of visited) exhausted.add(home);
  }
  return exhausted;
}
