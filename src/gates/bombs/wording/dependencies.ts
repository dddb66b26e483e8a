import { NAME, type ReleaseRule } from './versions.js';
import { ahead, pattern, type Reading } from './rule.js';
import * as words from './vocabulary.js';

// Fuses that wait for the lowest supported version of a dependency or a runtime.

export const WHEN = '\\b(?:when(?:ever)?|once|after|until|if(?= we (?:ever )?drop)|as soon as|upon) ';
const WE =
  "(?:(?:we|you|I|the \\w+|this \\w+)(?:['’](?:ve|re))? )?(?:(?:have|has|are|can|ever|finally|fully|officially|all) )*";
const NAMED = ahead(`${NAME}(?:[\\s@]|(?<=node|net|netstandard)|(?=[<>≥]))(?:(?<sign>[<>]=?|≥|\\^) ?)?$`);
const LOWEST = '(?:the |our )?(?:min(?:imum|imal|\\.)?|lowest|oldest|baseline)(?: (?:supported|required))?';
const REACHES =
  '(?:is|becomes|reaches|hits|(?:is|gets|has been) (?:bumped|raised|upgraded|updated) to)(?: (?:at least|at|on))? (?:>= ?)?$';
const COMPARED = `(?:${LOWEST}(?: version(?: of| is)?)? |the |our )?${NAME}(?: (?:min(?:imum)? )?version| dependency| floor)?(?: ${REACHES}| ?(?<sign>>=?|≥) ?$)`;
const GOES_ON = pattern(`^ (?:we|this|${words.CHANGE})\\b`);
const ASKS = pattern(
  `\\b(?:${words.DISCARD}|${words.DISCARDED}|go away|can go|keep|needed|unnecessary|simplif(?:y|ied)|replaced?)\\b`,
);

/** Whether the sentence asks for anything, before the condition or after it. */
function asks({ tag, subject, after }: Reading): boolean {
  if (/\b(?:was|were|had|broke|added)\b/i.test(subject.replace(/^.*[,;:] (?=\S)/, ''))) return false;
  if (ASKS.test(subject === '' ? after.split(/\.\s/, 1)[0]! : subject)) return true;
  // "This is slow when we target ES 5" states a fact.
  return (
    tag !== undefined && !/\b(?:is|are|fails|breaks|crashes|happens|works|throws)\b[^,;]*$/i.test(subject)
  );
}

function standsAlone({ after }: Reading): boolean {
  const rest = after.replace(
    /^\+?(?: (?:support|compat\w*|LTS|or (?:later|newer|higher|above)|and (?:below|older|earlier)))?/i,
    '',
  );
  return words.STANDS_ALONE.test(rest) || GOES_ON.test(rest);
}

export const DEPENDENCY_RULES: ReleaseRule[] = [
  {
    says: 'we drop a version',
    since: 2,
    is: 'dropped',
    before: pattern(
      WHEN,
      WE,
      "(?:drop(?:s|ped|ping)?(?: (?:support|compat\\w*) (?:for|of|with))?|(?:stop(?:s|ped|ping)?|(?:no longer|don['’]t|do not)(?: (?:need|have) to)?) (?:(?:support|target)(?:s|ing)?|car(?:e|ing) about)|",
      '(?:remov|end)(?:e|ed|ing)? support for|(?:move[ds]?|moving|migrat\\w+|upgrad\\w+) (?:off(?: of)?|past|beyond|away from)) ',
      NAMED,
    ),
    when: (reading) => asks(reading) && standsAlone(reading),
    example: 'TODO: remove when we drop Node 18',
    unlike: 'This was added when we dropped Node 18',
  },
  {
    says: 'a version is dropped',
    since: 2,
    is: 'dropped',
    before: pattern(WHEN, '(?:support (?:for|of) )?', NAMED),
    after: pattern(
      "^(?: support)? (?:(?:is|are|gets|has been|was|goes|reaches|hits) (?:\\w+ly )?(?:dropped|removed|gone|retired|unsupported|no longer (?:supported|needed|a target)|not supported any ?more|EOL|(?:its )?end[\\s-]of[\\s-]life)|isn['’]t supported any ?more|ends|drops|EOL)",
    ),
    when: asks,
    example: 'TODO: remove once Node 18 support is dropped',
    unlike: 'TODO: warn when Node 18 is detected',
  },
  {
    says: 'we move up to a version',
    since: 2,
    is: 'dependency',
    before: pattern(
      WHEN,
      WE,
      '(?:(?:the )?(?:upgrad|updat|mov|migrat|bump|switch)(?:e|es|s|ed|ing|ion)? to|requir(?:e|es|ing)|(?:only support|support only|support(?= \\S+ ?>=)|target|adopt|assume|depend on|rely on)(?:s|ing)?(?: only)?|(?<=(?:are|re|once) )on)(?: at least)? ',
      NAMED,
    ),
    when: (reading) => asks(reading) && standsAlone(reading),
    example: 'TODO: remove after upgrading to React 19',
    unlike: 'TODO: this broke after upgrading to React 19',
  },
  {
    says: 'we raise a dependency to a version',
    since: 2,
    is: 'dependency',
    before: pattern(
      WHEN,
      WE,
      `(?:upgrad|updat|bump|rais)(?:e|ed|ing)? (?:${LOWEST} )?${NAME}(?: version)? to (?:>= ?)?$`,
    ),
    when: (reading) => asks(reading) && standsAlone(reading),
    example: 'TODO: remove when we bump typescript to 5.4',
    unlike: 'It got slow when we bumped typescript to 5.4',
  },
  {
    says: 'the lowest version reaches a number',
    since: 2,
    is: 'dependency',
    before: pattern(
      WHEN,
      `(?=.{0,60}\\b(?:min|lowest|oldest|baseline|floor|version|upgraded|bumped))${COMPARED}`,
    ),
    when: (reading) => asks(reading) && standsAlone(reading),
    example: 'TODO: simplify once the minimum Node version is 20',
    unlike: 'Warn when the minimum Node version is 20',
  },
  {
    says: 'a request to remove code once a name, which may be a dependency, reaches a number',
    since: 2,
    before: pattern(WHEN, COMPARED),
    when: (reading) =>
      standsAlone(reading) &&
      ASKS.test(reading.subject) &&
      (reading.tag !== undefined || /\b(?:this|be removed)$/i.test(reading.subject)),
    example: 'TODO: remove once eslint >= 9',
    unlike: 'Remove the item once count >= 9',
  },
  {
    says: 'a version is the lowest',
    since: 2,
    is: 'dependency',
    before: pattern(WHEN, `(?<first>${LOWEST}(?: version)? is )?`, NAMED),
    when: (reading) =>
      asks(reading) &&
      (reading.parts['first']
        ? standsAlone(reading)
        : pattern(`^\\+? (?:is|becomes) (?:${LOWEST}|required)\\b`).test(reading.after)),
    example: 'TODO: simplify once Node 20 is the minimum',
    unlike: 'TODO: simplify once Node 20 is detected',
  },
];
