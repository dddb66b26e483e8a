import { MONTH_PREFIXES } from '../../../time/dates.js';
import { CAN_CHANGE, WILL_END, WILL_GO } from './announcements.js';
import * as except from './exceptions.js';
import { asksOfCode } from './requests.js';
import { ahead, pattern, type Exception, type Reading, type Rule } from './rule.js';
import { THEN_CHANGE } from './tags.js';
import { KEEP, NOT_KEPT_CODE } from './until.js';
import * as words from './vocabulary.js';

// Versions that are fuses. These patterns run up to the version itself. Their group `name` says whose version it is;
// without one it is the project's own. The group `past` makes the fuse wait for a later version than the one named.

export interface ReleaseRule extends Rule {
  /**
   * `label`: the number may only count the steps of an exercise. `own`: a name counts only if it is the project's.
   * `dependency`: the name is a dependency's, known or not. `dropped`: the same, and the version named must be gone.
   */
  is?: 'label' | 'own' | 'dependency' | 'dropped';
}

const NOT_A_NAME =
  'the|an?|our|this|that|it|we|to|of|for|in|on|at|is|and|or|support|version|release|major|minor|next|about|least|supported|required|min|minimum|lowest|' +
  'step|phase|stage|part|line|sprint|week|day|round|level|section|chapter|page|table|figure|item|case|issue|bug|PR|ticket|iteration|milestone|' +
  `(?:${MONTH_PREFIXES})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`;
export const NAME = `(?<![\\w@./-])(?!(?:${NOT_A_NAME})\\b)\`?(?<name>\\.NET(?: Core| Framework| Standard)?|@?[a-z][\\w./-]{0,60}?)\`?`;

const WHICH =
  '(?:(?:the|a|our) )?(?:(?:next|upcoming|coming|future) )?(?:(?:major|minor|breaking)(?: (?:version|release))?,? \\(?|(?:version|release)(?:, | \\())?';
const WHOSE = ahead(WHICH + ahead(`(?:${NAME}[\\s@])?\`?$`));
const LEADS =
  '(?:in|before|by|prior to|as of|starting(?: (?:with|in|from|at))?|no later than|(?<past>after)|(?<loose>at|on|for|with|from)) ';
const IN = ahead(LEADS + WHOSE);

const ENDED = pattern(
  '^(?: (?:major )?(?:release|version)| of (?:this|the|our) (?:library|package|SDK|project|module|crate|plugin|app))?(?: (?:is|has been|gets) (?:released|out|shipped|cut)| (?:has )?ship(?:s|ped)| lands)?',
);

/** Whether the words after the version leave it standing alone, as "the v2 endpoint" does not. */
function standsAlone({ after }: Reading): boolean {
  return words.STANDS_ALONE.test(after.replace(ENDED, ''));
}

/** Whether the number is a version at all: "in v6", "in React 19", "in 6.0", but not "in 6" or "at 0.5". */
function isVersion({ kind, parts, deprecated }: Reading): boolean {
  if (kind === 'marked-version' || parts['name'] !== undefined) return true;
  return kind === 'version'
    ? deprecated || !/^(?:at|on|from)$/i.test(parts['loose'] ?? '')
    : deprecated && !parts['past'] && !parts['loose'];
}

function isRelease(reading: Reading): boolean {
  return isVersion(reading) && standsAlone(reading);
}

function isTask({ tag }: Reading): boolean {
  return /^(?:to-?do|fix-?me|xxx)$/i.test(tag?.name ?? '');
}

const OF_THE_OBJECT: Exception = {
  says: 'the version describes the object',
  holds: ({ object, parts }) =>
    parts['loose'] !== undefined
      ? !/^(?:(?:all (?:of )?)?(?:this|these|it|me))?$/i.test(object) || /^from$/i.test(parts['loose'])
      : /\b(?:from|as|like|than|present|available|new|broken|missing|only|not|exists?|works?|needed|(?:duplicate|unused|dead) \w+)$|\b(?:we|they|you) \w+/i.test(
          object,
        ),
  example: 'TODO: remove support for v2',
  unlike: 'TODO: remove this for v2',
};

