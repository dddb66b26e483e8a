import { describe, expect, test } from 'vitest';
import { entriesOf, lines, lintedRepo, PATTERN_POLICY } from '../support/lint.ts';

const FIRST = ['function first() {', '  const total = legacy(1, "one");', '  return total;', '}'];
const SECOND = ['function second() {', '  prepare(2);', '  return modern(2);', '}'];
const THIRD = ['function third(input) {', '  check(input);', '  legacy(input);', '  finish(input);', '}'];
const A = lines(...FIRST, '', ...SECOND, '', ...THIRD);
const B = lines('function other() {', '  return 7;', '}');
const FILES = { 'a.src': A, 'b.src': B };
const FIXED = A.replace('legacy(1', 'modern(1');

const CHANGES = [
  ['adds a finding', { 'a.src': A.replace('  prepare(2);', '  prepare(2);\n  legacy(2);') }, ['a.src:8']],
  ['adds a copy of a baselined line above it', { 'a.src': `  legacy(input);\n${A}` }, ['a.src:1']],
  ['adds a copy of a baselined line below it', { 'a.src': `${A}  legacy(input);\n` }, ['a.src:16']],
  ['copies a flagged line to another file', { 'b.src': `${B}  legacy(input);\n` }, ['b.src:4']],
  ['copies a whole file', { 'c.src': A }, ['c.src:2', 'c.src:13']],
  [
    'adds a second finding to a flagged line',
    { 'a.src': A.replace('legacy(input)', 'legacy(legacy(input))') },
    ['a.src:13'],
  ],
  [
    'edits a flagged line and adds one just above',
    { 'a.src': A.replace('  const total = legacy(1,', '  legacy(zz);\n  const total = legacy(5,') },
    ['a.src:2'],
  ],
  [
    'fixes one and adds another in the file',
    { 'a.src': FIXED.replace('modern(2)', 'legacy(2)') },
    ['a.src:8'],
  ],
  [
    'fixes one and adds another in another file',
    { 'a.src': FIXED, 'b.src': B.replace('7', 'legacy(7)') },
    ['b.src:2'],
  ],
  ['deletes a file and adds an unrelated one', { 'a.src': null, 'c.src': 'legacy(9);\n' }, ['c.src:1']],
  ['causes a finding in an unchanged file', { 'banned.txt': 'prepare' }, ['a.src:7']],
  [
    'fixes one and causes another on an unchanged line',
    { 'a.src': FIXED, 'banned.txt': 'prepare' },
    ['a.src:7'],
  ],
  ['renames a file and adds a finding', { 'a.src': null, 'c.src': `legacy(0);\n${A}` }, ['c.src:1']],
  ['shifts lines', { 'a.src': `// header\n\n${A}` }, []],
  ['re-indents', { 'a.src': A.replaceAll('  ', '\t\t') }, []],
  [
    're-wraps',
    { 'a.src': A.replace('= legacy(1, "one");', "=\n    legacy(\n      1,\n      'one',\n    )") },
    [],
  ],
  ['joins lines', { 'a.src': A.replaceAll('\n  ', ' ') }, []],
  ['changes line ends', { 'a.src': A.replaceAll('\n', '\r\n') }, []],
  [
    'edits a flagged line',
    { 'a.src': A.replace('const total = legacy(1, "one")', 'let sum = legacy(3) + 1') },
    [],
  ],
  ['reorders functions', { 'a.src': lines(...THIRD, '', ...SECOND, '', ...FIRST) }, []],
  ['renames a file', { 'a.src': null, 'lib/c.src': A }, []],
  [
    'renames a file and edits a flagged line',
    { 'a.src': null, 'lib/c.src': A.replace('legacy(input)', 'void legacy(x)') },
    [],
  ],
  [
    'renames and reformats a file',
    { 'a.src': null, 'c.src': A.replaceAll('  ', '\t').replaceAll(';\n', '\r\n') },
    [],
  ],
  [
    'moves flagged code to another file',
    { 'a.src': lines(...FIRST, '', ...SECOND), 'b.src': B + lines(...THIRD) },
    [],
  ],
  [
    'moves flagged code and edits it',
    {
      'a.src': lines(...FIRST, '', ...SECOND),
      'b.src': B + lines(...THIRD).replace('legacy(input)', 'legacy(input, 2)'),
    },
    [],
  ],
  [
    'splits a file in two',
    { 'a.src': null, 'c.src': lines(...FIRST), 'd.src': lines(...SECOND, ...THIRD) },
    [],
  ],
  ['fixes a finding', { 'a.src': FIXED }, []],
  ['deletes a flagged file', { 'a.src': null }, []],
];

