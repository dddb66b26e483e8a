import { MONTH_PREFIXES } from '../../../time/dates.js';
import { ahead, pattern, type Exception, type Reading, type Rule } from './rule.js';
import * as words from './vocabulary.js';

// What the rules for versions share. Their patterns run up to the version itself. Their group `name` says whose version it is;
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
  'api|https?|tls|ssl|oauth|protocol|schema|spec|format|library|index|' +
  'step|phase|stage|part|line|sprint|week|day|round|level|section|chapter|page|table|figure|item|case|issue|bug|PR|ticket|iteration|milestone|' +
  `(?:${MONTH_PREFIXES})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`;
export const NAME = `(?<![\\w@./-])(?!(?:${NOT_A_NAME})\\b)\`?(?<name>\\.NET(?: Core| Framework| Standard)?|@?[a-z][\\w./-]{0,60}?)\`?`;

const WHICH =
  '(?:releasing |shipping )?(?:(?:the|a|our) )?(?:(?:next|upcoming|coming|future) )?(?:(?:major|minor|breaking)(?: (?:version|release))?,? \\(?|(?:version|release|future)(?:, | \\())?';
export const WHOSE = ahead(WHICH + ahead(`(?:${NAME}[\\s@])?\`?$`));
export const LEADS =
  '(?:in|before|by|prior to|as of|starting(?: (?:with|in|from|at))?|no later than|(?<past>after)|(?<loose>at|on|for|with|from)) ';
export const IN = ahead(LEADS + WHOSE);

export const ENDED = pattern(
  '^\\+?(?: (?:major )?(?:release|version)| of (?:this|the|our) (?:library|package|SDK|project|module|crate|plugin|app))?(?: (?:is|has been|gets) (?:released|out|shipped|cut)| (?:has )?ship(?:s|ped)| lands)?',
);

/** Whether the words after the version leave it standing alone, as "the v2 endpoint" does not. */
export function standsAlone({ after }: Reading): boolean {
  return words.STANDS_ALONE.test(after.replace(ENDED, ''));
}

/** Whether the number is a version at all: "in v6", "in React 19", "in 6.0", but not "in 6" or "at 0.5". */
export function isVersion({ kind, parts, deprecated }: Reading): boolean {
  if (kind === 'marked-version' || parts['name'] !== undefined) return true;
  return kind === 'version'
    ? deprecated || !/^(?:at|on|from)$/i.test(parts['loose'] ?? '')
    : deprecated && !parts['past'] && !parts['loose'];
}

export function isRelease(reading: Reading): boolean {
  return isVersion(reading) && standsAlone(reading);
}

export function isTask({ tag }: Reading): boolean {
  return /^(?:to-?do|fix-?me|xxx)$/i.test(tag?.name ?? '');
}

export const OF_THE_OBJECT: Exception = {
  says: 'the version describes the object',
  holds: ({ object, parts }) =>
    parts['loose'] !== undefined
      ? !/^(?:(?:all (?:of )?)?(?:this|these|it|me)|`[^`]+`)?$/i.test(object) ||
        /^from$/i.test(parts['loose'])
      : /\b(?:from|as|like|than|present|available|new|broken|missing|only|not|exists?|works?|needed|(?:duplicate|unused|dead) \w+)$|\b(?:we|they|you) \w+/i.test(
          object,
        ),
  example: 'TODO: remove support for v2',
  unlike: 'TODO: remove this for v2',
};

export const DONE_BY_ANOTHER: Exception = {
  says: 'somebody else will do the removing',
  holds: ({ subject, parts }) =>
    parts['name'] === undefined &&
    /\b(?!(?:We|This|It|And|But|Deprecated)\b)[A-Z][a-z][\w.]* (?:will|may|might|is going to)$/.test(subject),
  example: 'Python will remove this in 3.12',
  unlike: 'We will remove this in 3.12',
};

export const OF_ANOTHER: Exception = {
  says: "the version is somebody else's",
  holds: ({ sentence, parts, deprecated }) =>
    parts['name'] === undefined &&
    (deprecated
      ? /\b(?:upstream|RFC)\b/i
      : /\b(?:upstream|their|they|protocol|spec|schema|RFC|says?|according to|warns?|(?!it|that|let|there|here|what)\w+['’]s)\b/i
    ).test(sentence),
  example: "lodash's pluck will be removed in v4",
  unlike: 'This pluck will be removed in v4',
};
