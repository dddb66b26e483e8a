import { countBy, groupBy, spend } from '../../collections.js';
import { printLines } from '../../diff/line-prints.js';
import { readPaths } from '../../git/blobs.js';
import { createChange } from '../../git/change.js';
import type { Git } from '../../git/git.js';
import { firstParentCommits, lastCommitOf } from '../../git/history.js';
import { fetchMissing } from '../../git/partial-clone.js';
import { textFiles, type Change, type Snapshot } from '../../git/snapshot.js';
import { formatEntry, parseIfSound } from '../../ratchet/baseline-format.js';
import { contentKey, type Entry, type Observation } from '../../ratchet/entry.js';
import { Lineage } from '../../ratchet/lineage.js';
import type { Past } from '../../ratchet/match-past.js';
import type { Baseline } from '../settings/files.js';

const MAX_COMMITS = 2000;
const COMMITS_AT_ONCE = 100;
// The branch that last refreshed the baseline knew nothing of what was merged while it was open.
const COMMITS_PAST_REFRESH = 200;

export interface PastQuery {
  snapshot: Snapshot;
  change: Change | null;
  baseline: Baseline;
  /** The findings to follow back. */
  findings: readonly Observation[];
  /** The entries that might be theirs, among those this run looked for. */
  suspects: readonly Entry[];
}

/** Asks git what became of lines since the baseline was written. */
export async function learnPast(query: PastQuery): Promise<Past> {
  const { snapshot, change, baseline, suspects } = query;
  const lineage = new Lineage(query.findings);
  if (change) lineage.stepBack(await change.diff(), false);
  const [complete, ahead] = await Promise.all([
    change === null || followHistory(snapshot.git, change.base, baseline.path, lineage),
    entriesAhead(query),
  ]);
  const files = new Set(complete && ahead.size === 0 ? [] : await snapshot.files());
  const isOrphan = ({ path }: Entry): boolean => path !== null && !files.has(path);
  const lost = new Set(complete ? [] : [...suspects, ...baseline.entries.all().filter(isOrphan)]);
  return { ancestors: lineage.ancestors, ahead, lost, fileExists: (path) => files.has(path) };
}

/** Steps back to when the baseline was current. False when history gives out first. */
async function followHistory(
  git: Git,
  start: string,
  baselinePath: string,
  lineage: Lineage,
): Promise<boolean> {
  if (lineage.ended) return true;
  let sinceRefresh: number | null = null;
  for (let skip = 0; skip < MAX_COMMITS; skip += COMMITS_AT_ONCE) {
    const commits = await firstParentCommits(git, start, skip, COMMITS_AT_ONCE);
    const relevant = commits.filter(({ files }) => files.some(({ path }) => lineage.follows(path)));
    await fetchMissing(
      git,
      relevant.flatMap(({ files }) =>
        files.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()),
      ),
    );
    for (const { id, files } of commits) {
      if (files.some(({ path }) => lineage.follows(path))) {
        lineage.stepBack(await createChange(git, `${id}^`, files).diff(), true);
      }
      const refresh = files.find(({ path }) => path === baselinePath);
      if (sinceRefresh !== null) sinceRefresh++;
      else if (refresh) sinceRefresh = 0;
      if (lineage.ended || refresh?.before === null || sinceRefresh === COMMITS_PAST_REFRESH) return true;
    }
    if (commits.length < COMMITS_AT_ONCE) return skip + commits.length === 0 || !git.isShallow();
  }
  return false;
}

async function entriesAhead({
  snapshot: { git },
  change,
  baseline,
  suspects,
}: PastQuery): Promise<Set<Entry>> {
  if (suspects.length === 0) return new Set();
  const anchor = change && baseline.inRepository ? await lastCommitOf(git, change.base, baseline.path) : null;
  if (change === null || anchor === null) return new Set(suspects);

  const ahead = new Set(baseline.atBase ? [] : await entriesAddedBy(change, baseline, suspects));
  // A baseline can also be committed before the code it describes.
  const recorded = countBy(baseline.entries.all(), (entry) => contentKey(entry));
  const byPath = groupBy(
    suspects.filter(({ path }) => path !== null),
    ({ path }) => path!,
  );
  const linesByPath = new Map<string, Map<number, number>>();
  for await (const { path, text } of textFiles(readPaths(git, anchor, [...byPath.keys()])))
    linesByPath.set(
      path,
      countBy(printLines(text).hash, (hash) => hash),
    );
  for (const [path, entries] of byPath) {
    const lines = linesByPath.get(path);
    for (const entry of entries) {
      if ((lines?.get(entry.hash) ?? 0) < recorded.get(contentKey(entry))!) ahead.add(entry);
    }
  }
  return ahead;
}

async function entriesAddedBy(
  change: Change,
  baseline: Baseline,
  suspects: readonly Entry[],
): Promise<Entry[]> {
  if (!change.touched.has(baseline.path)) return [];
  const added = countBy(baseline.entries.all(), formatEntry);
  for await (const content of change.readBefore([baseline.path])) {
    for (const entry of parseIfSound(content) ?? []) spend(added, formatEntry(entry));
  }
  return suspects.filter((entry) => added.get(formatEntry(entry))! > 0);
}
