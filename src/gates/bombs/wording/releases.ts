import { CAN_CHANGE, WILL_END, WILL_GO } from './announcements.js';
import * as except from './exceptions.js';
import { THEN_CHANGE } from './follow-ups.js';
import { asksOfCode } from './objects.js';
import { ahead, pattern, type Reading } from './rule.js';
import { KEEP, NOT_KEPT_CODE } from './until.js';
import {
  DONE_BY_ANOTHER,
  ENDED,
  IN,
  isRelease,
  isTask,
  isVersion,
  LEADS,
  OF_ANOTHER,
  OF_THE_OBJECT,
  standsAlone,
  WHOSE,
  type ReleaseRule,
} from './versions.js';
import * as words from './vocabulary.js';

// Sentences that tie the code's end to a release.

const NOT_ITS_VERSION = [
  except.SELECTED_NOT_MADE,
  except.AN_EVENT,
  OF_THE_OBJECT,
  OF_ANOTHER,
  DONE_BY_ANOTHER,
];
const BREAKING =
  'make|rename|change|switch|replace|deprecate|enable|disable|flip|throw|raise|merge|move|revisit|reconsider|re-?evaluate|review|' +
  'seal|turn|require|enforce|simplify|inline|convert|hide|unexport|default|mark|stop|refactor|rework|rewrite|unify|fold|swap|set|narrow|split|' +
  '(?:fix|do|address|resolve|add|update)(?= (?:this|it|in|before|for|by)\\b)';

const OPENS_CLAUSE = pattern('(?<=^|[\\n.,;:(] ?)', IN);
const THEN_THIS_GOES = pattern(
  `^,? (?:(?:we (?:can|will|should) )?${ahead(`(?:${words.DISCARD}) (?:this|me)\\b`)}|this(?: \\w+)? ${ahead(WILL_GO)})`,
);
const MENTIONS_REMOVAL = pattern(`\\b(?:${words.DISCARD}|${words.DISCARDED})\\b`);

/** "For 0.5, use the other table" is about a value. */
function opensWithRelease(reading: Reading): boolean {
  const { kind, parts, after } = reading;
  return (
    isVersion(reading) && kind !== 'number' && (kind !== 'version' || !parts['loose'] || /^[:)]/.test(after))
  );
}

