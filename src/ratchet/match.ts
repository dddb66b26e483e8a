import type { Diff } from '../diff/diff.js';
import { hashOf, movedAlong } from '../diff/predecessors.js';
import { contentKey, fileKey, lineKey, type Entry, type Observation } from './entry.js';
import { Evidence } from './evidence.js';
import { matchWithinHunks } from './match-hunks.js';
import { matchByOrigin } from './match-origins.js';
import { matchAncestors, matchUntraced, type Past } from './match-past.js';
import { matchBySubject } from './match-subjects.js';
import { onSameLine, Pairing, type Continues } from './pairing.js';
import { namesAnother, type SubjectOf } from './subject.js';

export interface MatchInput {
  findings: readonly Observation[];
  entries: readonly Entry[];
  diff: Diff | null;
  continues: Continues;
  subjectOf?: SubjectOf;
  /** What happened between the baseline's writing and this change. Costly to learn, and seldom needed. */
  past?: Past;
}

export interface Matching {
  pairing: Pairing;
  /** The findings that neither their content nor the diff explained. Only these need the past. */
  unexplained: readonly Observation[];
  /** The files, by `fileKey`, in which an old finding looked for an entry in vain. */
  exhausted: ReadonlySet<string>;
}

/** Pairs findings with entries one to one. A finding left over is new; an entry left over is fixed. */
export function match({
  findings,
  entries,
  diff,
  continues,
  subjectOf = () => undefined,
  past,
}: MatchInput): Matching {
  const pairing = new Pairing(findings, entries);
  const evidence = new Evidence(diff);

  const onLine = onSameLine(continues);
  // A measure grows on a line that stays as it is, so by the count any function could spend what another one saved.
  const byCount: Continues = (entry, finding) => {
    const { amount, since } = subjectOf(entry) ?? {};
    const isLimit = amount !== undefined && since === undefined;
    return isLimit
      ? entry.hash === finding.hash || entry.identity === finding.identity
      : continues(entry, finding);
  };

  // One line can stand for several declarations, so each asks for its own entry first.
  matchByContent(
    pairing,
    evidence,
    (entry, finding) => onLine(entry, finding) && !namesAnother(finding, entry, subjectOf),
  );
  matchBySubject(pairing, evidence, subjectOf, past);
  matchByContent(pairing, evidence, onLine);
  matchEdits(pairing, evidence, continues);
  const unexplained = pairing.pending;
  if (past) matchAncestors(pairing, evidence, past, continues);
  matchByCount(pairing, evidence, byCount);
  if (!past) return { pairing, unexplained, exhausted: new Set() };
  const exhausted = matchByOrigin(pairing, evidence, past, entries, byCount);
  matchUntraced(pairing, evidence, past, continues);
  return { pairing, unexplained, exhausted };
}

function matchByContent(pairing: Pairing, evidence: Evidence, accepts: Continues): void {
  const sameFileAndLine = {
    accepts,
    entryKey: (entry: Entry) => lineKey(entry, entry.path, entry.hash),
    findingKeys: (finding: Observation) =>
      evidence.pathsOf(finding).map((path) => lineKey(finding, path, finding.hash)),
  };
  // Unchanged lines go first, so that of two identical lines the added one is named.
  pairing.runPreferringMessage({ ...sameFileAndLine, findings: evidence.isUnchanged });

  // A rewritten line needs an entry whose line the change removes: a fix made earlier is no credit.
  const moved = { findings: evidence.mayHaveMoved, entries: evidence.isRemoved };
  pairing.runPreferringMessage({ ...moved, ...sameFileAndLine });
  pairing.run({
    ...moved,
    entryKey: (entry) => contentKey(entry, null),
    findingKeys: (finding) => [contentKey(finding, null)],
  });
}

function matchEdits(pairing: Pairing, evidence: Evidence, continues: Continues): void {
  const { diff } = evidence;
  if (!diff) return;
  matchWithinHunks(pairing, evidence, (finding) => evidence.placeOf(finding), continues);

  const moved = { findings: evidence.mayHaveMoved, entries: evidence.isRemoved, accepts: continues };
  // Moved to another file, where the message names another class or module.
  pairing.run({
    ...moved,
    entryKey: (entry) => lineKey(entry, null, entry.hash),
    findingKeys: (finding) => [lineKey(finding, null, finding.hash)],
  });
  pairing.run({
    ...moved,
    entryKey: (entry) => lineKey(entry, entry.path, entry.hash),
    findingKeys(finding) {
      const { file, hunk, line } = evidence.placeOf(finding)!;
      return movedAlong(diff, file, hunk, line).map((source) =>
        lineKey(finding, source.path, hashOf(source)),
      );
    },
  });
  // An edit can shift a finding to another line of the same statement, one that the diff calls unchanged.
  matchWithinHunks(
    pairing,
    evidence,
    (finding) =>
      evidence.isUnchanged(finding)
        ? (evidence.placeOf(finding, -1) ?? evidence.placeOf(finding, 1))
        : undefined,
    (entry, finding) => entry.identity === finding.identity,
  );
}

/** An unchanged line may have been edited since the baseline was written. What this change fixes is no credit. */
function matchByCount(pairing: Pairing, evidence: Evidence, continues: Continues): void {
  pairing.runPreferringMessage({
    findings: evidence.isUnchanged,
    entries: (entry) => !evidence.isRemoved(entry),
    entryKey: (entry) => fileKey(entry, entry.path),
    findingKeys: (finding) => evidence.pathsOf(finding).map((path) => fileKey(finding, path)),
    accepts: continues,
  });
}
