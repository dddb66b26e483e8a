import type { SourceFile } from '../../../text/source-file.js';
import { readDate } from '../../../time/dates.js';
import { deadlineFuse, type Fuse, type Sighted } from '../bomb.js';
import { candidateCounter } from '../limit.js';
import { readCondition, readIssue } from './conditions.js';
import { isLateFuse } from './late-brackets.js';
import { passagesOf } from './passages.js';
import { lastTag, ownerAfter, ownerIn } from './tags.js';
import { LEAD_IN, type Preposition } from './vocabulary.js';
import { deadlineStart, waitsForIssue } from './wording.js';

/** A fuse in a passage, from the first of its words to its last. */
interface Phrase {
  start: number;
  tagStart: number | undefined;
  end: number;
  fuse: Fuse;
  owner: string | undefined;
}

const REACH = 300;
const BRACKETS = /\[([^[\]\n]{2,200})\]/g;
const TAKES_BRACKETS = /^(?:to-?do|fix-?me|hack|xxx)/i;

export function* commentBombs(
  file: SourceFile,
  timeZone: string,
): Generator<Sighted & { tagOffset: number | undefined }> {
  const count = candidateCounter(file.path);
  const spellsFuse = (text: string): boolean =>
    [...text.matchAll(LEAD_IN)].some((lead) => readFuse(text, lead.index + lead[0].length, 'UTC')) ||
    [...text.matchAll(BRACKETS)].some(([, list]) => readList(list!, 'UTC').length > 0);
  for (const { start: base, text } of passagesOf(file, spellsFuse)) {
    for (const phrases of [wordedPhrases(text, timeZone, count), bracketedPhrases(text, timeZone, count)]) {
      for (const { start, tagStart, end, fuse, owner } of phrases) {
        const rest = restOfBomb(text, end);
        yield {
          offset: base + start,
          tagOffset: tagStart === undefined ? undefined : base + tagStart,
          text: text.slice(start, end) + rest,
          fuse,
          owner: owner ?? ownerAfter(rest),
        };
      }
    }
  }
}

/** "HACK until DATE", "remove this after DATE", "until #123". */
function* wordedPhrases(text: string, timeZone: string, count: () => void): Generator<Phrase> {
  // The words of one deadline do not make another of a later date.
  let spent = 0;
  for (const lead of text.matchAll(LEAD_IN)) {
    const at = lead.index + lead[0].length;
    const read = readFuse(text, at, timeZone);
    if (!read) continue;
    count();
    const before = paragraphBefore(text, lead.index, spent);
    const tag = lastTag(before);
    const preposition = Object.keys(lead.groups!).find((name) => lead.groups![name]) as Preposition;
    const context = { preposition, before, after: text.slice(read.end, read.end + 100), tag };
    let start = deadlineStart(context);
    if (read.fuse.kind === 'issue') {
      if (!['until', 'after', 'once'].includes(preposition)) continue;
      if (waitsForIssue(context)) start ??= before.search(/\S.*$|$/);
    }
    if (start === undefined || isQuoted(text, lead.index, read.end)) continue;
    if (tag && !before.slice(tag.start, start).includes('\n')) start = tag.start;
    spent = read.end;
    const origin = lead.index - before.length;
    yield { ...read, start: origin + start, tagStart: tag && origin + tag.start, owner: tag?.owner };
  }
}

function readFuse(text: string, at: number, timeZone: string): { fuse: Fuse; end: number } | null {
  const ahead = text.slice(at, at + 200);
  const issue = readIssue(ahead);
  if (issue) return { fuse: issue.fuse, end: at + issue.text.length };
  // A date may be wrapped over two lines, and the second is indented.
  const [gap = ''] = /[ \t]*\n[ \t]*/.exec(ahead) ?? [];
  const date = readDate(gap ? ahead.replace(gap, ' ') : ahead, timeZone);
  if (!date) return null;
  const wrapped = gap !== '' && ahead.indexOf(gap) < date.text.length;
  return { fuse: deadlineFuse(date), end: at + date.text.length + (wrapped ? gap.length - 1 : 0) };
}

/** "TODO [DATE]", "TODO (kim) [>=2, +react]", "TODO: tidy [DATE]". */
function* bracketedPhrases(text: string, timeZone: string, count: () => void): Generator<Phrase> {
  for (const { 0: brackets, 1: list, index } of text.matchAll(BRACKETS)) {
    const fuses = readList(list!, timeZone);
    if (fuses.length === 0) continue;
    count();
    if (isQuoted(text, index, index + brackets.length)) continue;
    const written = paragraphBefore(text, index);
    const before = written.replace(/(?:until|by|before|expires|remove after):? ?$/i, (words) =>
      ' '.repeat(words.length),
    );
    const tag = lastTag(before);
    if (!tag || !TAKES_BRACKETS.test(tag.name)) continue;
    const end = index + brackets.length;
    if (tag.end < before.length && !isLateFuse(list!, written, text.slice(end, end + 100), tag)) continue;
    // In commented-out code, todo[-index] is an element.
    if (/(?:todo|hack|xxx)$/.test(before) && !/^\s*@?\w+$/.test(before)) continue;
    const start = index - before.length + tag.start;
    const owner = tag.owner ?? ownerIn(/^\S+(?=,)/.exec(list!)?.[0] ?? '');
    for (const fuse of fuses) yield { start, tagStart: start, end, fuse, owner };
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

function paragraphBefore(text: string, end: number, earliest = 0): string {
  return text
    .slice(Math.max(earliest, end - REACH), end)
    .split(/\n[ \t]*\n/)
    .at(-1)!;
}

/** Up to the end of the line, or to the next bomb on it. */
function restOfBomb(text: string, from: number): string {
  return text.slice(from, from + REACH).split(/\n|[;,]? (?=TODO|FIXME|HACK)/, 1)[0]!;
}

/** A comment that quotes a bomb, to explain the syntax or as commented-out code, is not one. */
function isQuoted(text: string, start: number, end: number): boolean {
  const rest = restOfBomb(text, end);
  const before = text
    .slice(Math.max(0, start - REACH), start)
    .split('\n')
    .at(-1)!;
  if (/(?:^|[\s(=])'(?:\/\/|#)? ?[A-Z]{3}[^']*$/.test(before) && rest.includes("'")) return true;
  return ['"', '`'].some((quote) => before.split(quote).length % 2 === 0 && rest.includes(quote));
}
