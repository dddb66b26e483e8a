import { firstIndex, groupBy } from '../../collections.js';
import type { Hunk } from '../../diff/hunks.js';
import { textFiles, type Change } from '../../git/snapshot.js';
import { uncommittedChange } from '../../git/worktree-snapshot.js';
import { plural } from '../../text/words.js';
import { daysLeft } from '../../time/zone.js';
import type { BombsContext } from './definition.js';
import { withFuse, type Bomb, type TimeFuse } from './bomb.js';
import { findBombs } from './find.js';
import type { Verdict } from './verdict.js';

type Timed = Bomb<TimeFuse>;

/** What a change does to deadlines: which it moves later, and which it sets beyond `maxDays`. */
export async function judgeChanges(bombs: readonly Timed[], context: BombsContext): Promise<Verdict[]> {
  const { snapshot, settings, timeZone, host, whole, listing } = context;
  const { maxDays = Infinity } = settings;
  const daysAhead = ({ fuse }: Timed): number => daysLeft(timeZone, host.now.getTime(), fuse.due);
  const anyTooFar = bombs.some((bomb) => daysAhead(bomb) > maxDays);
  if (listing || bombs.length === 0 || (whole && !snapshot.change && !anyTooFar)) return [];

  // In the work tree, what is not committed yet is the change; before a first commit, everything is.
  const change = snapshot.change ?? (await uncommittedChange(snapshot));
  const written = bombs.filter(({ path }) => change?.touched.has(path) ?? true);
  const earlier = change && written.length > 0 ? await predecessors(written, change, context) : undefined;

  return written.flatMap((bomb) => {
    const was = earlier?.get(bomb)?.fuse;
    if (was && was.due >= bomb.fuse.due) return [];
    const verdicts: Verdict[] = [];
    if (was)
      verdicts.push({
        bomb,
        rule: 'postponed',
        says: `had its deadline moved from ${was.label} to ${bomb.fuse.label}`,
      });
    if (daysAhead(bomb) > maxDays) {
      const says = `is set ${plural(daysAhead(bomb), 'day')} ahead, and the policy's "maxDays" allows ${maxDays}`;
      verdicts.push({ bomb, rule: 'too-far', says });
    }
    return verdicts;
  });
}

/** Pairs bombs, one to one, with those that the changed files held before. */
async function predecessors(
  bombs: readonly Timed[],
  change: Change,
  context: BombsContext,
): Promise<Map<Timed, Timed>> {
  const [diff, old] = await Promise.all([change.diff(), bombsBefore(change, context)]);
  const left = new Set(old);
  const pairs = new Map<Timed, Timed>();
  const pairBy = (keyOf: (bomb: Timed, path: string, isOld: boolean) => string | undefined): void => {
    const offers = groupBy([...left].reverse(), (bomb) => keyOf(bomb, bomb.path, true));
    for (const bomb of bombs) {
      const key = pairs.has(bomb) ? undefined : keyOf(bomb, diff.pathBefore(bomb.path), false);
      const match = key === undefined ? undefined : offers.get(key)?.pop();
      if (!match) continue;
      pairs.set(bomb, match);
      left.delete(match);
    }
  };
  pairBy(({ fuse, text }, path) => `${path}\0${fuse.due}\0${text}`);
  pairBy(({ fuse, text }) => `${fuse.due}\0${text}`);
  pairBy(({ text }, path) => `${path}\0${wordsOf(text)}`);
  pairBy(({ fuse }, path) => `${path}\0${fuse.due}`);
  const hunks = new Map(bombs.map(({ path }) => [diff.pathBefore(path), diff.file(path)?.hunks ?? []]));
  pairBy(({ line }, path, isOld) => {
    const hunk = hunkIndex(hunks.get(path) ?? [], line, isOld ? 'before' : 'after');
    return hunk === undefined ? undefined : `${path}\0${hunk}`;
  });
  return pairs;
}

async function bombsBefore(change: Change, { timeZone, inScope }: BombsContext): Promise<Timed[]> {
  const bombs: Timed[] = [];
  for await (const file of textFiles(
    change.readBefore([...change.touched, ...change.deleted].filter(inScope)),
  ))
    bombs.push(...withFuse(findBombs(file, timeZone), 'time'));
  return bombs;
}

function wordsOf(text: string): string {
  return text.replace(/[^\p{L}]+/gu, ' ');
}

function hunkIndex(hunks: readonly Hunk[], line: number, side: 'before' | 'after'): number | undefined {
  const index = firstIndex(hunks.length, (at) => hunks[at]![`${side}End`] >= line);
  return index < hunks.length && hunks[index]![`${side}Start`] < line ? index : undefined;
}
