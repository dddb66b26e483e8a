import { firstIndex, groupBy } from '../../collections.js';
import type { Hunk } from '../../diff/hunks.js';
import { textFiles, type Change } from '../../git/snapshot.js';
import { plural } from '../../text/words.js';
import { daysLeft } from '../../time/zone.js';
import type { BombsContext } from './definition.js';
import { withFuse, type Bomb, type TimeFuse, type UnclearFuse } from './bomb.js';
import { dialectOf } from './dialect.js';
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
  const change = await snapshot.latestChange();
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

/** A date that may have been meant as a deadline is worth a word when it is written, and never again. */
export async function judgeUnclear(
  bombs: readonly Bomb<UnclearFuse>[],
  { snapshot, listing }: BombsContext,
): Promise<Verdict[]> {
  if (listing || bombs.length === 0) return [];
  const change = await snapshot.latestChange();
  const written = bombs.filter(({ path }) => change?.touched.has(path) ?? true);
  const diff = written.length > 0 ? await change?.diff() : undefined;
  return written
    .filter(({ path, line }) => diff?.adds(path, line) ?? true)
    .map((bomb) => ({
      bomb,
      rule: 'unclear',
      says: `has a date that Pawl does not take for a deadline. If it is one, write "TODO [${bomb.fuse.label}]" or "HACK until ${bomb.fuse.label}"`,
    }));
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

async function bombsBefore(change: Change, { timeZone, settings, inScope }: BombsContext): Promise<Timed[]> {
  const dialect = dialectOf(timeZone, settings);
  const bombs: Timed[] = [];
  for await (const file of textFiles(
    change.readBefore([...change.touched, ...change.deleted].filter(inScope)),
  ))
    bombs.push(...withFuse(findBombs(file, dialect), 'time'));
  return bombs;
}

function wordsOf(text: string): string {
  return text.replace(/[^\p{L}]+/gu, ' ');
}

function hunkIndex(hunks: readonly Hunk[], line: number, side: 'before' | 'after'): number | undefined {
  const index = firstIndex(hunks.length, (at) => hunks[at]![`${side}End`] >= line);
  return index < hunks.length && hunks[index]![`${side}Start`] < line ? index : undefined;
}
