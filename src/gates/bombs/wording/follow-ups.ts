import { ahead, pattern } from './rule.js';
import * as words from './vocabulary.js';

// Work that is asked for after the date or the version, as in "after DATE, remove the fallback".

export const THEN_WORK = pattern(
  '^[\\s,:)\\]-]*(?:(?:we|this|it)(?: \\w+)? (?:can|should|must) (?:be )?)?',
  ahead(`(?:${words.REMOVED}|${words.WORK})\\b`),
);

const MAY = '(?:we|this|it)(?: \\w+)? (?:can|could|should|must|will|needs? to) (?:be )?';
/** "Use of this is rare", "check failed", "remove() is slow". */
const AS_A_NOUN =
  '[-(]| (?:is|are|was|were|has|had|have|of|\\d|broke|took|(?!(?:deprecated|unused)\\b)\\w+ed\\b)';

export const THEN_CHANGE = pattern(
  '^(?:',
  [
    // "add the filter", "we can simplify this"
    `[\\s,:)\\]–—-]*(?:${MAY})?(?:(?:please|just|also|\\w+ly) )?${ahead(`(?:${words.CHANGE})\\b(?!${AS_A_NOUN})`)}`,
    // "this can be deleted"
    `[\\s,:-]*${MAY}${ahead(`(?:${words.DISCARDED}|go(?: away)?(?! \\w)|(?<=be )${words.REWORKED})\\b`)}`,
    // ", audit the callers", "send the header"
    `(?:, ${words.ANY_VERB}|,? (?:${words.BEHAVE})(?: only)?) (?:the|this|these)\\b`,
    // "this is no longer needed"
    ",? (?:this|it)(?: \\w+)? (?:(?:(?:is|will) no longer (?:be )?|won['’]t be )(?:needed|required|necessary)|(?:is|becomes|will be) (?:redundant|unnecessary|obsolete|unused|dead))",
  ].join('|'),
  ')',
);
