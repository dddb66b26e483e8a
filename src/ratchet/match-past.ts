import { contentKey, fileKey, lineKey, ruleKey, type Entry, type Observation } from './entry.js';
import type { Evidence } from './evidence.js';
import { onSameLine, type Continues, type Pairing } from './pairing.js';

/** A line as it once was. */
export interface Ancestor {
  path: string;
  hash: number;
  /** From before the change under judgement, whose own diff has had its say. */
  historic: boolean;
  /** The line that the change under judgement removes, by way of which this one was reached. */
  via?: { path: string; hash: number } | undefined;
}

export interface Past {
  /** What each finding's line was in earlier commits, the latest first. */
  ancestors: ReadonlyMap<Observation, readonly Ancestor[]>;
  /** Entries written for lines that were not committed yet, so that no diff can show where they went. */
  ahead: ReadonlySet<Entry>;
  /** Entries whose lines are gone from their place, where history ends too soon to tell, as in a shallow clone. */
  lost: ReadonlySet<Entry>;
  fileExists(path: string): boolean;
}

/** Follows lines that were edited or moved in commits that did not refresh the baseline. */
export function matchAncestors(pairing: Pairing, evidence: Evidence, past: Past, continues: Continues): void {
  // Recorded for this very line, which the change adds.
  pairing.runPreferringMessage({
    accepts: onSameLine(continues),
    entries: (entry) => past.ahead.has(entry),
    entryKey: (entry) => lineKey(entry, entry.path, entry.hash),
    findingKeys: (finding) => evidence.pathsOf(finding).map((path) => lineKey(finding, path, finding.hash)),
  });
  pairing.runPreferringMessage({
    entryKey: (entry) => lineKey(entry, entry.path, entry.hash),
    findingKeys: (finding) =>
      ancestorsOf(past, finding)
        .filter(({ historic }) => historic)
        .map(({ path, hash }) => lineKey(finding, path, hash)),
    accepts: continues,
  });
}

/** Where the trail is lost, only the count can be held to. */
export function matchUntraced(pairing: Pairing, evidence: Evidence, past: Past, accepts: Continues): void {
  const byFile = (entry: Entry): string => fileKey(entry, entry.path);
  const mayBeOld = (finding: Observation): boolean =>
    evidence.isUnchanged(finding) || ancestorsOf(past, finding).length > 0;
  for (const untraced of [
    { entries: (entry: Entry) => past.ahead.has(entry) && !evidence.isRemoved(entry) },
    { entries: (entry: Entry) => past.lost.has(entry) && !evidence.isRemoved(entry), findings: mayBeOld },
  ]) {
    pairing.run({
      ...untraced,
      entryKey: (entry) => contentKey(entry, null),
      findingKeys: (finding) => [contentKey(finding, null)],
    });
    pairing.runPreferringMessage({
      ...untraced,
      entryKey: (entry) =>
        entry.path === null || past.fileExists(entry.path) ? byFile(entry) : ruleKey(entry),
      findingKeys: (finding) => [
        ...evidence.pathsOf(finding).map((path) => fileKey(finding, path)),
        ruleKey(finding),
      ],
      accepts,
    });
  }
}

function ancestorsOf(past: Past, finding: Observation): readonly Ancestor[] {
  return past.ancestors.get(finding) ?? [];
}
