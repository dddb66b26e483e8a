import type { Tag } from './tags.js';

// Most dates in comments say when something was written, or describe data. This decides which are deadlines.

/** A quick test that every deadline's words pass. */
export const MAY_BE_DEADLINE =
  /to-?do|fix-?me|hack|xxx|kludge|around|stop-?gap|bomb|undone|temp\b|temporar|bug\b|remov|delet|drop|revert|clean|rid of|uncomment|enable|til/i;

export type Preposition = 'until' | 'by' | 'before' | 'after' | 'on' | 'expires';

const PREPOSITIONS: Record<Preposition, string> = {
  until: 'until|untill|till?',
  by: 'by|no later than',
  before: '(?:on or )?before|prior to',
  after: '(?:(?:on or|any ?time|some ?time|shortly|soon) )?after|as of',
  on: 'on|in|at',
  expires:
    'expir(?:es?|y|ation|ing)(?: date)?(?: (?:on|at|in|after|by))?|due(?: date)?(?: (?:on|by|in))?|deadline(?: is)?|use[ -]by',
};

/** A preposition and the filler after it, up to where a date would start. */
export const LEAD_IN = new RegExp(
  `(?<![a-z\\d])(?:${Object.entries(PREPOSITIONS)
    .map(([name, words]) => `(?<${name}>${words})`)
    .join('|')})(?![a-z\\d])[\\s:=("'*]{1,120}` +
    '(?:(?:the|at least|after|about|around|early|late|mid|eod|end of(?! \\d{4}(?![-/.]\\d|\\d| ?Q))|start of|beginning of|issue|bug|PR)[\\s-]{1,120}){0,3}',
  'gi',
);

export interface Context {
  preposition: Preposition;
  /** The paragraph up to the preposition. */
  before: string;
  /** What follows the date. */
  after: string;
  tag: Tag | undefined;
}

const REMOVAL =
  'remove|delete|drop|revert|clean[ -]?up|clean (?:this|it) up|get rid of|rip out|uncomment|re-?enable';
const WORK = `${REMOVAL}|kill|undo|retire|deprecate|fix|finish|complete|do|implement|resolve|address|handle this|revisit|review|re-?check|check this|re-?evaluate|reconsider|replace|rewrite|refactor|rework|migrate|move|switch|upgrade|update|bump|renew|rotate|restore|enable|disable|unskip|unpin|turn|make|change|tidy|stop|take (?:this |it )?out`;
const ASKING =
  '(?:^|[\\n.,:;!()[\\]@–—-]|\\b(?:please|and|then|so|just|also|should|must|can|safely|(?:needs?|have|remember|safe|ok|okay|sure|forget|plan) to)\\s)\\s*';
const requestFor = (verbs: string): RegExp =>
  new RegExp(`(?<=${ASKING})(${verbs})(?![a-z\\d])((?:[^.;!?]|[.!?](?=\\S)){0,140})$`, 'i');
const REMOVAL_REQUEST = requestFor(REMOVAL);
const WORK_REQUEST = requestFor(WORK);

const DONE = 'removed|deleted|dropped|reverted|cleaned up|re-?enabled';
const PASSIVE = new RegExp(
  `\\b(?:(?:can|could|should|must|may|to|(will))(?: \\w+ly| now)? (?:be(?: \\w+ly)? (?:${DONE}|(fixed|done|replaced|resolved|revisited|gone))|(go(?: away)?))|for removal|removable)(?: \\w+ly)?[\\s,(]*$`,
  'i',
);
const THEN_ACT = new RegExp(
  `^[\\s,:)\\]-]*(?:(?:we|this|it)(?: \\w+)? (?:can|should|must) (?:be )?)?(?:${DONE}|${WORK})\\b`,
  'i',
);
const THEN_REMOVE_THIS = new RegExp(
  `^[\\s,:-]*(?:(?:we can )?(?:${REMOVAL}) (?:this|me)\\b|this(?: \\w+)? (?:can|should) be (?:${DONE}))`,
  'i',
);

const THIS_CODE =
  /^(?:all (?:of )?)?(?:this|these|me|it)\b|\b(?:hack|work-?around|shim|fallback|polyfill|flag|code|block|method|function|class|compat\w*|below|above|following)\b/i;
const DATA =
  /\b(?:(?:row|record|order|log|event|date|item|file|user|account|message|timestamp|value|transaction|invoice|payment|post|backup|session|customer|document|sample|point|result|commit|day|time|year)s|data|date|entries|history|(?:any|every)thing|all|those|ones)$/i;
const PARTICIPLE =
  /\b(?:\w{2,}[a-df-z]ed|made|written|sent|born|sold|paid|built|taken|seen|due|valid|(?:start|end|expir|occurr|fall|arriv)ing)$/i;
const CONDITION = /\b(?:if|unless|where|whose|which|that \w+|is|are|was|were|from|between|since)\b/i;
const HISTORY = /\b(?:was|were|had|did|didn't|wasn't|used to|worked)\b/i;
const SPAN_OF_DATA =
  /\b(?:valid|since|between|from \S*\d\S*|from \w+ \d+|up|runs?|lasts?|goes|covers?|data)(?: only)?$/i;
