import { THEN_CHANGE } from './follow-ups.js';
import { pattern, type Reading } from './rule.js';
import { isTask, NAME, WHOSE, type ReleaseRule } from './versions.js';
import { DISCARD } from './vocabulary.js';

// Versions that label a note, and are no part of its sentence.

const ENDS_LABEL =
  /^(?: ?\([^()]*\))?[ \t]*(?::|[-–—,] |$|\n)|^ (?:this|we) (?:should|can|must|needs?|becomes?|goes)\b/;

/** What stands between a task's tag, with its owner, and the version. "TODO 1" counts steps, so it gets a "?". */
function afterTag(reading: Reading): string {
  if (!isTask(reading) || reading.kind === 'number') return '?';
  return reading.before.slice(reading.tag!.start).replace(/^[a-z]+(?:-do|-me)?(?: ?\([^()]*\))?/i, '');
}

export const LABEL_RULES: ReleaseRule[] = [
  {
    says: 'a version in the brackets of a tag',
    since: 2,
    is: 'label',
    needs: 'tag',
    after: /^(?:(?: (?:breaking(?: change)?|clean-?up|release|major))?[)\]]|[,;] ?[@a-z])/i,
    when: (reading) =>
      /^[\s:@_–—-]*[([](?:(?:next )?[@\w./-]+[,;] ?|(?:major|breaking|for|in|remove(?: in)?)[ :-]+)?$/i.test(
        afterTag(reading),
      ),
    example: 'TODO(v7): drop this adapter',
    unlike: 'TODO(v2 API): drop this adapter',
  },
  {
    says: 'a version straight after a tag',
    since: 2,
    is: 'label',
    needs: 'tag',
    when: (reading) =>
      /^[\s@_–—-]*$/.test(afterTag(reading)) &&
      (ENDS_LABEL.test(reading.after) || THEN_CHANGE.test(reading.after)),
    example: 'TODO v6: merge into the interface',
    unlike: 'TODO 1: merge into the interface',
  },
  {
    says: 'a version after the colon of a tag, then a colon of its own or a change',
    since: 2,
    is: 'label',
    needs: 'tag',
    when: (reading) =>
      /^\s*:[\s–—-]*$/.test(afterTag(reading)) &&
      (/^ ?:/.test(reading.after) || THEN_CHANGE.test(reading.after)),
    example: 'TODO: v6 remove the overload',
    unlike: 'TODO: v6 removed the overload',
  },
  {
    says: 'a tag, a preposition and a version, with no colon between',
    since: 2,
    needs: 'tag',
    before: pattern('^(?:for|before|by|(?<until>until)) ', WHOSE),
    after: /^(?:[:)\]]|$|\n| -)/,
    when: (reading) =>
      reading.kind !== 'number' &&
      (isTask(reading) || reading.parts['until'] !== undefined) &&
      !/:\s*$/.test(reading.before.slice(0, reading.tag!.end)),
    example: 'TODO for v6: tidy',
    unlike: 'HACK for v2: send strings',
  },
  {
    says: "a dependency's version as the label of a tag",
    since: 2,
    before: pattern(`^${NAME}(?:@| ?>= ?)$`),
    after: /^\)/,
    needs: 'tag',
    when: (reading) => isTask(reading) && reading.before.endsWith(`(${reading.own}`),
    example: 'TODO(react@19): use the hook',
    unlike: 'TODO(kim, 19): use the hook',
  },
  {
    says: 'a name and its version as the label of a tag, then a change',
    since: 2,
    before: pattern(`^${NAME} $`),
    after: pattern(`^(?:\\+?\\):?|\\+:) (?:${DISCARD}|use|switch|replace|simplify|inline|convert|make)\\b`),
    needs: 'tag',
    when: isTask,
    example: 'TODO(Babel 8): remove the option',
    unlike: 'TODO(React 18): check why it renders twice',
  },
  {
    says: 'a tag, a request to remove this, then a version in brackets',
    since: 2,
    before: /^(?:remove|delete|drop)(?: this| me)? \($/i,
    after: /^\)/,
    needs: 'tag',
    when: (reading) => isTask(reading) && reading.kind === 'marked-version',
    example: 'TODO: remove this (v6)',
    unlike: 'TODO: remove the old client (v2)',
  },
  {
    says: 'a version in front of a tag',
    since: 2,
    is: 'label',
    before: /(?<=^\s*|\n\s*)[[(]?$/,
    after: /^[\])]?[:\s-]{1,3}(?:TODO|FIXME|[Tt]odo)\b/,
    when: ({ kind }) => kind !== 'number',
    example: '6.0 TODO: merge into the interface',
    unlike: 'HTTP 2.0 TODO: merge the frames',
  },
  {
    says: 'a label',
    since: 2,
    before: pattern(
      '(?:@breaking-change|(?<=^|[\\n.,;(@] ?|deprecated )(?:(?:planned|target) )?(?:removal(?:[\\s_-]?(?:version|target))?:|remove[_-]?in(?:[_-]?version)?:?)) ?$',
    ),
    when: ({ kind }) => kind !== 'number',
    example: 'Removal version: 6.0',
    unlike: 'Minimum version: 6.0',
  },
];