/** A case's files in a folder of their own. Every word is numbered, so that no two cases share a line or a rule. */
function numbered(files, number) {
  return Object.entries(files).map(([path, text]) => [
    `${number}/${path}`,
    text?.replace(/[a-z]+/g, `$&${number}`) ?? null,
  ]);
}

test.for([
  ['rejected, naming the line', 1],
  ['passed', 0],
])('each change is %s', ([, status]) => {
  const cases = CHANGES.filter(([, , blocking]) => Math.sign(blocking.length) === status);
  const together = (filesOf) =>
    Object.fromEntries(cases.flatMap((one, number) => numbered(filesOf(one), number)));
  const expectVerdicts = (result) => {
    const own = (number) => result.blocking.filter((place) => place.startsWith(`${number}/`));
    expect(cases.map(([name], number) => [name, own(number)])).toEqual(
      cases.map(([name, , blocking], number) => [name, blocking.map((place) => `${number}/${place}`)]),
    );
    expect(result.status).toBe(status);
  };
  const repo = lintedRepo(together(() => FILES));
  expect(entriesOf(repo)).toHaveLength(2 * cases.length);
  expectVerdicts(repo.write(together(([, change]) => change)).json('check'));
  expectVerdicts(repo.stage().json('check', '--staged'));
  repo.commit();
  expectVerdicts(repo.json('check', '--base', 'HEAD~'));
  if (status === 1) return;

  // They still pass once merged, and so does a pull request that also tightens the baseline.
  expectVerdicts(repo.json('check'));
  expect(repo.pawl('baseline').status).toBe(0);
  repo.commit();
  const tightened = repo.json('check', '--base', 'HEAD~2');
  expectVerdicts(tightened);
  expect(entriesOf(repo)).toHaveLength(tightened.baselined.length);
});

const baselined = (files) => lintedRepo(files, PATTERN_POLICY);

