import { countBy, spend } from '../../collections.js';
import { formatEntry, type ReadEntry } from '../../ratchet/baseline-format.js';
import { entryFor, fileKey, lineKey, ruleKey, type Entry, type Observation } from '../../ratchet/entry.js';
import { Pairing, type Continues, type Pairs } from '../../ratchet/pairing.js';
import { outgrows } from '../../ratchet/subject.js';
import { subjectOf } from '../ratchet/sameness.js';

export interface Sides {
  base: { entries: readonly Entry[]; pairs: Pairs };
  head: { entries: readonly ReadEntry[]; pairs: Pairs };
  /** Debt that needs no approval, given the finding its entry stands for, if there is one. */
  isExempt: (debt: Entry, finding: Observation | undefined) => boolean;
}

/** The head's entries that are new debt, and not the base's own debt written down afresh. */
export function addedEntries({ base, head, isExempt }: Sides): ReadEntry[] {
  const findingOf = new Map([...head.pairs].map(([finding, entry]) => [entry, finding]));
  const isKnown = (entry: Entry): boolean => findingOf.has(entry) && base.pairs.has(findingOf.get(entry)!);
  // Of identical entries, the surplus should be the one whose finding the base does not know.
  const surplus = without(
    head.entries.toSorted((a, b) => Number(isKnown(b)) - Number(isKnown(a))),
    base.entries,
  ).filter((entry) => {
    const finding = findingOf.get(entry);
    // The finding is believed, not the entry, which anyone can edit.
    return !isExempt(finding ? entryFor(finding, entry.reason) : entry, finding);
  });

  // Each rewritten entry must be paid for by one given up, or the baseline would grow.
  const claims = new Map(
    surplus
      .filter((entry) => isKnown(entry) || !findingOf.has(entry))
      .map((entry) => [asFinding(entry), entry]),
  );
  const pairing = new Pairing([...claims.keys()], without(base.entries, head.entries));
  // A measure's entry pays only for one whose limit is as low and as firm.
  const accepts: Continues = (entry, claim) =>
    !outgrows(claim, entry, subjectOf) && (subjectOf(claim)?.since ?? 0) <= (subjectOf(entry)?.since ?? 0);
  for (const keyOf of [
    (debt: Entry | Observation) => lineKey(debt, null, debt.hash),
    (debt: Entry | Observation) => fileKey(debt, debt.path),
    (debt: Entry | Observation) => `${ruleKey(debt)}\0${debt.identity}`,
  ]) {
    pairing.run({ entryKey: keyOf, findingKeys: (claim) => [keyOf(claim)], accepts });
  }
  pairing.run({
    findings: (claim) => isKnown(claims.get(claim)!),
    entryKey: ruleKey,
    findingKeys: (claim) => [ruleKey(claim)],
    accepts,
  });

  const paid = new Set([...pairing.pairs.keys()].map((claim) => claims.get(claim)));
  return surplus.filter((entry) => !paid.has(entry));
}

function without<T extends Entry>(entries: readonly T[], others: readonly Entry[]): T[] {
  const counts = countBy(others, formatEntry);
  return entries.filter((entry) => !spend(counts, formatEntry(entry)));
}

function asFinding(entry: Entry): Observation {
  return { ...entry, line: null, column: null, message: entry.identity, treatment: 'debt' };
}
