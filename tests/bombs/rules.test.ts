import { describe, expect, test } from 'vitest';
import { datePhrases } from '../../src/gates/bombs/comments/dates.js';
import { releasePhrases, VERSION_RULES } from '../../src/gates/bombs/comments/releases.js';
import { dialectOf } from '../../src/gates/bombs/dialect.js';
import { findBombs } from '../../src/gates/bombs/find.js';
import { DATE_RULES } from '../../src/gates/bombs/wording/dates.js';
import { NOT_A_LATE_FUSE } from '../../src/gates/bombs/wording/late-brackets.js';
import { SourceFile } from '../../src/text/source-file.js';

// Runs the two sentences that stand beside each rule and each exception.

const RULES = [...DATE_RULES, ...VERSION_RULES];
const EXCEPTIONS = [...new Set(RULES.flatMap(({ unless = [] }) => unless)), ...NOT_A_LATE_FUSE];
const written = (sentence) => sentence.replaceAll('DATE', '2026-01-15');
const dialectFor = ({ says }) => dialectOf('UTC', { dateAfterTag: says.includes('dateAfterTag') });

function fusesOf(sentence, shown) {
  const file = new SourceFile('a.ts', `run();\n// ${written(sentence)}\nconst a = b;\n`);
  return findBombs(file, dialectFor(shown)).filter(({ fuse }) => fuse.kind !== 'unclear');
}

describe.each(RULES)('rule: $says', (rule) => {
  test(`takes "${rule.example}"`, () => {
    const prose = {
      text: ` ${written(rule.example)}`,
      dialect: dialectFor(rule),
      isMessage: false,
    };
    const phrases = [datePhrases, releasePhrases].flatMap((read) => [...read(prose, () => {})]);
    expect(phrases.map((phrase) => phrase.rule)).toEqual([rule]);
    expect(fusesOf(rule.example, rule).map(({ since = 1 }) => since)).toEqual([rule.since]);
  });
  test(`leaves "${rule.unlike}"`, () => expect(fusesOf(rule.unlike, rule)).toEqual([]));
});

describe.each(EXCEPTIONS)('exception: $says', (exception) => {
  test(`is all that stops "${exception.example}"`, () => {
    expect(fusesOf(exception.example, exception)).toEqual([]);
    const holds = exception.holds.bind(exception);
    exception.holds = () => false;
    try {
      expect(fusesOf(exception.example, exception)).not.toEqual([]);
    } finally {
      exception.holds = holds;
    }
  });
  test(`lets "${exception.unlike}" through`, () =>
    expect(fusesOf(exception.unlike, exception)).toHaveLength(1));
});
