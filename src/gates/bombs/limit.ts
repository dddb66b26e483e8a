import { PawlError } from '../../errors.js';

const MAX_CANDIDATES = 10_000;

/** Makes a counter for the places in one file that need a close look. It refuses a file with too many. */
export function candidateCounter(path: string): () => void {
  let count = 0;
  return () => {
    if (++count <= MAX_CANDIDATES) return;
    throw new PawlError(
      `${path}: has more dates that could be bombs than the limit of ${MAX_CANDIDATES} for one file. Add it to "exclude" in the policy.`,
    );
  };
}
