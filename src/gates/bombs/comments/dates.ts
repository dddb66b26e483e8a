import { shifted } from '../../../time/dates.js';
import { SPAN, spanOf, type Span } from '../../../time/spans.js';
import { deadlineFuse, type Fuse } from '../bomb.js';
import { contextOf, paragraphBefore, REACH, type Mention, type Prose } from '../wording/context.js';
import { DATE_RULES, FIRST_RULES } from '../wording/dates.js';
import { pattern } from '../wording/rule.js';
import * as words from '../wording/vocabulary.js';
import { mentionsIn, type DateMention } from './mentions.js';
import { applyRules, isQuoted, type Held, type Phrase } from './phrase.js';
import { lastTag } from './tags.js';

const LEADS_TO_SPAN =
  '(?:\\b(?<led>after|in|for|within|once)\\s+)?(?:(?:about|around|at least|roughly|another|~)\\s*)?';
/** "6 months after DATE" and "DATE + 6 months". */
const SPAN_BEFORE = new RegExp(
  `${LEADS_TO_SPAN}${SPAN}\\s+(?:(?<open>)$|(?:ha(?:s|ve)\\s+(?:passed|elapsed)\\s+)?since\\s+$|following\\s+$)`,
  'i',
);
const SPAN_AFTER = new RegExp(`^ ?(?:\\+|plus) ?${SPAN}`, 'i');
const LONE_SPAN = new RegExp(`${LEADS_TO_SPAN}${SPAN}(?<later>\\s+(?:later|after|from)\\b)?`, 'gi');
/** Words that make a date the day on which the code came to be. */
const ORIGIN =
  /(?:\b(?:added|introduced|deprecated|created|written|since|as of|merged|shipped|released?|launch(?:ed)?|landed|deployed|renamed|migrated|rolled out|dated?)\b[^.\n]{0,30}|(?:^|\n)\W*|(?:to-?do|fix-?me|hack)\b(?:\W*|[^\n]{0,30}[(,] ?))$/i;

/** "HACK until DATE", "remove this after DATE", "until #123". */
export function datePhrases(prose: Prose, count: () => void): Phrase[] {
  const phrases: Phrase[] = [];
  const others: DateMention[] = [];
  // The words of one deadline do not make another of a later date.
  let spent = 0;
  for (const mention of mentionsIn(prose.text, prose.dialect.timeZone)) {
    if (mention.kind === 'issue' && !['until', 'after', 'once'].includes(mention.link)) continue;
    // The limit goes by what the first edition counted, so that no file is newly refused.
    if (!mention.isVague && !['none', 'around', 'from', 'through'].includes(mention.link)) count();
    const phrase = phraseAt(prose, mention, spent, phrases.at(-1)?.end ?? 0);
    if (phrase) phrases.push(phrase);
    else if (mention.date?.readings.length) others.push(mention);
    if (phrase?.since === 1) spent = phrase.end;
  }
  if (phrases.length === 0) phrases.push(...spanPhrases(prose, others));
  return phrases.length > 0 ? phrases : unclearPhrases(prose, others);
}

function phraseAt(prose: Prose, mention: DateMention, spent: number, lastEnd: number): Phrase | undefined {
  const { text, dialect } = prose;
  const { link, kind, start, end, isVague } = mention;
  const written = paragraphBefore(text, start, spent);
  const lead =
    link === 'after' || link === 'from' || link === 'before' || link === 'none'
      ? SPAN_BEFORE.exec(written)
      : null;
  const leading = lead && (link === 'none') === (lead.groups!['open'] === undefined) ? lead : null;
  const trailing = SPAN_AFTER.exec(text.slice(end, end + 40));

  const newer = (at: Mention): Held | undefined => {
    const held = applyRules(DATE_RULES, prose, at, paragraphBefore(text, at.start, lastEnd));
    return held && held.wordsStart >= lastEnd ? held : undefined;
  };
  const held =
    applyRules(FIRST_RULES, prose, mention, written, contextOf(prose, mention, written)) ??
    (kind === 'issue'
      ? undefined
      : leading
        ? newer({ ...mention, link: 'span', start: start - leading[0].length })
        : newer({ ...mention, end: end + (trailing?.[0].length ?? 0) }));
  if (!held) return undefined;

  const isEarlier = leading !== null && link === 'before';
  const span = (leading ?? trailing)?.groups;
  const fuse = span ? countedFrom(mention, spanOf(span, isEarlier ? -1 : 1), dialect.timeZone) : mention.fuse;
  return { ...held, fuse, since: isVague || isEarlier ? 2 : held.since };
}

function countedFrom({ date, fuse }: DateMention, span: Span, timeZone: string): Fuse {
  if (!date || fuse.kind !== 'time') return fuse;
  const readings = date.readings.map((period) => shifted(period, span, timeZone));
  const later = deadlineFuse({ ...date, readings });
  return later.kind === 'time' ? { ...later, countedFrom: fuse.label } : later;
}

/** "Added DATE. Remove after 3 months." */
function spanPhrases(prose: Prose, dates: readonly DateMention[]): Phrase[] {
  const { text, dialect } = prose;
  const origins = dates.filter(
    ({ start, link, isVague }) => !isVague && (link === 'from' || ORIGIN.test(paragraphBefore(text, start))),
  );
  if (origins.length === 0) return [];
  return [...text.matchAll(LONE_SPAN)].flatMap(({ 0: found, index: start, groups }) => {
    if (!groups!['led'] && !groups!['later']) return [];
    // The latest, since to be late does less harm than to be early.
    const origin = origins
      .filter((date) => Math.abs(date.start - start) < REACH)
      .reduce<DateMention | undefined>((a, b) => (a && a.fuse.label > b.fuse.label ? a : b), undefined);
    const end = start + found.length;
    // "6 months after the migration" counts from a day that is not given.
    if (
      !origin ||
      (/(?:after|from)$/i.test(found) &&
        !/^\s+(?:that|then|now|today|this date)\b/i.test(text.slice(end, end + 40)) &&
        !(origin.start > end && origin.start < end + 40))
    )
      return [];
    const mention: Mention = {
      link: 'span',
      kind: 'day',
      start,
      end: groups!['later'] ? end + text.slice(end, end + 60).search(/[.,;(\n]|$/) : end,
    };
    const held = applyRules(DATE_RULES, prose, mention, paragraphBefore(text, start));
    return held ? { ...held, fuse: countedFrom(origin, spanOf(groups!), dialect.timeZone) } : [];
  });
}

const REMOVAL = pattern(
  `(?<!(?:not|never|n['’]t) )\\b(?:${words.DISCARD}|${words.DISCARDED}|remov(?:al|ing)|go away)\\b`,
);

/** The first date in a comment that has a tag and a word of removal, unless it plainly dates something else. */
function unclearPhrases({ text, dialect }: Prose, dates: readonly DateMention[]): Phrase[] {
  for (const { start, end, fuse } of dates) {
    const before = paragraphBefore(text, start);
    const tag = lastTag(before, dialect);
    if (!tag || isQuoted(text, start, end)) continue;
    const own = before.slice(tag.end).trim();
    const rest = text.slice(end, end + REACH).split(/\n[ \t]*\n/, 1)[0]!;
    if (!REMOVAL.test(own + ' ' + rest) || /\b(?:added|introduced|created|written|placed|since)$/i.test(own))
      continue;
    const origin = start - before.length;
    const from = Math.max(tag.start, before.search(/\S.*$|$/));
    const unclear = { kind: 'unclear', label: fuse.label } as const;
    return [{ start: origin + from, tagStart: undefined, end, fuse: unclear, owner: tag.owner, since: 2 }];
  }
  return [];
}
