import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { renderSarif } from '../../src/report/sarif.js';
import { PROJECT, Repo } from '../support/repo.js';
import { sampleResult } from './sample-result.js';

// The schema names itself in the manner of draft 4, and uses nothing else that draft 7 lacks.
const {
  $schema: _draft,
  id: _id,
  ...schema
} = JSON.parse(
  readFileSync(
    join(PROJECT, 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'),
    'utf8',
  ),
);
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

function validRun(text) {
  const log = JSON.parse(text);
  expect(validate(log) || validate.errors).toBe(true);
  return log.runs[0];
}

const runOf = (findings, errors?) => validRun(renderSarif(sampleResult(findings, errors)));

test('a real run is valid, and its fingerprints survive moved lines', () => {
  const repo = new Repo({ 'old.py': 'x = 0  # noqa\n' });
  repo.accept();
  const resultsFor = (text) =>
    validRun(repo.write({ 'my file#1.txt': text }).pawl('check', '--format', 'sarif').stdout).results;
  const fingerprints = (results) =>
    results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  const results = resultsFor('NOCHECKIN\nNOCHECKIN\n');

  const place = (startLine) => [
    { physicalLocation: { artifactLocation: { uri: 'my%20file%231.txt' }, region: { startLine } } },
  ];
  expect(results).toMatchObject([
    { level: 'error', locations: place(1), suppressions: [] },
    { level: 'error', locations: place(2) },
  ]);
  expect(new Set(fingerprints(results)).size).toBe(2);
  expect(fingerprints(resultsFor('\r\n  NOCHECKIN\r\n\r\nNOCHECKIN\r\n'))).toEqual(fingerprints(results));

  // Only a listing has the known debt.
  expect(validRun(repo.pawl('list', '--format', 'sarif').stdout).results).toContainEqual(
    expect.objectContaining({
      level: 'warning',
      suppressions: [{ kind: 'external', justification: 'legacy' }],
    }),
  );
});

test('a run that did not look at everything has a category of its own, and so closes no other’s alerts', () => {
  const categoryOf = (fields) =>
    validRun(renderSarif({ ...sampleResult([]), gates: ['bombs'], scope: 'all', ...fields }))
      .automationDetails?.id;
  expect(
    [
      {},
      { scope: 'part' },
      { scope: 'list' },
      { errors: ['Crashed.'] },
      { skipped: [{ tool: 'a', why: 'b' }] },
    ].map(categoryOf),
  ).toEqual([
    undefined,
    'pawl-part/bombs/',
    'pawl-list/bombs/',
    'pawl-incomplete/bombs/',
    'pawl-incomplete/bombs/',
  ]);
});

test('findings with no place or odd text, and runs with no findings, are valid', () => {
  const { results, tool } = runOf([
    { path: null, line: null },
    { line: null, rule: 'W2' },
    { column: null, path: 'c:\\[é]\ud800', message: '[a](b)' },
  ]);
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual([
    'warnings/W1',
    'warnings/W2',
    'warnings/W1',
  ]);
  expect(results[2].message.text).toBe('\\[a\\](b)');
  expect(runOf([], ['Crashed.']).invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ message: { text: 'Crashed.' } }] },
  ]);
});

test('past the limit of code scanning, known debt gives way to what blocks', () => {
  const { results, invocations } = validRun(
    renderSarif({
      ...sampleResult([...Array.from({ length: 25_000 }, () => ({ status: 'baselined' })), {}]),
      scope: 'list',
    }),
  );
  expect([results.length, results[0].level]).toEqual([25_000, 'error']);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('1 finding left out');
});