const STOPGAP =
  /\b(?:hack|kludge|work-?around|stop-?gap|temporar(?:y(?! (?:file|dir|folder|table))|ily)|temp fix|keep|leave|disabled?|skip(?:ped)?|ignored?|pin(?:ned)?|needed|required|necessary|hard-?coded?|commented out|remove|delete|wait|blocked)\b/gi;
const TEMPORARY = /^(?:hack|kludge|work|stop|temp)/i;

/**
 * Where the words that make the date a deadline begin, as an offset into `before`; undefined when the date is
 * not one.
 */
export function deadlineStart(context: Context): number | undefined {
  const { preposition, before, after, tag } = context;
  const words = before.slice(tag?.end ?? 0);
  const place = (start: number): number => (tag?.end ?? 0) + start;
  if (tag && words === '') return followsTag(context) ? tag.start : undefined;

  const sentence = /(?:[^.;!?]|[.!?](?=\S))*$/.exec(words)![0];
  const opensClause = /(?:^|[\n,:([–—]|\s-)\s*$/.test(sentence);
  if (preposition === 'until')
    return lastsUntil(sentence, tag) ? place(words.length - sentence.trimStart().length) : undefined;
  if (preposition === 'expires')
    return tag && (opensClause || /\b(?:this|hack|workaround)\s+$/i.test(sentence))
      ? before.length
      : undefined;

  const request = requestIn(words, context);
  if (request !== undefined) return place(request);
  if (preposition === 'by' && tag && opensClause && /^\s*(?:$|[\n.:)\]]|at the latest)/.test(after))
    return before.length;
  const removesThen = (tag ? THEN_ACT : THEN_REMOVE_THIS).test(after);
  return preposition !== 'before' && opensClause && removesThen ? before.length : undefined;
}

function followsTag({ preposition, before, after }: Context): boolean {
  if (/remove-?me\W*$/i.test(before)) return true;
  if (preposition === 'on') return /^,/.test(after) && THEN_ACT.test(after);
  if (preposition === 'after') return THEN_ACT.test(after) || /^[)\]]/.test(after);
  // "TODO: before 2020-01-01 prices were in cents"
  return !(/^,? \w/.test(after) && HISTORY.test(after.split(/[.:;(\n]/, 1)[0]!));
}

function lastsUntil(sentence: string, tag: Tag | undefined): boolean {
  const words = sentence.replace(/\s+/g, ' ').trim();
  const clause = words.replace(/^.*[,:(] ?/, '');
  if (HISTORY.test(clause) || (SPAN_OF_DATA.test(clause) && !/^(?:only )?valid/i.test(clause))) return false;
  const stopgaps = words.match(STOPGAP) ?? [];
  if (stopgaps.some((word) => TEMPORARY.test(word))) return true;
  if (!tag) return false;
  if (TEMPORARY.test(tag.name) || clause === '') return true;
  return (
    !DATA.test(clause) &&
    (stopgaps.length > 0 || /^(?:only )?valid|\b(?:use|using|this|for now)\b/i.test(clause))
  );
}

/** "Remove this", "can be removed" and the like, with nothing between that the date could describe. */
function requestIn(words: string, { preposition, tag }: Context): number | undefined {
  const passive = PASSIVE.exec(words.replaceAll('\n', ' '));
  if (passive) {
    const needsTag = passive.slice(1).some(Boolean);
    const subject = words
      .slice(0, passive.index)
      .replace(/(?:needs?|has|have|is|are)?\s*$/, '')
      .trim();
    return (tag ?? !needsTag) && !DATA.test(subject) ? passive.index : undefined;
  }
  const request = (tag && preposition !== 'on' ? WORK_REQUEST : REMOVAL_REQUEST).exec(words);
  if (!request) return undefined;
  const verb = request[1]!;
  const tail = request[2]!.replace(/\s+/g, ' ').trim();
  const object = tail.replace(/^[:_-]+ ?|(?:[ ,:([_–—-]|\bor\b)+$/g, '');
  if (object === '') return (tag ?? !/^drop/i.test(verb)) ? request.index : undefined;

  const isThisCode = THIS_CODE.test(object);
  if (!tag && !isThisCode) return undefined;
  if (DATA.test(object) && !/^(?:all )?(?:this|these)\b/i.test(object) && preposition !== 'by')
    return undefined;
  // "Remove when the import is finished, by …" sets the date apart from the condition.
  if (!tail.endsWith(object)) return request.index;
  if (PARTICIPLE.test(object) || (CONDITION.test(object.replace(/\bfrom\b/g, '')) && preposition !== 'by'))
    return undefined;
  return request.index;
}

/** An issue is never data, so "until #123" needs no tag. */
export function endsWithIssue({ preposition, before }: Context): boolean {
  return preposition === 'until' && !HISTORY.test(/[^.;,:!?]*$/.exec(before)![0]);
}
