import type { GateResult, GateRun } from '../gate.js';
import type { BombsContext } from './definition.js';
import { blameOwners } from './blame.js';
import { withFuse, type Bomb } from './bomb.js';
import { judgeChanges, judgeUnclear } from './changes.js';
import { judgeDeadline, judgeImpossible } from './deadlines.js';
import { dialectOf } from './dialect.js';
import { findBombs } from './find.js';
import { judgeIssues } from './issues.js';
import { changedManifests, governedBy } from './manifests/paths.js';
import { isInventory, toFinding, type Verdict } from './verdict.js';

/** Each file costs a git process that may walk its whole history. */
const MAX_BLAMED_FILES = { check: 20, list: 500 };

export function start(context: BombsContext): GateRun {
  const { snapshot, settings, timeZone } = context;
  const onlyChanged = snapshot.kind === 'index' || settings.scope === 'changed';
  const isJudged = (path: string): boolean => !onlyChanged || (snapshot.change?.touched.has(path) ?? true);
  const dialect = dialectOf(timeZone, settings);
  const bombs: Bomb[] = [];
  return {
    scan(file) {
      if (isJudged(file.path)) bombs.push(...findBombs(file, dialect));
    },
    async finish(): Promise<GateResult> {
      const timed = withFuse(bombs, 'time');
      const judged = await Promise.all([
        judgeChanges(timed, context),
        judgeUnclear(withFuse(bombs, 'unclear'), context),
        judgeConditions(bombs, context),
        onlyChanged ? setOffElsewhere(context) : [],
        judgeIssues(withFuse(bombs, 'issue'), context),
      ]);
      const all = [
        ...timed.map((bomb) => judgeDeadline(bomb, context)),
        ...withFuse(bombs, 'impossible').map(judgeImpossible),
        ...judged.flat(),
      ];
      const verdicts = all.filter((verdict) => context.listing || !isInventory(verdict));
      await nameOwners(verdicts, context);

      const unchecked = new Set(all.filter(({ rule }) => rule === 'unchecked').map(({ bomb }) => bomb.path));
      return {
        findings: verdicts.map(toFinding),
        lookedAt: ({ path, rule }, byDefault) =>
          byDefault &&
          (path === null || isJudged(path) || snapshot.change!.deleted.has(path)) &&
          !(rule === 'condition-met' && unchecked.has(path!)),
      };
    },
  };
}

async function judgeConditions(bombs: readonly Bomb[], context: BombsContext): Promise<Verdict[]> {
  const conditional = withFuse(bombs, 'manifest');
  if (conditional.length === 0) return [];
  return (await import('./manifests/judge.js')).judgeConditions(context, conditional);
}

/** A change to a manifest answers for the bombs it sets off, even in files that it leaves alone. */
async function setOffElsewhere(context: BombsContext): Promise<Verdict[]> {
  const { snapshot, settings, inScope } = context;
  const { change } = snapshot;
  const manifests = change ? changedManifests(change, settings) : [];
  if (!change || manifests.length === 0) return [];
  // Searching with git first would cost more than it spares, and git cannot read UTF-16.
  const governed = (await snapshot.files()).filter(governedBy(manifests));
  const candidates = governed.filter((path) => !change.touched.has(path) && inScope(path));
  if (candidates.length === 0) return [];
  return (await import('./manifests/set-off.js')).judgeSetOff(context, change, candidates);
}

/** Deadlines nearest today come first, since those long overdue are mostly baselined and not shown. */
function nameOwners(
  verdicts: readonly Verdict[],
  { snapshot, listing, host, edition }: BombsContext,
): Promise<void> {
  const distance = ({ fuse }: Bomb): number =>
    fuse.kind === 'time' ? Math.abs(fuse.due - host.now.getTime()) : 0;
  const ownerless = verdicts
    .filter(
      ({ bomb, rule }) =>
        bomb.owner === undefined &&
        (listing || (rule !== 'unchecked' && rule !== 'unclear' && (bomb.since ?? 1) <= edition)),
    )
    .map(({ bomb }) => bomb)
    .sort((a, b) => distance(a) - distance(b));
  return blameOwners(snapshot, ownerless, MAX_BLAMED_FILES[listing ? 'list' : 'check']);
}
