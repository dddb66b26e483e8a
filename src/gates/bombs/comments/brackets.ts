import { readDate } from '../../../time/dates.js';
import { deadlineFuse, type Fuse } from '../bomb.js';
import { paragraphBefore, type Prose } from '../wording/context.js';
import { readCondition } from './conditions.js';
import { isLateFuse } from './late-brackets.js';
import { isQuoted, type Phrase } from './phrase.js';
import { lastTag, ownerIn } from './tags.js';

const BRACKETS = /\[([^[\]\n]{2,200})\]/g;
const TAKES_BRACKETS = /^(?:to-?do|fix-?me|hack|xxx)/i;

/** "TODO [DATE]", "TODO (kim) [>=2, +react]", "TODO: tidy [DATE]". */
export function* bracketedPhrases(prose: Prose, count: () => void): Generator<Phrase> {
  const { text, dialect } = prose;
  for (const { 0: brackets, 1: list, index } of text.matchAll(BRACKETS)) {
    const fuses = readList(list!, dialect.timeZone);
    if (fuses.length === 0) continue;
    count();
    const end = index + brackets.length;
    if (isQuoted(text, index, end)) continue;
    const written = paragraphBefore(text, index);
    const before = written.replace(/(?:until|by|before|expires|remove after):? ?$/i, (words) =>
      ' '.repeat(words.length),
    );
    const tag = lastTag(before, dialect);
    if (!tag || !TAKES_BRACKETS.test(tag.name)) continue;
    if (tag.end < before.length && !isLateFuse(prose, list!, written, end, tag)) continue;
    // In commented-out code, todo[-index] is an element.
    if (/(?:todo|hack|xxx)$/.test(before) && !/^\s*@?\w+$/.test(before)) continue;
    const start = index - before.length + tag.start;
    const owner = tag.owner ?? ownerIn(/^\S+(?=,)/.exec(list!)?.[0] ?? '');
    for (const fuse of fuses)
      yield { start, tagStart: start, end, fuse, owner, since: fuse.label.startsWith('peer:') ? 2 : 1 };
  }
}

function readList(list: string, timeZone: string): Fuse[] {
  // A date may have a comma of its own.
  const whole = readItem(list, timeZone);
  return whole ? [whole] : list.split(',').flatMap((item) => readItem(item, timeZone) ?? []);
}

function readItem(item: string, timeZone: string): Fuse | null {
  const trimmed = item.trim();
  const date = readDate(trimmed, timeZone);
  return date?.text === trimmed ? deadlineFuse(date) : readCondition(trimmed);
}
