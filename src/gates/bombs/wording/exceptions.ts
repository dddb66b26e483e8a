import { pattern, type Exception, type Reading } from './rule.js';
import { endsInPastTense } from './tense.js';
import * as words from './vocabulary.js';

// Look-alikes that several rules must pass over.

const SELECTION =
  /\b(?:if|unless|where|who|whom|whose|which|that \w+|is|are|was|were|between|since|added|introduced|written|fails|breaks)\b|[:(]|,(?!.* and )| [-–—] /i;

export function isThisCode({ object }: Reading): boolean {
  return words.THIS_CODE.test(object);
}

/** "The test data" is code, for all that it ends in "data". */
function isPlaceholder({ object }: Reading): boolean {
  return words.PLACEHOLDER.test(object);
}

export const ON_DATA: Exception = {
  says: 'the verb acts on data, which the date picks out',
  holds: (reading) =>
    words.ENDS_IN_DATA.test(reading.object) &&
    !/^(?:all )?(?:this|these)\b/i.test(reading.object) &&
    !isPlaceholder(reading),
  example: 'TODO: delete records after DATE',
  unlike: 'TODO: remove the test data after DATE',
};

export const ON_A_PLURAL: Exception = {
  says: 'a plural with no article is data',
  holds: (reading) =>
    /^(?!the |our |any )(?:\S+ )*[a-z]+[^su\W]s$/i.test(reading.object) &&
    (reading.link === 'before' || !pattern(`^(?:${words.REMOVE})$`).test(reading.parts['verb']!)) &&
    !isThisCode(reading) &&
    !isPlaceholder(reading),
  example: 'TODO: update prices after DATE',
  unlike: 'TODO: remove the old columns after DATE',
};

export const SELECTED: Exception = {
  says: 'the date belongs to a clause that describes the object',
  // "Remove when the import is finished, after …" sets the date apart.
  holds: (reading) =>
    reading.tail.endsWith(reading.object) &&
    (words.ENDS_IN_PARTICIPLE.test(reading.object) || SELECTION.test(reading.object)) &&
    !isPlaceholder(reading),
  example: 'TODO: remove the column added on DATE',
  unlike: 'TODO: remove when the import is done, after DATE',
};

export const SELECTED_NOT_MADE: Exception = {
  says: 'the date belongs to a word that describes the object, and not to what the object is to be made',
  holds: (reading) =>
    /^(?:make|mark)$/i.test(reading.parts['verb']!) &&
    !/\b(?:added|introduced|created|placed)$/i.test(reading.object)
      ? SELECTION.test(reading.object)
      : SELECTED.holds(reading),
  example: 'TODO: rename the column added after DATE',
  unlike: 'TODO: make the column required after DATE',
};

export const FOR_SOMETHING: Exception = {
  says: 'the date describes what the work is for',
  holds: (reading) => /\bfor\b/.test(reading.object) && !isThisCode(reading) && !isPlaceholder(reading),
  example: 'TODO: rewrite the parser for input before DATE',
  unlike: 'TODO: rewrite the parser before DATE',
};

export const NEW_VALUE: Exception = {
  says: 'the date is the value to put in',
  holds: ({ link, sentence }) =>
    link === 'by' &&
    /\b(?:replace|substitute|swap|fill|represent)(?: \w+){0,2} (?:null|nil|none|undefined|na[nt]?|zero(?:e?s)?|-?\d[\d-]*|blanks?|\S*(?:min|max)_?(?:value|date)|""|''|(?:null|empty|missing|invalid|unknown|unset|default) (?:date|value|time|field)\w*)$/i.test(
      sentence,
    ),
  example: 'TODO: replace null by DATE',
  unlike: 'TODO: replace the null check by DATE',
};

export const RELEASES_LATER: Exception = {
  says: 'the deadline is some releases after the date, which is no day on the calendar',
  holds: ({ link, object }) =>
    link === 'after' &&
    /\b(?:\d+|one|two|three|few|couple of) (?:major |minor )?(?:release|version|cycle|sprint)s?(?: cycles?)?$/i.test(
      object,
    ),
  example: 'TODO: remove this two releases after DATE',
  unlike: 'TODO: remove this two weeks after DATE',
};

export const IN_THE_PAST: Exception = {
  says: 'the clause is in the past tense',
  holds: ({ clause }) => words.HISTORY.test(clause) || endsInPastTense(clause),
  example: 'HACK: the API returned null until DATE',
  unlike: 'HACK: accept expired tokens until DATE',
};

export const A_FORMER_PLAN: Exception = {
  says: 'it tells of a plan that there once was',
  holds: ({ subject }) =>
    /\b(?:was|were|had been)(?: \w+ly)?(?: (?:going|supposed|meant|due|\w+ed))?$/i.test(subject),
  example: 'This was supposed to be removed in v3',
  unlike: 'This was deprecated in v2 and is to be removed in v3',
};

export const AN_EVENT: Exception = {
  says: 'the date says when something happened',
  holds: ({ object, link }) =>
    link !== 'by' &&
    /\b(?:(?:the|that|of|for|from) (?:\S+ ){0,2}(?:outage|incident|bug|crash|spike|gap|dip|drop|regression|failure|change|switch|release|launch|attack|breach|rewrite|upgrade|discussion|meeting|report|error|issue|problem|behaviou?r|anomaly|overflow|rollover)(?:e?s)?|(?:what|why|how|whether|when|that)\b.*|\S+ like|e\.g\.|such as)$/i.test(
      object,
    ),
  example: 'TODO: remove the handler for the outage in March 2026',
  unlike: 'TODO: remove the handler in March 2026',
};

export const OF_DATA: Exception = {
  says: 'what is to be removed is data',
  holds: ({ subject }) => words.ENDS_IN_DATA.test(subject.replace(/ (?:needs?|has|have|is|are)$/, '')),
  example: 'TODO: records can be deleted after DATE',
  unlike: 'This shim can be deleted after DATE',
};

const HOLDS_DATA = pattern(
  `\\b(?:(?:${words.DATUM}|entry|token|ticket|upload|e-?mail|subscription|booking|snapshot|cookie|job|object|comment|profile|member(?:ship)?|product|trial|coupon|certificate|key|partition|index|topic|segment|blob|replica|container|bucket|lease|lock)s?|entries|data)\\b`,
);
const CHECKING =
  /\b(?:assert|verif|check|ensur|expect|validat|test|confirm|mak\w+ sure|given|simulat)\w* (?:that|the|an?|if|whether)\b|^(?:if|when|whether)\b[^,]*$|\ws (?:that|which)$/i;

export const A_RULE_FOR_DATA: Exception = {
  says: 'with no tag, it states a rule that data must keep',
  holds: ({ tag, deprecated, subject }) => {
    const noun = subject.replace(/^.*[,:] ?(?=\S)/, '').replace(/ (?:needs?|has|have|is|are)$/, '');
    if (
      tag ||
      deprecated ||
      /^support for|^(?:this|these) \S+$|^(?:the )?(?:old|legacy|temp\w*) file$/i.test(noun)
    )
      return false;
    return (
      CHECKING.test(subject) ||
      (HOLDS_DATA.test(noun) && !words.ENDS_IN_CODE.test(noun) && !/^this\b/i.test(noun))
    );
  },
  example: 'Assert that the record must be deleted before DATE',
  unlike: 'This file must be deleted before DATE',
};
