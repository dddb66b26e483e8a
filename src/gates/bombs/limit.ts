import { PawlError } from '../../errors.js';

const MAX_CANDIDATES = 10_000;

/** Makes a counter for the places in one file that need a close look. It gives the total, and refuses too many. */
export function candidateCounter(path: string): (more?: number) => number {
  let count = 0;
  return (more = 1) => {
    if ((count += more) <= MAX_CANDIDATES) return count;
    throw new PawlError(
      `${path}: has more dates that could be bombs than the limit of ${MAX_CANDIDATES} for one file. Add it to "exclude" in the policy.`,
    );
  };
}
