import { MONTH_PREFIXES } from '../../../time/dates.js';
import type { Dialect } from '../dialect.js';

// Every fuse holds a year, an issue's number, a version, or a condition in brackets. Digits and signs are searched for
// several times faster than words, so words are looked for only around them, and most files are never lexed.

const anyOf = (...patterns: RegExp[]): string =>
  patterns
    .map(({ source }) => source)
    .join('|')
    .replaceAll('MONTH', MONTH_PREFIXES)
    // What may stand between two words of a wrapped comment or message.
    .replaceAll('GAP', '[\\s/*#"+`]{1,40}');

/** Each stands after four digits. */
const YEAR = anyOf(
  /(?=[-/.‐‑‒–]\d\d?(?!\d)|[01]\d[0-3]\d(?!\d)| ?年|[ /-]?[QH]\d|[ /-](?:MONTH))/,
  /(?<=(?:(?<!\d)\d\d?(?:st|nd|rd|th)?\W|(?:MONTH)[a-z]{0,6}|of|EOY)\W{0,90}(?:19|2\d)\d\d)/,
  /(?<=(?:\b(?:in|by|after|before|until|around|during|early|mid|late|spring|summer|autumn|fall|removed?|deleted?|removal|sunset|date|this|me)\W{1,40}|~)20\d\d)/,
);
const SIGNS = /\[[-+>]|@>|\(on:/;
const LEAD =
  'in|for|with|after|before|until|by|of|to|on|is|once|when|the|drop\\w*|support\\w*|requir\\w+|target\\w*|past|off|beyond|only|from|least|adopt|' +
  'assume|about|todo|fixme|major|minor|next|future|removal|minimum|min|lowest';
/** Each stands after the first digit of a number, and fails within a few characters unless that is a version. */
const VERSION = anyOf(
  /(?<=\bv\d|todo_v\d|node\d|net\d|standard\d)(?![\d.]*(?: [-+*]?=|::|\[|\.[a-wyz]))/,
  /\d{0,3}\.[\dx](?:(?<=[a-z)](?<!return)(?:[:,]? ?[([@-]|:?GAP|(?<=version), )\d{1,4}\..)|(?=[\d.x]{0,7}[\])]?[: -]{1,3}(?:todo|fixme)))/,
  /(?<=[a-z](?:[ @]|:? ?[<>≥^]=? ?|[\n" ]GAP)\d)(?<=(?:\b(?:in|to|is|least|reaches|hits|becomes)|\(\w+|\b(?:LEAD)GAP[\w@./-]{1,60}(?:GAPversion)?)\W{1,40}\d)/,
).replace('LEAD', LEAD);

const AT_DATE = `(?<![\\d\\\\].)\\d\\d\\d(?:${YEAR})|(?<=[#/].)(?<=#.|(?:issues|pull|\\d/\\d\\d?)/.)`;
const AT_VERSION = `(?<=[\\sv([@#/<>=≥^\`"etd-].)(?:${VERSION})`;

export const DATE_CUE = new RegExp(`\\d(?:${AT_DATE})`, 'gi');
export const VERSION_CUE = new RegExp(`\\d${AT_VERSION}`, 'gi');
/** One pass over a file costs half as much as two. */
const ANY_CUE = new RegExp(`\\d(?<!\\d.)(?:${AT_DATE}|${AT_VERSION}())|${SIGNS.source}`, 'gi');

/** Quick tests that the words around every date, and every version, pass if it is a fuse. */
const TELLS_DATE =
  /to-?do|fix-?me|hack|xxx|kludge|around|stop-?gap|bomb|undone|temp\b|temporar|remov|delet|drop|revert|clean|rid of|rip out|uncomment|re-?enable|until|sunset|retire|deprecat|obsolete|decommission|phased out|away|can go|keep|\(on:/i;
export const TELLS_VERSION =
  /\b(?:to-?do(?:_v\d+)?|fix-?me|xxx|hack|kludge|temp|temporar\w+|work-?around|remov(?:e|ed|al|able|e[_-]?in\w*)|delet(?:e|ed|ion)|drop(?:ped|ping)?|revert(?:ed)?|clean|rid|away|retired?|sunset|deprecated|obsolete|until|breaking|minimum)\b/i;
/** How far before a cue its words may stand, and after it. One test serves all cues within `step`. */
const WINDOW = { before: 300, after: 100, step: 100 };

/** The offsets, in order, that are worth lexing the file for. */
export function cuesIn(text: string, { ownTags }: Dialect): number[] {
  const offsets: number[] = [];
  const [dates, versions] = [TELLS_DATE, TELLS_VERSION].map((words) => ({
    words,
    searchedTo: -1,
    isWorded: false,
  }));
  ANY_CUE.lastIndex = 0;
  for (let cue; (cue = ANY_CUE.exec(text));) {
    const at = ANY_CUE.lastIndex - 1;
    const near = (cue[1] === undefined ? dates : versions)!;
    if (at > near.searchedTo) {
      near.searchedTo = at + WINDOW.step;
      const around = text.slice(Math.max(0, at - WINDOW.before), near.searchedTo + WINDOW.after);
      near.isWorded = near.words.test(around) || (ownTags !== undefined && around.search(ownTags) !== -1);
    }
    if (near.isWorded) offsets.push(at);
  }
  return offsets;
}

/** The matches of a global expression that start shortly before a cue. A long comment has few. */
export function* matchesNear(
  cue: RegExp,
  pattern: RegExp,
  text: string,
  reach: number,
): Generator<RegExpExecArray> {
  let match: RegExpExecArray | null | undefined;
  let from = 0;
  for (const at of offsetsOf(cue, text)) {
    for (;;) {
      if (match === undefined || (match && match.index < at - reach)) {
        pattern.lastIndex = Math.max(from, at - reach);
        match = pattern.exec(text);
      }
      if (match === null) return;
      if (match.index > at) break;
      from = match.index + match[0].length;
      yield match;
      match = undefined;
    }
  }
}

/** Of each match's last character. */
function offsetsOf(cue: RegExp, text: string): number[] {
  const offsets: number[] = [];
  for (cue.lastIndex = 0; cue.test(text);) offsets.push(cue.lastIndex - 1);
  return offsets;
}
