import { countBy } from '../collections.js';
import { readBlobs } from '../git/blobs.js';
import type { Git } from '../git/git.js';
import { versionsOf } from '../git/history.js';
import { parseIfSound } from '../ratchet/baseline-format.js';

const MAX_POINTS = 60;

export interface DebtPoint {
  time: Date;
  byGate: Map<string, number>;
}

/** The baseline's size at commits that changed it, oldest first, thinned to an even sample. */
export async function debtHistory(git: Git, baselinePath: string): Promise<DebtPoint[]> {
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
    if (entries) points.push({ time, byGate: countBy(entries, ({ gate }) => gate) });
  }
  return points;
}
