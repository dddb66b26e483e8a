import { countBy } from '../collections.js';
import { readBlobs } from '../git/blobs.js';
import type { Git } from '../git/git.js';
import { versionsOf } from '../git/history.js';
import { countsTowards, type Goal } from '../policy/goal.js';
import { parseIfSound } from '../ratchet/baseline-format.js';
import type { Entry } from '../ratchet/entry.js';

const MAX_POINTS = 60;

export interface DebtPoint {
  time: Date;
  byGate: Map<string, number>;
  /** How many entries count towards each of the goals. */
  byGoal: number[];
}

/** The baseline's size at commits that changed it, oldest first, thinned to an even sample. */
export async function debtHistory(
  git: Git,
  baselinePath: string,
  isListed: (entry: Entry) => boolean,
  goals: readonly Goal[],
): Promise<DebtPoint[]> {
  const versions = (await versionsOf(git, baselinePath)).reverse();
  const count = Math.min(versions.length, MAX_POINTS);
  const sample = Array.from(
    { length: count },
    (_, index) => versions[Math.round((index * (versions.length - 1)) / (count - 1 || 1))]!,
  );
  const points: DebtPoint[] = [];
  let index = 0;
  for await (const content of readBlobs(
    git,
    sample.map(({ id }) => ({ path: baselinePath, id })),
  )) {
    const { time } = sample[index++]!;
    const entries = parseIfSound(content);
    if (!entries) continue;
    const byGoal = goals.map((goal) => entries.filter(countsTowards(goal)).length);
    points.push({ time, byGate: countBy(entries.filter(isListed), ({ gate }) => gate), byGoal });
  }
  return points;
}
