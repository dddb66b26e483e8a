import { LargeRegExp } from '../../../text/large-regexp.js';
import { MONTH_PREFIXES, readDate, readVagueDate, type WrittenDate } from '../../../time/dates.js';
import { deadlineFuse, type Fuse } from '../bomb.js';
import type { Link, Mention } from '../wording/context.js';
import { THEN_CHANGE } from '../wording/follow-ups.js';
import { STANDS_ALONE } from '../wording/vocabulary.js';
import { readIssue } from './conditions.js';
import { DATE_CUE, matchesNear } from './cues.js';

export interface DateMention extends Mention {
  fuse: Fuse;
  date?: WrittenDate;
  /** A bare year or the like, which the first edition did not read. */
  isVague?: boolean;
}

/** By the length of the label. */
const KINDS: Partial<Record<number, Mention['kind']>> = { 7: 'period', 10: 'day' };
const FILLER = 'the|at least|after|about|around|early|late|mid|eod|start of|beginning of|issue|bug|PR|end of';

function leadIn(links: Partial<Record<Link, string>>): RegExp {
  const any = Object.entries(links).map(([name, words]) => `(?<${name}>${words})`);
  return new LargeRegExp(
    `(?<![a-z\\d])(?:${any.join('|')})(?![a-z\\d])[\\s:=("'\`*<~]{1,120}(?:- )?(?:(?:${FILLER})[\\s-]{1,120}){0,3}$`,
    'i',
  );
}

/** A preposition and the filler after it, up to a date. The first of these to match counts. */
const LEAD_INS = [
  leadIn({
    until: 'untill?|till?',
    by: 'by|no later than',
    before: '(?:on or )?before|prior to',
    after: '(?:(?:on or|any ?time|some ?time|shortly|soon) )?after',
    on: 'on|in|at',
    once: 'once|when',
    expires:
      'expir(?:es?|y|ation|ing)(?: date)?(?: (?:on|at|in|after|by))?|due(?: date)?(?: (?:on|by|in))?|deadline(?: is)?|use[ -]by',
  }),
  leadIn({
    around:
      '(?:(?:on|in) (?:or )?)?(?:around|about|approx(?:\\.|imately)?|roughly)|circa|ca\\.|near|towards?|during',
    through: 'through|thru',
    from: 'as of|no (?:earlier|sooner) than|starting(?: from| with)?|beginning|effective|from|post|past',
  }),
  /(?<around>(?:~ ?|\b(?:the )?(?:early|late|mid|(?:start|beginning|end) of)[\s-]+)+)$/i,
];

/** With no preposition, four digits are a year only where they end a request such as "remove this 2028". */
const BEFORE_YEAR = /\b(?:(?:remove|delete)(?:d| this| me)?|removal|sunset|date):? $/i;
const AFTER_YEAR = /^[ \t]*(?:$|[\n.!;)]|, [a-z])/;

const MAY_START = new RegExp(
  `(?<![a-z\\d])(?:\\d|[QH]\\d|${MONTH_PREFIXES}|mon|tue|wed|thu|fri|sat|sun|end|eoy|spring|summer|autumn|fall|https?://\\S*)|(?<![\\w.-])[\\w.-]+/[\\w.-]+#|#\\d`,
  'gi',
);

/** The dates and issues in the text, each with the word that leads to it. */
export function* mentionsIn(text: string, timeZone: string): Generator<DateMention> {
  let passed = 0;
  for (const { index: at } of matchesNear(DATE_CUE, MAY_START, text, 160)) {
    const read = at < passed ? null : readAt(text, at, timeZone);
    if (!read) continue;
    const lead = leadTo(text.slice(Math.max(passed, at - 200), at));
    const after = text.slice(read.end, read.end + 100);
    if (read.isVague && !(STANDS_ALONE.test(after) || THEN_CHANGE.test(after))) continue;
    if (
      read.isYear &&
      !lead &&
      !(BEFORE_YEAR.test(text.slice(Math.max(0, at - 20), at)) && AFTER_YEAR.test(after))
    )
      continue;
    // Unless a word leads to it, it must not be the end of a name or a path.
    if (!lead && /[\w./]-?$/.test(text.slice(Math.max(0, at - 2), at))) continue;
    passed = read.end;
    yield { ...read, start: at - (lead?.length ?? 0), link: lead?.link ?? 'none' };
  }
}

function leadTo(before: string): { link: Link; length: number } | undefined {
  for (const expression of LEAD_INS) {
    const { 0: words, groups } = expression.exec(before) ?? {};
    if (groups)
      return { link: Object.keys(groups).find((name) => groups[name]) as Link, length: words!.length };
  }
  return undefined;
}

function readAt(text: string, at: number, timeZone: string): Omit<DateMention, 'start' | 'link'> | null {
  const ahead = text.slice(at, at + 200);
  const issue = readIssue(ahead);
  if (issue) return { kind: 'issue', fuse: issue.fuse, end: at + issue.text.length };
  // A date may be wrapped over two lines, and the second is indented.
  const [gap = ''] = /[ \t]*\n[ \t]*/.exec(ahead) ?? [];
  const joined = gap ? ahead.replace(gap, ' ') : ahead;
  const exact = readDate(joined, timeZone);
  const date = exact ?? readVagueDate(joined, timeZone);
  if (!date) return null;
  const wrapped = gap !== '' && ahead.indexOf(gap) < date.text.length;
  return {
    kind: KINDS[date.readings[0]?.label.length ?? 0] ?? 'moment',
    fuse: deadlineFuse(date),
    date,
    isVague: !exact,
    isYear: !exact && /^\d+$/.test(date.text),
    end: at + date.text.length + (wrapped ? gap.length - 1 : 0),
  };
}
