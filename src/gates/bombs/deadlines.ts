import { plural } from '../../text/words.js';
import { DAY, describeSpan } from '../../time/spans.js';
import { daysLeft } from '../../time/zone.js';
import type { BombsContext } from './definition.js';
import type { Bomb, ImpossibleFuse, TimeFuse } from './bomb.js';
import type { Verdict } from './verdict.js';

export function judgeDeadline(bomb: Bomb<TimeFuse>, { settings, timeZone, host }: BombsContext): Verdict {
  const { due, label, earlier } = bomb.fuse;
  const now = host.now.getTime();
  const isCode = bomb.form === 'code';
  const doubt =
    earlier === undefined
      ? ''
      : `. Its date is ambiguous: day and month could be swapped, giving ${earlier} or ${label}, and the later one counts`;
  if (now >= due) {
    const overdue = `${describeSpan(now - due)} ago (${label})`;
    return { bomb, rule: 'expired', says: `${isCode ? 'went off' : 'expired'} ${overdue}${doubt}` };
  }
  const days = daysLeft(timeZone, now, due);
  const left = days === 0 || due - now < DAY ? describeSpan(due - now) : plural(days, 'day');
  const says = `${isCode ? 'goes off' : 'expires'} in ${left} (${label})${doubt}`;
  return {
    bomb,
    says,
    rule: days <= settings.warnDays ? 'due-soon' : doubt ? 'ambiguous-date' : 'pending',
  };
}

export function judgeImpossible(bomb: Bomb<ImpossibleFuse>): Verdict {
  return {
    bomb,
    rule: 'impossible-date',
    says: `has an impossible deadline: ${bomb.fuse.label} does not exist`,
  };
}
