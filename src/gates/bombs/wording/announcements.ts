import { A_RULE_FOR_DATA, OF_DATA } from './exceptions.js';
import { pattern, type Rule } from './rule.js';
import * as words from './vocabulary.js';

// Statements that something can go, or will.

const ADVERB = '(?: \\w+ly| now)?';
const END = '(?: \\w+ly)?[\\s,(]*$';
const WILL =
  "(?:\\b(?:will|shall|can|could|should|must|may|might|to)|['’]ll)(?: (?:\\w+ly|now|then|also|all|both|soon))?";

/** "Will be removed in favour of X", "scheduled for removal", "is going away". */
export const WILL_GO = [
  `(?:${WILL} (?:(?:be|get)(?: \\w+ly)? (?:(?:deprecated|disabled) (?:and|then|or) )?(?:${words.DISCARDED})|(?<=will )removed|go(?: away)?|disappear)|`,
  `\\b(?:is|are) being (?:${words.DISCARDED})|\\b(?:going|goes) away|\\b(?:for|pending) (?:removal|deletion)|\\bremovable|`,
  '\\b(?:(?:planned|scheduled|expected) removal|removal(?: is)? (?:planned|scheduled|expected|slated|due)))',
  '(?: (?:\\w+ly|altogether|for good|again))?',
  '(?:,? (?:in favou?r of|(?:and|or) (?:replaced|renamed|made)|along with|together with|from (?:\\S+ ){0,2}(?:API|SDK|library|code ?base|package|interface|class|module))(?: \\S+){0,5}?)?',
  '(?: in (?:a|the) (?:\\w+ )?release(?= (?:on or |\\()?$))?',
].join('');

/** What only a deprecation means as its own end. */
export const WILL_END = [
  `(?:${WILL} (?:stop (?:working|being \\w+)|cease to \\w+|no longer (?:be )?\\w+|throw(?: an? \\w+)?|raise(?: an? \\w+)?|fail|break|end|`,
  '(?:be(?: made)?|become|turn into) (?:an? (?:\\S+ )?(?:error|interface|type|no-?op)|internal|private|unsupported|unavailable|required|mandatory)|',
  'be (?:replaced|renamed|moved|disabled|ignored|shut down|turned off|switched off)(?: (?:by|with|to)(?: \\S+){1,4}?)?|',
  `be (?:${words.DISCARDED}) from(?: \\S+){1,4}?)|(?<=^|[\\n.,;:(–—-] ?|deprecated )(?:removal|sunsets?|shut-?down|EOL|end[\\s-]of[\\s-](?:life|support)|support ends)(?: date)?)`,
].join('');

/** "This can be simplified". What "should be fixed" in some release is mostly a fault of another's. */
export const CAN_CHANGE = [
  '(?<=^|[\\n.,;:] ?|\\b(?:so|but|and) )(?:(?:this|these|it)(?: \\w+)? )?(?:',
  `(?:can|could|should|must|(?:needs? )?to) (?:be (?:made \\w+|${words.REWORKED}|`,
  '(?!(?:fixed|resolved|solved|supported|released|included|shipped|landed|used|expected))[\\w-]+ed)|become (?:(?:an?|the)(?: \\w+){1,3}|(?!negative|null|wrong|invalid|slow)\\w+))|',
  "needs (?:a )?(?:review|clean-?up)|(?:(?:is |are )?no longer|(?:will not|won['’]t) be) (?:needed|required|necessary)(?: any ?more)?)",
].join('');

