import { IN_THE_PAST, NEW_VALUE } from './exceptions.js';
import { THEN_CHANGE, THEN_WORK } from './follow-ups.js';
import { pattern, type Exception, type Reading, type Rule } from './rule.js';
import { endsInPastTense } from './tense.js';
import * as words from './vocabulary.js';

// Dates that a tag makes deadlines, with no verb before them.

const MENTIONS_WORK = pattern(`\\b(?:${words.REMOVED}|${words.WORK}|needs?|must|should|go(?:ne)?|out)\\b`);

const STATE_OF_THINGS = pattern(
  '^(?:still|not|no|(?!needed|required|fixed|finished|completed|wanted|proceed|speed|embed|feed|need|seed)\\w+ed) |',
  "\\b(?:in (?:preview|beta|alpha|rc|use)|available|stable|GA|(?:is|it's|be|comes?|came) out|shipping|ships|landing|lands|(?:latest|newest)(?: \\w+)? is)\\b",
);

function followsTag({ tag, own }: Reading): boolean {
  return tag !== undefined && own === '';
}

function tellsHistory(after: string): boolean {
  return words.HISTORY.test(/^(?: (?!because|since|as\b|while)[\w']+){0,4}/.exec(after)![0]);
}

const OPENS_A_STATEMENT: Exception = {
  says: 'after a colon, the date opens a sentence about something else',
  holds({ before, link, after }) {
    if (!/:\s*$/.test(before)) return false;
    if (link !== 'before' || !/^,? [a-z]/.test(after)) return tellsHistory(after);
    return (
      !THEN_WORK.test(after) &&
      !/^,? (?:or\b|.*\b(?:must|should|needs?|ha(?:s|ve) to|please|latest)\b)/i.test(after)
    );
  },
  example: 'HACK: before DATE, ids are strings',
  unlike: 'TODO: before DATE we must move',
};

const NOT_A_TASK: Exception[] = [
  NEW_VALUE,
  {
    says: '"Temp:" labels a thing, where "TODO:" opens a task',
    holds: ({ tag, clause, sentence }) =>
      /^temp/i.test(tag!.name) && clause !== '' && !MENTIONS_WORK.test(sentence),
    example: 'TEMP: open tickets by DATE',
    unlike: 'TEMP: needs a proper fix by DATE',
  },
  {
    says: 'the date sorts, selects or sums data',
    holds: ({ sentence }) =>
      words.ENDS_IN_PARTICIPLE.test(sentence) ||
      /\b(?:sort|filter|group|order|partition|divide|query|search|replace \S+)\b(?: \w+)?$/i.test(sentence) ||
      /^(?:(?:total|all|net|gross|new|\w+ly) )?(?:sales|revenue|totals?|counts?|costs?|profits?|balances?|figures|orders|users|customers|sign-?ups|payments|invoices)$/i.test(
        sentence,
      ),
    example: 'TODO: handle orders placed by DATE',
    unlike: 'TODO: handle refunds by DATE',
  },
  {
    says: 'the sentence tells what had happened by then',
    holds: ({ sentence, clause, after }) =>
      words.HISTORY.test(sentence) ||
      endsInPastTense(clause) ||
      tellsHistory(after) ||
      /\b(?:already|ha(?:s|ve) been)\b/i.test(clause),
    example: 'TODO: the new parser is already out by DATE',
    unlike: 'TODO: get the new parser out by DATE',
  },
  {
    says: 'a remark after the task says what others will have ready',
    holds: ({ sentence, clause }) =>
      /\b(?:version|release) is\b/i.test(clause) ||
      ((clause !== sentence || /\b(?:which|that) /i.test(clause)) && STATE_OF_THINGS.test(clause)),
    example: 'TODO: upgrade the parser, in preview by DATE',
    unlike: 'TODO: upgrade the parser, at the latest by DATE',
  },
];

export const TAG_RULES: Rule[] = [
  {
    says: 'a tag, then a word that sets a limit',
    since: 1,
    links: ['until', 'by', 'before', 'expires'],
    when: followsTag,
    unless: [OPENS_A_STATEMENT],
    example: 'HACK until DATE',
    unlike: 'HACK on DATE',
  },
  {
    says: 'a tag that itself asks for removal',
    since: 1,
    links: ['until', 'by', 'before', 'expires', 'after', 'on', 'once'],
    when: (reading) => followsTag(reading) && /^remove/i.test(reading.tag!.name),
    example: 'REMOVEME after DATE',
    unlike: 'FIXME after DATE it overflows',
  },
  {
    says: '"after" in the brackets of a tag',
    since: 1,
    links: ['after', 'once'],
    after: /^[)\]]/,
    when: followsTag,
    example: 'TODO(after DATE): old column',
    unlike: 'TODO(kim, DATE): old column',
  },
  {
    says: 'a tag, a date that opens a clause, then work',
    since: 1,
    links: ['by', 'after', 'on', 'once'],
    after: THEN_WORK,
    needs: 'tag',
    when: ({ own, link, opensClause, after }) =>
      opensClause && (own !== '' || (link === 'on' ? after.startsWith(',') : link !== 'by')),
    unless: [NEW_VALUE],
    example: 'TODO: after DATE, remove the fallback',
    unlike: 'TODO: after DATE the format changed',
  },
  {
    says: 'a tag, then a clause that says when it expires',
    since: 1,
    links: ['expires'],
    needs: 'tag',
    when: ({ own, opensClause, sentence }) =>
      own !== '' && (opensClause || /\b(?:this|hack|workaround)$/i.test(sentence)),
    example: 'HACK: double the timeout (expires DATE)',
    unlike: 'TODO: the test certificate expires DATE',
  },
  {
    says: 'a tag, any task, then "by"',
    since: 1,
    links: ['by'],
    needs: 'tag',
    when: ({ own, isFirst, opensClause }) => own !== '' && (isFirst || opensClause),
    unless: NOT_A_TASK,
    example: 'TODO: docs by DATE',
    unlike: 'TODO: tidy. The feed is complete by DATE',
  },
  {
    says: 'a tag, a date that opens a clause, then any change to the code',
    since: 2,
    links: ['after', 'on', 'around', 'from', 'span'],
    after: THEN_CHANGE,
    needs: 'tag',
    when: ({ opensClause, after }) => opensClause && !tellsHistory(after),
    unless: [IN_THE_PAST],
    example: 'TODO: after DATE add the filter by default',
    unlike: 'TODO: after DATE the filter is on by default',
  },
  {
    says: 'a tag, a date that has to pass, then a change',
    since: 2,
    links: ['once'],
    after: /^ (?:has passed|passes|is (?:past|over|reached))\b/,
    needs: 'tag',
    when: ({ opensClause, after }) =>
      opensClause && THEN_CHANGE.test(after.replace(/^ (?:has |is )?\w+/, '')),
    example: 'TODO: once DATE has passed, drop the default',
    unlike: 'TODO: once DATE has passed, the total is wrong',
  },
  {
    says: 'with "dateAfterTag" in the policy, a date straight after a tag',
    since: 1,
    links: ['none'],
    when: (reading) =>
      reading.dialect.dateAfterTag &&
      followsTag(reading) &&
      !/[([][^)\]]*$/.test(reading.before.slice(reading.tag!.start)),
    example: 'TODO: DATE fix it',
    unlike: 'TODO(kim, DATE): fix it',
  },
];
