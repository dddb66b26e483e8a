import { groupBy } from '../collections.js';
import type { Diff } from '../diff/diff.js';
import { likeness, type LinePrints } from '../diff/line-prints.js';
import { contentKey, type Observation } from './entry.js';
import type { Pairs } from './pairing.js';

// Past this many combinations, the first choice stands.
const MAX_COMPARED = 10_000;
// A directive speaks of the line below it, so that one counts most.
const NEIGHBOURS = [
  [1, 4],
  [-1, 2],
  [2, 1],
  [-2, 1],
  [3, 0.5],
  [-3, 0.5],
] as const;

interface Line {
  prints: LinePrints;
  line: number;
}

/**
 * Where a change leaves more identical flagged lines than there were, the entries go to those whose
 * surroundings are most like the old ones', so that the line left over is the new one. No count changes.
 */
export function blameTheNewTwin(pairs: Pairs, findings: readonly Observation[], diff: Diff): void {
  const inChangedFiles = findings.filter(
    ({ path, line }) => path !== null && line !== null && diff.file(path),
  );
  if (inChangedFiles.every((finding) => pairs.has(finding))) return;
  for (const twins of groupBy(inChangedFiles, (finding) => contentKey(finding, null)).values()) {
    const known = twins.filter((finding) => pairs.has(finding));
    const olds = known.length < twins.length ? oldLines(known, diff) : [];
    if (known.length === 0 || olds.length < known.length || olds.length * twins.length > MAX_COMPARED)
      continue;

    const heirs = heirsOf(olds, twins, diff, pairs).slice(0, known.length);
    const freed = known.filter((finding) => !heirs.includes(finding));
    const owed = heirs.filter((finding) => !pairs.has(finding));
    for (const [index, finding] of freed.entries()) {
      pairs.set(owed[index]!, pairs.get(finding)!);
      pairs.delete(finding);
    }
  }
}

/** The lines that the known twins can stand for: those removed, and those that the diff calls unchanged. */
function oldLines(known: readonly Observation[], diff: Diff): Line[] {
  const stayed = known.flatMap(({ path, line }) => {
    const file = diff.file(path!)!;
    const before = file.lineBefore(line!);
    return before === null ? [] : [{ prints: file.before, line: before }];
  });
  const removed = known[0] ? diff.removed(known[0].hash) : [];
  return [...stayed, ...removed.map(({ file, line }) => ({ prints: file.before, line }))];
}

/** One twin for each old line, the surest first. */
function heirsOf(
  olds: readonly Line[],
  twins: readonly Observation[],
  diff: Diff,
  pairs: Pairs,
): Observation[] {
  const bids = twins.flatMap((twin) => {
    const here = { prints: diff.file(twin.path!)!.after, line: twin.line! };
    return olds.map((old) => ({ twin, old, score: resemblance(old, here) }));
  });
  bids.sort((a, b) => b.score - a.score || Number(pairs.has(b.twin)) - Number(pairs.has(a.twin)));
  const heirs = new Set<Observation>();
  const settled = new Set<Line>();
  for (const { twin, old } of bids) {
    if (heirs.has(twin) || settled.has(old)) continue;
    heirs.add(twin);
    settled.add(old);
  }
  return [...heirs];
}

function resemblance(a: Line, b: Line): number {
  return NEIGHBOURS.reduce((sum, [offset, weight]) => {
    const [atA, atB] = [a.line - 1 + offset, b.line - 1 + offset];
    const isSame = a.prints.hash[atA] === b.prints.hash[atB];
    return sum + weight * (isSame ? 1 : likeness(a.prints.words[atA] ?? 0, b.prints.words[atB] ?? 0));
  }, 0);
}