export const ANNOUNCEMENT_RULES: Rule[] = [
  {
    says: 'it can or must be removed',
    since: 1,
    links: ['by', 'before', 'after', 'on', 'once'],
    before: pattern(
      `\\b(?:(?:can|could|should|must|may|to)${ADVERB} be(?: \\w+ly)? (?:${words.REMOVED})|removable)`,
      END,
    ),
    unless: [OF_DATA, A_RULE_FOR_DATA],
    example: 'Can be removed after DATE',
    unlike: 'This was removed after DATE',
  },
  {
    says: 'a tag, then it will be removed or must be done',
    since: 1,
    links: ['by', 'before', 'after', 'on', 'once'],
    before: pattern(
      `\\b(?:(?:can|could|should|must|may|to|will)${ADVERB} `,
      `(?:be(?: \\w+ly)? (?:${words.REMOVED}|fixed|done|replaced|resolved|revisited|gone)|go(?: away)?)|for removal)`,
      END,
    ),
    needs: 'tag',
    unless: [OF_DATA],
    example: 'TODO: must be fixed before DATE',
    unlike: 'The price must be fixed before DATE',
  },
  {
    says: 'it will be removed, with or without a tag',
    since: 2,
    links: ['by', 'before', 'after', 'on', 'around', 'from', 'span', 'none'],
    before: pattern(WILL_GO, '(?: for)?[\\s,:(]*$'),
    when: ({ link, after, own, tag, deprecated, subject }) =>
      (link !== 'none' || (words.STANDS_ALONE.test(after) && !/(?:,|(?<!release )\()\s*$/.test(own))) &&
      // Of anything but code, "go" and "deleted" are said every day.
      (tag !== undefined ||
        deprecated ||
        (/remov/i.test(own.slice(-60)) && link !== 'span') ||
        /(?:^|,|\band)$|^support for/i.test(subject) ||
        words.THIS_CODE.test(subject) ||
        words.ENDS_IN_CODE.test(subject)),
    unless: [OF_DATA, A_RULE_FOR_DATA],
    example: 'This setting will be removed in favor of Limits in March 2026',
    unlike: 'The sale will go away after DATE',
  },
  {
    says: 'this can go on a condition, then a date set apart',
    since: 2,
    links: ['after', 'around'],
    before: pattern(WILL_GO, words.ON_A_CONDITION),
    after: words.STANDS_ALONE,
    when: ({ tag, own, start }) =>
      tag !== undefined || /\b(?:this|these)(?: \w+)? $/i.test(own.slice(0, start)),
    unless: [OF_DATA, A_RULE_FOR_DATA],
    example: 'This can go once everyone has upgraded (after DATE)',
    unlike: 'The train can go once the track is mended (after DATE)',
  },
  {
    says: 'a tag, then what we can do only later',
    since: 2,
    links: ['after'],
    before: pattern(`\\bwe can (?:only |safely )?(?:assume|rely on|count on|${words.BEHAVE}) [^.,;]{1,80}$`),
    after: words.STANDS_ALONE,
    needs: 'tag',
    when: ({ clause }) =>
      !/\b(?:created|written|placed|no|nothing)\b/i.test(clause) && !words.ENDS_IN_DATA.test(clause),
    example: 'TODO: we can assume the field is set after DATE',
    unlike: 'TODO: we can assume there are no orders after DATE',
  },
  {
    says: 'a tag, then it can be changed',
    since: 2,
    links: ['after', 'on', 'around'],
    before: pattern(CAN_CHANGE, '[\\s,(]*$'),
    after: words.STANDS_ALONE,
    needs: 'tag',
    example: 'TODO: this can be simplified after DATE',
    unlike: 'TODO: orders can be placed after DATE',
  },
  {
    says: 'a deprecation names its end in other words',
    since: 2,
    links: ['by', 'after', 'on', 'around', 'from', 'span', 'none'],
    before: pattern(WILL_END, ':? ?$'),
    needs: 'deprecated',
    example: '@deprecated Will stop working on DATE',
    unlike: 'The coupon will stop working on DATE',
  },
  {
    says: 'a deprecation in few words',
    since: 2,
    links: ['after', 'by', 'until'],
    before:
      /(?<=^|[\n.,;:(–—…-] ?|deprecated |\b(?:and|only|be|remains?) )(?:(?<gone>removed|deleted)|supported|available|works) $/i,
    needs: 'deprecated',
    when: ({ link, parts, sentence }) =>
      (link === 'until') === (parts['gone'] === undefined) && !/\b(?:was|were|been)\b/i.test(sentence),
    example: '@deprecated Use post(); removed after DATE',
    unlike: '@deprecated Use post(); removed on DATE',
  },
  {
    says: 'a label',
    since: 2,
    before: pattern(
      '(?<=^|[\\n.,;:(|@[–—-] ?)(?:(?:planned|scheduled|target(?:ed)?|expected|estimated|proposed|hard|final|earliest|code|api) )?',
      '(?:(?:sunset(?:ting)?|removal|retirement|decommission(?:ing)?)(?:[\\s_-]?(?:date|deadline|target|planned|scheduled|ETA|timeline))?|',
      '(?:remove|deletion|clean-?up|kill|tear-?down)(?:[\\s_-]?(?:by|on|after))?[\\s_-]?(?:date|deadline)|date (?:of|for) removal)',
      '(?: is| for)?[\\s:=–—-]*$',
    ),
    // With a time of day it is HTTP's Sunset header.
    when: ({ after, link, kind, own }) =>
      link !== 'until' &&
      link !== 'before' &&
      (kind !== 'moment' || /date/i.test(own)) &&
      words.STANDS_ALONE.test(after),
    example: 'Planned Removal Date: DATE',
    unlike: 'Deprecation Date: DATE',
  },
];
