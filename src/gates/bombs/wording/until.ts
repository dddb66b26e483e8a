import { IN_THE_PAST, ON_DATA } from './exceptions.js';
import { pattern, type Exception, type Rule } from './rule.js';
import * as words from './vocabulary.js';

// "Until" ends a stay. The question is whose: the code's, or that of something it describes.

const A_RANGE: Exception = {
  says: 'the date ends a range of data',
  holds: ({ clause }) =>
    (/\b(?:valid|since|between|from (?:\w+ )?\S*\d\S*|up|runs?|lasts?|goes|covers?|applies)(?: only)?$/i.test(
      clause,
    ) &&
      !/^(?:only )?valid/i.test(clause)) ||
    (clause.endsWith('ed') && words.ENDS_IN_DATA.test(clause)),
  example: 'HACK: treat orders placed until DATE as paid',
  unlike: 'HACK: valid until DATE',
};

const STOPGAP =
  /\b(?:hack|kludge|work-?around|stop-?gap|temp fix|temporar(?:ily|y(?! (?:file|dir|folder|table))))\b/i;
const KEEPING =
  /^(?:only )?valid|\b(?:keep|leave|use|using|this|for now|disabled?|skip(?:ped)?|ignored?|pin(?:ned)?|needed|required|necessary|hard-?coded?|commented out|remove|delete|wait|blocked)\b/i;

/** "Keep this", "kept for old clients", "must stay", "only needed". */
export const KEEP = [
  '(?<=^|[\\n.,:;!(–—-]\\s?|\\b(?:please|we|to|must|should|will|so|but|and|just|only|is|are|be) )',
  "(?<verb>keep(?:ing)?|kept|retain(?:ed)?|maintained(?= for (?:\\S+ )?compat)|preserve|leave|(?:do not|don['’]t) (?:remove|delete)|",
  '(?<=(?:must|should|to|will) )(?:stay|remain)|(?<=^|\\n|only |this is |[.,:;(] ?)(?:needed|required))\\b',
  words.TAIL,
].join('');

const KEEPS_DATA: Exception = {
  says: 'what is kept is data, or a state of the program',
  holds: ({ object, subject, parts }) => {
    const kept = object.replace(
      /(?:^| )(?:(?:around|commented out|here|in place|as is|in|only|at least)\b ?)*(?:(?:for|so|because|as) .*)?$/i,
      '',
    );
    const holder = /^(?:keep|leave|retain$|preserve|do)/i.test(parts['verb']!)
      ? ''
      : subject.replace(/^.*[,:;(] ?/, '');
    return [kept, holder.replace(/ ?\b(?:is|are|must|should|will|be|only|needs?|has|have|to)\b/gi, '')].some(
      (noun) =>
        noun !== '' &&
        !words.THIS_CODE.test(noun) &&
        !words.ENDS_IN_CODE.test(noun) &&
        !words.IS_A_NAME.test(noun) &&
        !/\b(?:old|legacy|deprecated|both|v\d+)\b/i.test(noun),
    );
  },
  example: 'Keep the shop closed until DATE',
  unlike: 'Keep the old route until DATE',
};
export const NOT_KEPT_CODE = [IN_THE_PAST, ON_DATA, KEEPS_DATA];

export const UNTIL_RULES: Rule[] = [
  {
    says: 'a stopgap, by its own account',
    since: 1,
    links: ['until'],
    when: ({ sentence }) => STOPGAP.test(sentence),
    unless: [A_RANGE, IN_THE_PAST],
    example: 'Temporarily disabled until DATE',
    unlike: 'The temporary table holds sales until DATE',
  },
  {
    says: 'whatever follows a tag that means a stopgap, or a clause of its own after any tag',
    since: 1,
    links: ['until'],
    needs: 'tag',
    when: ({ tag, own, isFirst, clause }) =>
      own !== '' && isFirst && (clause === '' || /^(?:hack|kludge|work|stop|temp)/i.test(tag!.name)),
    unless: [A_RANGE, IN_THE_PAST],
    example: 'HACK: retry twice until DATE',
    unlike: 'TODO: backfill the table until DATE',
  },
  {
    says: 'a tag, then a word for keeping or a placeholder',
    since: 1,
    links: ['until'],
    needs: 'tag',
    when: ({ sentence, clause }) =>
      words.PLACEHOLDER.test(clause) || (KEEPING.test(sentence) && !words.ENDS_IN_DATA.test(clause)),
    unless: [A_RANGE, IN_THE_PAST],
    example: 'FIXME: skipped until DATE',
    unlike: 'TODO: keep the logs until DATE',
  },
  {
    says: 'an issue is never data, so it needs no tag',
    since: 1,
    links: ['until'],
    before: /\S.*$|$/,
    when: ({ kind, before }) => kind === 'issue' && !words.HISTORY.test(before.split(/[.;,:!?]/).at(-1)!),
    example: 'Skipped until #123',
    unlike: 'This was broken until #123',
  },
  {
    says: '"keep" needs no tag',
    since: 2,
    links: ['until', 'through', 'span'],
    before: pattern(KEEP, '[\\s,(]*$'),
    unless: NOT_KEPT_CODE,
    example: 'Keep until DATE',
    unlike: 'Valid until DATE',
  },
  {
    says: 'a stopgap, then the label of its expiry',
    since: 2,
    links: ['expires'],
    before: /^\s*(?:temporary|stop-?gap|deprecated)\b[^.\n]{0,60}(?:[.,(\n]| -)\s*$/i,
    after: words.STANDS_ALONE,
    when: ({ own }) => words.ENDS_IN_CODE.test(own.replace(/\W+$/, '')),
    example: 'Temporary flag. Expiry date: DATE',
    unlike: 'Temporary token. Expiry date: DATE',
  },
];