const OF_ANOTHER: Exception = {
  says: "the version is somebody else's",
  holds: ({ sentence, parts, deprecated }) =>
    parts['name'] === undefined &&
    (/\b(?:upstream|their|they|protocol|spec|schema|RFC)\b/i.test(
      sentence.replace(deprecated ? /\b(?:they|their|schema|spec|protocol)\b/gi : /^$/, ''),
    ) ||
      (!deprecated &&
        /\b(?!it|that|let|there|here|what)\w+['’]s\b|\b(?:says?|according to|warns?)\b/i.test(sentence))),
  example: "lodash's pluck will be removed in v4",
  unlike: 'This pluck will be removed in v4',
};

const NOT_ITS_VERSION = [except.SELECTED_NOT_MADE, except.AN_EVENT, OF_THE_OBJECT, OF_ANOTHER];
const BREAKING =
  'make|rename|change|switch|replace|deprecate|enable|disable|flip|throw|raise|merge|move|revisit|reconsider|re-?evaluate|review|' +
  'seal|turn|require|enforce|simplify|inline|convert|hide|unexport|default|mark|stop|refactor|rework|rewrite|unify|fold|swap|set|return|use|' +
  '(?:fix|do|address|resolve|add|update)(?= (?:this|it|in|before|for|by)\\b)';

export const LABEL_RULES: ReleaseRule[] = [
  {
    says: 'a version as the label of a tag',
    since: 2,
    is: 'label',
    when(reading) {
      const { tag, before, after, kind } = reading;
      if (!isTask(reading) || kind === 'number') return false;
      const label =
        /^\w+(?:-?do|-?me)?(?: ?\([^()]*\))?(?<gap>[\s:@_–—-]*)(?<open>[([](?:[@\w./-]+[,;] ?|(?:major|breaking|for|in|remove(?: in)?)[ :-]+)?)?$/i.exec(
          before.slice(tag!.start),
        );
      if (!label) return false;
      if (label.groups!['open']) return /^(?:[)\]]|[,;] ?[@a-z])/i.test(after);
      // After a colon, the version may open a sentence about something else.
      const ends = label.groups!['gap']!.includes(':')
        ? /^ ?:/
        : /^(?: ?\([^()]*\))?[ \t]*(?::|[-–—,] |$|\n)/;
      return ends.test(after) || THEN_CHANGE.test(after);
    },
    example: 'TODO v6: merge into the interface',
    unlike: 'TODO 1: merge into the interface',
  },
  {
    says: "a dependency's version as the label of a tag",
    since: 2,
    before: pattern(`^${NAME}(?:@| ?>= ?)$`),
    after: /^\)/,
    needs: 'tag',
    when: (reading) => isTask(reading) && reading.before.endsWith(`(${reading.own}`),
    example: 'TODO(react@19): use the hook',
    unlike: 'TODO(kim 19): use the hook',
  },
  {
    says: 'a version in front of a tag',
    since: 2,
    is: 'label',
    before: /(?<=^\s*|\n\s*)[[(]?$/,
    after: /^[\])]?[:\s-]{1,3}(?:TODO|FIXME|[Tt]odo)\b/,
    when: ({ kind }) => kind !== 'number',
    example: '6.0 TODO: merge into the interface',
    unlike: 'HTTP 2.0 TODO: merge the frames',
  },
];

export const RELEASE_RULES: ReleaseRule[] = [
  {
    says: 'a request to remove',
    since: 2,
    before: pattern(words.asking(words.DISCARD), words.TAIL, '[\\s,(-]+', IN),
    when: (reading) =>
      isRelease(reading) &&
      (asksOfCode(reading) || reading.deprecated || words.ENDS_IN_CODE.test(reading.object)),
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
    unless: [OF_ANOTHER, except.IN_THE_PAST],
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
    unless: [except.IN_THE_PAST],
    example: '@deprecated Will be made internal in v8',
    unlike: '@deprecated Made internal in v8',
  },
  {
    says: 'a label',
    since: 2,
    before: pattern(
      '(?:@breaking-change|(?<=^|[\\n.,;(@] ?)(?:(?:planned|target) )?(?:removal(?:[\\s_-]?(?:version|target))?:|remove[_-]?in(?:[_-]?version)?:?)) ?$',
    ),
    when: ({ kind }) => kind !== 'number',
    example: 'Removal version: 6.0',
    unlike: 'Minimum version: 6.0',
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
    says: 'a version that opens a clause, then a change',
    since: 2,
    before: pattern(`(?<=^|[\\n.,;:(] ?)(?:until |${LEADS})`, WHOSE),
    when(reading) {
      const { tag, own, deprecated, kind } = reading;
      const after = reading.after.replace(ENDED, '');
      if (
        !isVersion(reading) ||
        kind === 'number' ||
        (kind === 'version' && /\b(?:for|with) $/i.test(own) && !/^[:)]/.test(after))
      )
        return false;
      if (
        tag &&
        /^(?:for|before|by|until) /i.test(own) &&
        !/:\s*$/.test(reading.before.slice(0, tag.end)) &&
        /^(?:[:)\]]|$|\n| -)/.test(after)
      )
        return isTask(reading) || /^until/i.test(own);
      if (/\buntil (?:\S+ )?$/i.test(own)) return false;
      const goes = pattern(
        `^,? (?:(?:we (?:can|will|should) )?(?:${words.DISCARD}) (?:this|it|me)\\b|(?:this|it)(?: \\w+)? ${WILL_GO})`,
      ).test(after);
      return goes
        ? tag !== undefined || deprecated || /\bthis\b/i.test(after)
        : isTask(reading) && THEN_CHANGE.test(after);
    },
    unless: [OF_ANOTHER],
    example: 'TODO: in v6, make this sealed',
    unlike: 'TODO: in v6 this was sealed',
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
      pattern(`\\b(?:${words.DISCARD}|${words.DISCARDED})\\b`).test(reading.subject) &&
      (reading.tag !== undefined || /\b(?:this|be)\b/i.test(reading.subject)),
    unless: [OF_ANOTHER, except.IN_THE_PAST],
    example: 'TODO: remove this once v6 is released',
    unlike: 'TODO: remove this once v2 clients are gone',
  },
];
