import { groupBy } from '../collections.js';
import { fileKey, lineKey, ruleKey, type Entry, type Observation } from './entry.js';
import type { Evidence } from './evidence.js';
import type { Past } from './match-past.js';
import type { Pairing, Pairs } from './pairing.js';
import { bareName, type SubjectOf } from './subject.js';

/** Pairs findings with entries that are about the same declaration or file, wherever the tool now points. */
export function matchBySubject(
  pairing: Pairing,
  evidence: Evidence,
  subjectOf: SubjectOf,
  past?: Past,
): void {
  const isNamed = (debt: Entry | Observation): boolean => subjectOf(debt)?.name !== undefined;
  const isOwned = (debt: Entry | Observation): boolean => subjectOf(debt)?.owner !== undefined;
  const inOwner = (debt: Entry | Observation): string => {
    const { name, owner } = subjectOf(debt)!;
    return `${ruleKey(debt)}\0${owner}\0${name}`;
  };
  pairing.runPreferringMessage({
    findings: isOwned,
    entries: isOwned,
    entryKey: inOwner,
    findingKeys: (finding) => [inOwner(finding)],
  });

  const typeOf = (debt: Entry | Observation): string => bareName(subjectOf(debt)!.owner);
  const inFile = (debt: Entry | Observation, path: string | null): string => {
    const { name, travels } = subjectOf(debt)!;
    // Order.cs and Order.Designer.cs, or order.h and order.cpp, hold the same type.
    return `${fileKey(debt, travels && path ? path.replace(/\.[^/]*$/, '') : path)}\0${name}`;
  };
  // With no owner to go by, a line that the change writes and that has the name is taken to declare a namesake.
  const isNamesake = (finding: Observation): boolean => {
    const { name, travels } = subjectOf(finding)!;
    const words = finding.excerpt?.text.split(/\W+/) ?? [];
    return travels === true && !evidence.isUnchanged(finding) && words.includes(bareName(name));
  };
  pairing.runPreferringMessage({
    findings: (finding) => isNamed(finding) && !isNamesake(finding),
    entries: isNamed,
    // The type's namespace may have changed since the entry was written.
    accepts: (entry, finding) => !isOwned(entry) || typeOf(entry) === typeOf(finding),
    entryKey: (entry) => inFile(entry, entry.path),
    findingKeys: (finding) =>
      [...evidence.pathsOf(finding), ...(past?.ancestors.get(finding) ?? []).map(({ path }) => path)].map(
        (path) => inFile(finding, path),
      ),
  });
}

/** Measures on identical lines can have taken each other's entries. The largest gets the largest. */
export function rankMeasures(pairs: Pairs, subjectOf: SubjectOf): void {
  const largestFirst = (a: Entry | Observation, b: Entry | Observation): number =>
    (subjectOf(b)?.amount ?? 0) - (subjectOf(a)?.amount ?? 0);
  const measures = [...pairs.keys()].filter((finding) => finding.measures);
  for (const twins of groupBy(measures, (finding) => lineKey(finding, finding.path, finding.hash)).values()) {
    const entries = twins.map((finding) => pairs.get(finding)!).sort(largestFirst);
    for (const [index, finding] of twins.sort(largestFirst).entries()) pairs.set(finding, entries[index]!);
  }
}
