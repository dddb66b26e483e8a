import { oneLine } from '../../../text/words.js';
import type { Tag } from './tags.js';
import { endsInPastTense } from './tense.js';
import * as words from './vocabulary.js';

// Most dates in comments say when something was written, or describe data. This decides which are deadlines.

/** What surrounds a date. */
export interface Context {
  preposition: words.Preposition;
  /** The paragraph up to the preposition. */
  before: string;
  /** What follows the date. */
  after: string;
  /** The last one in `before`. */
  tag: Tag | undefined;
}

const SENTENCE_END = /[.;!?]\s+|\n\s*(?=[A-Z][a-z])/g;
const CLAUSE_END = /(?:^|[\n,:([–—]|\s-)\s*$/;

/** Where in `before` the words that make the date a deadline begin. Undefined when it is not one. */
export function deadlineStart(context: Context): number | undefined {
  const { preposition, before, after, tag } = context;
  if (tag?.end === before.length) return followsTag(context) ? tag.start : undefined;

  const own = before.slice(tag?.end ?? 0);
  const sentence = own.split(SENTENCE_END).at(-1)!;
  const isFirst = sentence === own;
  const opensClause = CLAUSE_END.test(sentence);
  const sentenceIf = (holds: boolean): number | undefined =>
    holds ? before.length - sentence.trimStart().length : undefined;

  if (preposition === 'until') return sentenceIf(lastsUntil(oneLine(sentence), tag, isFirst));
  if (preposition === 'expires')
    return sentenceIf(tag !== undefined && (opensClause || /\b(?:this|hack|workaround)\s+$/i.test(sentence)));

  if (preposition === 'by' && words.SUBSTITUTION.test(oneLine(sentence))) return undefined;
  const request = passiveRequest(own, context) ?? activeRequest(own, context);
  if (request !== undefined) return before.length - own.length + request;
  if (preposition === 'by' && tag && (isFirst || opensClause) && isTask(oneLine(sentence), after, tag))
    return sentenceIf(true);
  return sentenceIf(
    preposition !== 'before' && opensClause && (tag ? words.THEN_WORK : words.THEN_REMOVE_THIS).test(after),
  );
}

/** An issue is never data, so "until #123" needs no tag. */
export function waitsForIssue({ preposition, before }: Context): boolean {
  return preposition === 'until' && !words.HISTORY.test(before.split(/[.;,:!?]/).at(-1)!);
}

/** "TODO: before 2020-01-01 prices were in cents" */
function tellsHistory(after: string): boolean {
  return words.HISTORY.test(/^(?: (?!because|since|as\b|while)[\w']+){0,4}/.exec(after)![0]);
}

function followsTag({ preposition, before, after, tag }: Context): boolean {
  if (/^remove/i.test(tag!.name)) return true;
  if (preposition === 'on') return after.startsWith(',') && words.THEN_WORK.test(after);
  if (preposition === 'after' || preposition === 'once')
    return words.THEN_WORK.test(after) || /^[)\]]/.test(after);
  // After a colon the date may open a sentence about something else: "HACK: before 2020-01-01, ids are strings".
  if (!/:\s*$/.test(before)) return true;
  const runsOn = preposition === 'before' && /^,? [a-z]/.test(after);
  return runsOn ? words.THEN_WORK.test(after) || words.OBLIGATION.test(after) : !tellsHistory(after);
}

/** "HACK: retry twice until", "TODO: keep this until", "Temporarily disabled until" */
function lastsUntil(sentence: string, tag: Tag | undefined, isFirst: boolean): boolean {
  const clause = sentence.replace(/^.*[,:(] ?/, '');
  const describesData =
    (words.ENDS_IN_SPAN.test(clause) && !/^(?:only )?valid/i.test(clause)) ||
    (clause.endsWith('ed') && words.ENDS_IN_DATA.test(clause));
  if (describesData || words.HISTORY.test(clause) || endsInPastTense(clause)) return false;
  if (words.STOPGAP.test(sentence)) return true;
  if (!tag) return false;
  if (isFirst && (clause === '' || /^(?:hack|kludge|work|stop|temp)/i.test(tag.name))) return true;
  return words.PLACEHOLDER.test(clause) || (words.KEEPING.test(sentence) && !words.ENDS_IN_DATA.test(clause));
}

/** After a tag, "by" nearly always names a deadline. */
function isTask(sentence: string, after: string, tag: Tag): boolean {
  // "Temp:" labels a thing, where "TODO:" opens a task.
  if (/^temp/i.test(tag.name) && !CLAUSE_END.test(sentence) && !words.MENTIONS_WORK.test(sentence))
    return false;
  const isAboutData = [words.ENDS_IN_PARTICIPLE, words.ORDERING, words.FIGURES].some((form) =>
    form.test(sentence),
  );
  const isHistory = words.HISTORY.test(sentence) || endsInPastTense(sentence.replace(/^.*[,:(] ?/, ''));
  return !isAboutData && !isHistory && !tellsHistory(after);
}

function passiveRequest(text: string, { tag }: Context): number | undefined {
  const passive = words.PASSIVE_REQUEST.exec(text.replaceAll('\n', ' '));
  if (!passive || (!tag && passive.slice(1).some(Boolean))) return undefined;
  const subject = oneLine(text.slice(0, passive.index)).replace(/ (?:needs?|has|have|is|are)$/, '');
  return words.ENDS_IN_DATA.test(subject) ? undefined : passive.index;
}

/** "Remove this", with nothing between the verb and the date that the date could describe. */
function activeRequest(text: string, { preposition, tag }: Context): number | undefined {
  const removal = words.REMOVAL_REQUEST.exec(text);
  const request = removal ?? (tag && preposition !== 'on' ? words.WORK_REQUEST.exec(text) : null);
  if (!request) return undefined;
  const tail = oneLine(request[2]!.replace(/\([^()]*\)/g, ''));
  const object = tail.replace(/^[:_-]+ ?|^\w+ly$|(?:[ ,:([_–—-]|\bor\b)+$/g, '');
  // Without a tag, "drop before" is a filter.
  if (object === '') return tag || !/^drop/i.test(request[1]!) ? request.index : undefined;

  const isCode = words.THIS_CODE.test(object);
  if (!isCode && (!tag || (preposition === 'after' && /^fix/i.test(request[1]!)))) return undefined;
  if (preposition === 'on' && !words.SHORT_OBJECT.test(object)) return undefined;
  if (words.PLACEHOLDER.test(object)) return request.index;
  const mayBeData = !isCode && (!removal || preposition === 'before');
  const isData =
    (words.ENDS_IN_DATA.test(object) && !/^(?:all )?(?:this|these)\b/i.test(object)) ||
    (mayBeData && (words.BARE_PLURAL.test(object) || (!removal && /\bfor\b/.test(object))));
  // "Remove when the import is finished, after …" sets the date apart.
  const isSelected =
    tail.endsWith(object) && (words.ENDS_IN_PARTICIPLE.test(object) || words.SELECTION.test(object));
  return isData || isSelected ? undefined : request.index;
}
