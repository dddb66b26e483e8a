import { entryFor, type Entry } from './entry.js';
import type { Pairs } from './pairing.js';
import { namesAnother, type SubjectOf } from './subject.js';

/** Drops what was fixed and follows what moved, among the entries the run looked for. Never adds one. */
export function tighten(
  entries: readonly Entry[],
  pairs: Pairs,
  lookedAt: (entry: Entry) => boolean,
  subjectOf: SubjectOf = () => undefined,
): Entry[] {
  const findings = new Map([...pairs].map(([finding, entry]) => [entry, finding]));
  return entries.flatMap((entry) => {
    if (!lookedAt(entry)) return [entry];
    const finding = findings.get(entry);
    if (!finding) return [];
    // A compiler speaks each machine's language; rewriting the message would churn the file for nothing.
    const unmoved = finding.path === entry.path && finding.hash === entry.hash && finding.tool === entry.tool;
    const owner = subjectOf(entry)?.owner;
    const saysMore =
      finding.measures ||
      namesAnother(finding, entry, subjectOf) ||
      (owner && owner !== subjectOf(finding)?.owner);
    return [unmoved && entry.tool !== undefined && !saysMore ? entry : entryFor(finding, entry.reason)];
  });
}
