import { countBy, spend } from '../collections.js';
import type { Diff } from '../diff/diff.js';
import type { Change } from '../git/snapshot.js';
import { contentKey, type Observation } from '../ratchet/entry.js';

/** What the gates of these findings say of the same files in a parent. */
export type AskParent = (parent: Change, findings: readonly Observation[]) => Promise<readonly Observation[]>;

/**
 * For each of a merge's `findings` that a parent has too, that parent. `baselined` are the merge's other findings,
 * which account for as many of the parent's.
 */
export async function findInherited(
  parents: readonly Change[],
  findings: readonly Observation[],
  baselined: readonly Observation[],
  ask: AskParent,
): Promise<Map<Observation, Change>> {
  const inherited = new Map<Observation, Change>();
  // What comes in is the likelier source, so HEAD is asked last.
  for (const parent of parents.toReversed()) {
    const diff = await parent.diff();
    const held = findings.filter((finding) => !inherited.has(finding) && holdsPlace(diff, finding));
    const doubtful = new Set(held.filter(hasCauseElsewhere));
    const there = countBy(doubtful.size > 0 ? await ask(parent, [...doubtful]) : [], (found) =>
      contentKey(found),
    );
    const claim = (finding: Observation): boolean =>
      spend(there, contentKey(finding, finding.path && diff.pathBefore(finding.path)));
    for (const finding of baselined) if (holdsPlace(diff, finding)) claim(finding);
    for (const finding of held) if (!doubtful.has(finding) || claim(finding)) inherited.set(finding, parent);
  }
  return inherited;
}

/** One side can deprecate what the other calls. Then the line is a parent's, but the finding is the merge's own. */
function hasCauseElsewhere({ gate, rule, tool }: Observation): boolean {
  return tool !== undefined || gate === 'deprecated' || rule === 'condition-met';
}

/** Whether the parent has the finding's line. For one about a whole file, that very file, unless it can be asked. */
function holdsPlace(diff: Diff, finding: Observation): boolean {
  const { path, line } = finding;
  if (path !== null && line !== null) return !diff.adds(path, line);
  return hasCauseElsewhere(finding) || (path !== null && diff.file(path) === undefined);
}