export const RELEASE_RULES: ReleaseRule[] = [
  {
    says: 'a request to remove',
    since: 2,
    before: pattern(words.asking(words.DISCARD), words.TAIL, '[\\s,(-]+', IN),
    when: (reading) =>
      isRelease(reading) &&
      (asksOfCode(reading) ||
        reading.deprecated ||
        words.ENDS_IN_CODE.test(reading.object) ||
        /^`[^`]+`$/.test(reading.object)),
    unless: NOT_ITS_VERSION,
    example: 'TODO: remove in v5',
    unlike: 'TODO: remove in the v2 endpoint',
  },
  {
    says: 'it will be removed',
    since: 2,
    is: 'own',
    before: pattern(WILL_GO, '[\\s,(]+', IN),
    when: (reading) =>
      isRelease(reading) &&
      (reading.tag !== undefined ||
        reading.deprecated ||
        !/\bgo\b|\b(?:dropped|deleted) (?:at|on|by|after)/i.test(reading.sentence)),
    unless: [OF_ANOTHER, except.A_FORMER_PLAN],
    example: 'Will be removed in version 6',
    unlike: 'This was removed in version 6',
  },
  {
    says: 'a deprecation names its end in other words',
    since: 2,
    is: 'own',
    before: pattern(
      `(?:${WILL_END}[\\s,]+|(?<!(?:not|never|n['’]t) (?:be )?)\\b(?:supported|available|works) (?=until))(?:until |${LEADS})`,
      WHOSE,
    ),
    needs: 'deprecated',
    when: isRelease,
    unless: [except.A_FORMER_PLAN],
    example: '@deprecated Will be made internal in v8',
    unlike: '@deprecated Made internal in v8',
  },
  {
    says: 'a tag, then a change that waits for a release',
    since: 2,
    before: pattern(words.asking(BREAKING), words.TAIL, '[\\s,(]+', IN),
    needs: 'tag',
    when: (reading) =>
      isTask(reading) &&
      isRelease(reading) &&
      // "Replace this with v2" and "move it by 0.5" name no release.
      !/\b(?:with|at|on|from|(?<=(?:replace|swap)\b.*)(?:by|for)) (?:the )?(?:\S+ )?$/i.test(reading.own) &&
      (reading.kind === 'marked-version' || /\b(?:in|before) (?:\S+ )?$/i.test(reading.own)),
    unless: [...NOT_ITS_VERSION, except.IN_THE_PAST],
    example: 'TODO: make this required in v6',
    unlike: 'TODO: handle paging in v2',
  },
  {
    says: 'a tag, then it can be changed in a release',
    since: 2,
    before: pattern(CAN_CHANGE, ' (?=in |for |before )', IN),
    needs: 'tag',
    when: (reading) => isTask(reading) && isRelease(reading) && !/\bno longer/i.test(reading.sentence),
    unless: [OF_ANOTHER],
    example: 'TODO: this should be made private in v6',
    unlike: 'TODO: this should be fixed in v6',
  },
  {
    says: 'a tag, a version that opens a clause, then a change',
    since: 2,
    needs: 'tag',
    before: OPENS_CLAUSE,
    when: (reading) =>
      isTask(reading) && opensWithRelease(reading) && THEN_CHANGE.test(reading.after.replace(ENDED, '')),
    unless: [OF_ANOTHER],
    example: 'TODO: in v6, make this sealed',
    unlike: 'TODO: in v6 this was sealed',
  },
  {
    says: 'a version that opens a clause, then "this" is to go',
    since: 2,
    before: OPENS_CLAUSE,
    when: (reading) => opensWithRelease(reading) && THEN_THIS_GOES.test(reading.after.replace(ENDED, '')),
    unless: [OF_ANOTHER],
    example: 'In v6, this will be removed',
    unlike: 'In v6, the padding will be removed',
  },
  {
    says: 'a deprecation, a version that opens a clause, then what will end',
    since: 2,
    is: 'own',
    needs: 'deprecated',
    before: pattern('(?<=^|[\\n.,;:(] ?|deprecated )', IN),
    after: pattern('^, (?:\\S+ ){1,4}will (?:no longer|be removed|stop|throw)\\b'),
    when: opensWithRelease,
    example: '@deprecated As of version 8, we will no longer support this',
    unlike: '@deprecated As of version 8, use post()',
  },
  {
    says: 'it is kept until a release',
    since: 2,
    before: pattern(KEEP, ` until ${WHOSE}`),
    when: isRelease,
    unless: NOT_KEPT_CODE,
    example: 'Keep this until v6',
    unlike: 'This was kept until v6',
  },
  {
    says: 'a stopgap until a release',
    since: 2,
    before: pattern(`\\buntil ${WHOSE}`),
    when: (reading) =>
      reading.kind === 'marked-version' &&
      standsAlone(reading) &&
      (reading.tag ? reading.isFirst && !isTask(reading) : /^temporar/i.test(reading.sentence)) &&
      // A workaround waits for the release of whatever has the fault.
      (reading.parts['name'] !== undefined || !/work-?around|\bbug\b|\bfix/i.test(reading.before)),
    unless: [except.IN_THE_PAST, OF_ANOTHER],
    example: 'HACK: retry twice until v6',
    unlike: 'HACK: fade out until 0.5',
  },
  {
    says: 'a request that waits until a version is released',
    since: 2,
    before: pattern(
      `\\b(?:when|once) (?<ours>we (?:release|ship|cut|publish|reach|hit|get to|start(?: work(?:ing)? on)?) |releasing |shipping )?${WHOSE}`,
    ),
    when: (reading) =>
      isVersion(reading) &&
      standsAlone(reading) &&
      (reading.parts['ours'] !== undefined || ENDED.exec(reading.after)![0] !== '') &&
      MENTIONS_REMOVAL.test(reading.subject) &&
      (reading.tag !== undefined || /\b(?:this|be)\b/i.test(reading.subject)),
    unless: [OF_ANOTHER, except.IN_THE_PAST],
    example: 'TODO: remove this once v6 is released',
    unlike: 'TODO: remove this once v2 clients are gone',
  },
];
