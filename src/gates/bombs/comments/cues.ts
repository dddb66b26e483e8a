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
  /(?<=(?:\b(?:in|by|after|before|until|around|during|early|mid|late|spring|summer|autumn|fall)\W{1,40}|~)20\d\d)/,
);
const SIGNS = /#\d|\[[-+>]|@>|\/\d(?<=(?:issues|pull|\d\/\d\d?)\/\d)|\(on:/;
/** Each stands after the first digit of a number, and fails within a few characters unless that is a version. */
const VERSION = anyOf(
  /(?<=\bv\d|node\d|net\d)/,
  /\d{0,3}\.[\dx](?:(?<=[a-z)](?<!return)(?:[:,]? ?[([@-]|:?GAP|)\d{1,4}\..)|(?=[\d.x]{0,7}[\])]?[: -]{1,3}(?:todo|fixme)))/,
  /(?<=[a-z](?:[ @]|:? ?[<>≥^]=? ?|[\n" ]GAP)\d)(?<=(?:version|release|\b(?:in|to|is|least|reaches|hits|becomes)|\(\w+|\b(?:LEAD)GAP[\w@./-]{1,60})\W{1,40}\d)/,
).replace(
  'LEAD',
  'in|for|with|after|before|until|by|of|to|on|is|once|when|the|drop\\w*|support\\w*|requir\\w+|target\\w*|past|off|beyond|only|from|least|adopt',
);
const CUES = [
  new RegExp(`\\d\\d\\d\\d(?<![\\d\\\\].{4})(?:${YEAR})|${SIGNS.source}`, 'gi'),
  new RegExp(`\\d(?<=[\\sv([@#/<>=≥^\`"etd-]\\d)(?:${VERSION})`, 'gi'),
];

/** A quick test that the words of every fuse pass. */
const TELLING =
  /to-?do|fix-?me|hack|xxx|kludge|around|stop-?gap|bomb|undone|temp\b|temporar|remov|delet|drop|revert|clean|rid of|rip out|uncomment|re-?enable|until|sunset|retire|deprecat|obsolete|decommission|phased out|away|keep|breaking-change|\(on:/i;
const REACH = 300;

/** The offsets, in order, that are worth lexing the file for. */
export function cuesIn(text: string, { ownTags }: Dialect): number[] {
  const offsets: number[] = [];
  for (const cue of CUES) {
    let searchedTo = -1;
    let isWorded = false;
    for (cue.lastIndex = 0; cue.test(text);) {
      const at = cue.lastIndex - 1;
      if (at > searchedTo) {
        searchedTo = at + REACH;
        const around = text.slice(Math.max(0, at - REACH), searchedTo + 60);
        isWorded = TELLING.test(around) || (ownTags !== undefined && around.search(ownTags) !== -1);
      }
      if (isWorded) offsets.push(at);
    }
  }
  return offsets.sort((a, b) => a - b);
}