describe('with a baseline nobody refreshes', () => {
  test('a line stays known through edits, moves and renames', { tags: ['costly'] }, () => {
    const repo = baselined(FILES);
    const edited = lines(...THIRD).replace('legacy(input)', 'legacy(input, 2)');
    for (const change of [
      { 'a.src': lines(...FIRST, '', ...SECOND, '') + edited },
      { 'a.src': lines(...FIRST, '', ...SECOND), 'b.src': B + edited },
      { 'b.src': null, 'lib/c.src': B + edited },
      { 'lib/c.src': B + edited.replace('legacy(input, 2)', 'return legacy(other)') },
      { 'lib/c.src': `// note\n${B}${edited.replace('legacy(input, 2)', 'return legacy(other)')}` },
    ]) {
      expect(repo.stage(change).json('check', '--staged')).toMatchObject({ status: 0 });
      repo.commit();
      expect(repo.json('check')).toMatchObject({ status: 0, baselined: { length: 2 } });
    }
  });

  test.for([
    ['a new line', FIXED.replace('  prepare(2);', '  prepare(2);\n  legacy(2);'), 'a.src:8'],
    ['an edited line', FIXED.replace('modern(2)', 'legacy(2)'), 'a.src:8'],
    ['the fixed line, written elsewhere', `${FIXED}  const total = legacy(1, "one");\n`, 'a.src:16'],
  ])('an earlier fix does not pay for %s', ([, text, place]) => {
    const repo = baselined(FILES);
    repo.commit({ 'a.src': FIXED });
    expect(repo.stage({ 'a.src': text }).json('check', '--staged').blocking).toEqual([place]);

    // The advertised way out works, even with the reason the old entry had.
    repo.pawl('baseline', '--accept', '--reason', 'legacy');
    expect(repo.stage().json('check', '--staged').status).toBe(0);
  });

  test('a call stays known when it is spread over many lines and joined again', () => {
    const call = ['alpha beta', 'gamma delta', 'epsilon zeta', 'eta theta', 'iota kappa', 'lambda mu'].map(
      (words) => `${words} ${words}s,`,
    );
    const repo = baselined({ 'a.src': lines('run(', ...call, 'legacy(1));') });
    repo.commit({ 'a.src': lines('run(', ...call, 'legacy(', '1));') });
    expect(
      repo.stage({ 'a.src': `run(${call.join(' ')} legacy(1));\n` }).json('check', '--staged').status,
    ).toBe(0);
  });

  test('an earlier fix does not pay for a finding in another file', () => {
    const repo = baselined(FILES);
    repo.commit({ 'a.src': FIXED });
    repo.commit({ 'b.src': B.replace('7', 'legacy(7)') });
    expect(repo.json('check').blocking).toEqual(['b.src:2']);
  });

  test('a shallow clone, which has lost the trail, holds to the count', () => {
    const origin = baselined(FILES);
    origin.commit({ 'a.src': null, 'c.src': A.replace('legacy(input)', 'legacy(x)') });
    origin.git('clone', '-q', '--depth=1', `file://${origin.root}`, 'shallow');
    origin.root += '/shallow';
    expect(origin.json('check').status).toBe(0);
    expect(origin.write({ 'c.src': `${origin.read('c.src')}legacy(3);\n` }).json('check').blocking).toEqual([
      'c.src:16',
    ]);
  });
});

test('a line moved to a file that has its twin is known after the merge', () => {
  const repo = baselined({ 'a.src': lines('one();', 'legacy(1);'), 'b.src': lines('two();', 'legacy(1);') });
  repo.commit({ 'a.src': lines('one();'), 'b.src': lines('legacy(1);', 'two();', 'legacy(1);') });
  expect(repo.json('check')).toMatchObject({ status: 0, baselined: ['b.src:1', 'b.src:3'] });
});

test('a baseline committed before the code it describes covers that code', () => {
  const repo = baselined(FILES);
  repo.write({ 'c.src': 'legacy(4);\n' }).pawl('baseline', '--accept', '--reason', 'imported');
  repo.git('commit', '-qm', 'baseline alone', 'pawl.baseline');
  expect(repo.stage().json('check', '--staged').status).toBe(0);
});

test('identical lines: fixing one does not pay for a new one beside another', () => {
  const twice = (first, second) => lines('one();', first, 'two();', 'three();', second, 'four();');
  const repo = baselined({ 'a.src': twice('legacy(1);', 'legacy(1);') });
  repo.stage({ 'a.src': twice('legacy(1, 1);\nlegacy(fresh);', 'modern(1);') });
  expect(repo.json('check', '--staged').blocking).toEqual(['a.src:3']);
});

test('with no baseline, a change answers only for the lines it adds', () => {
  const repo = baselined(FILES);
  repo.commit({ 'pawl.baseline': null });
  repo.stage({
    'a.src': null,
    'c.src': `${A.replace('legacy(input);', 'legacy(\r\ninput\r\n);')}legacy(5);\n`,
  });
  expect(repo.json('check', '--staged').blocking).toEqual(['c.src:18']);
  repo.commit();
  expect(repo.json('check', '--base', 'HEAD~').blocking).toEqual(['c.src:18']);
  expect(repo.json('check').blocking).toHaveLength(3);
});
