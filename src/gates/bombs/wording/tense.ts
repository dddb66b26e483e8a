import { LargeRegExp } from '../../../text/large-regexp.js';

// "The API returned null until …" tells history. "Cache disabled until …" and "accept expired tokens until …"
// do not, so a verb counts only where it follows a subject.

const CONJUNCTION = /^.*(?:\b(?:so|but|because|since|therefore|hence)|\s[-–—]) /i;
const PRESENT =
  /\b(?:is|are|be|being|stays?|remains?|gets?|keep|will|must|should|can|temporarily|for now)\b/i;

/** What is done to code for a while. */
const MEASURE =
  'disabled|enabled|skipped|ignored|pinned|needed|required|hard-?coded|commented|turned|switched|muted|silenced|' +
  'suppressed|mocked|stubbed|faked|patched|added|removed|reverted|bypassed|paused|suspended|blocked|locked|' +
  'forced|capped|limited|raised|increased|lowered|reduced|doubled|bumped|extended|relaxed|allowed|excluded|' +
  'copied|duplicated|inlined|vendored|cached|retained|downgraded|quarantined|deferred|postponed|delayed';
/** What systems do. After nearly any word, these are verbs. */
const BEHAVIOUR =
  'returned|sent|gave|threw|took|wrote|came|went|ran|broke|got|lost|meant|began|became|held|did|' +
  'failed|crashed|lacked|omitted|emitted|contained|responded|behaved';
/** "Errors swallowed here" and "the fallback used" are passive. */
const ACTIVE = '(?! (?:here|to|by|in|via|off|out|down|below|above)\\b)(?!(?<=used)$)';
const PAST = `(?!(?:${MEASURE})\\b)(?:[a-z]+[a-df-z]ed\\b${ACTIVE}|${BEHAVIOUR})\\b`;

const OPENER =
  '(?:the|our|their|its|this|that|these|those|some|all|most|many|old(?:er)?|legacy|early|earlier|previous)';
const IMPERATIVE =
  '(?:use|ignore|skip|drop|retry|accept|allow|treat|return|swallow|catch|log|hide|mock|fake|stub|force|disable|' +
  'handle|tolerate|suppress|filter|discard|cache|patch|convert|wrap|check|re-?(?:send|run|queue)|temporar\\w+)';
const NOT_A_SUBJECT = `(?!(?:${OPENER}|${IMPERATIVE}|an?|for|of|on|in|to|with)s? )`;
const ADVERB = '(?:(?:only|still|always|never|also|often|sometimes) )?';

const PAST_STATEMENT = new LargeRegExp(
  [
    `^(?:it|they|this|we) ${ADVERB}${PAST}`,
    `^(?:${OPENER} ){1,3}(?!${OPENER} )\\S+ (?:${NOT_A_SUBJECT}\\S*[^s ] )?${ADVERB}${PAST}`,
    `^${NOT_A_SUBJECT}\\S*[^s ]s ${ADVERB}${PAST} \\S`,
    `^(?:${OPENER} ){0,3}(?:${NOT_A_SUBJECT}\\S+ ){1,3}(?:${BEHAVIOUR})\\b`,
    `\\bwho (?:ha(?:s|ve) )?${PAST}`,
  ].join('|'),
  'i',
);
/** Its capitals or digits mark a name such as API or v1. */
const NAMED_SUBJECT = new LargeRegExp(`^(?:\\w+[A-Z]\\w*|\\w*\\d[\\w.]*)(?<![A-Z]{5}) ${ADVERB}${PAST} \\S`);

/** Whether the clause with which the words end is in the past tense. */
export function endsInPastTense(words: string): boolean {
  const clause = words.replace(CONJUNCTION, '');
  return !PRESENT.test(clause) && (PAST_STATEMENT.test(clause) || NAMED_SUBJECT.test(clause));
}
