import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatBaseline, parseBaseline } from '../../src/ratchet/baseline-format.ts';
import { SourceFile } from '../../src/text/source-file.ts';
import { entriesOf, lines, lintedRepo, PATTERN_POLICY } from '../support/lint.ts';
import { PAWL, Repo } from '../support/repo.ts';

const FILES = {
  'a.src': lines('legacy(1);', 'middle();', 'legacy(2);'),
  'b.src': lines('legacy(3);', '// @x'),
};

const baselined = (files) => lintedRepo(files, PATTERN_POLICY);

test('any entry survives writing and reading', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab-#<=>|\\\t\n\rtné '.split('')), minLength: 1 });
  const entry = fc.record(
    {
      path: fc.option(text),
      gate: text,
      rule: text,
      tool: text,
      hash: fc.integer(),
      identity: text,
      reason: text.map((value) => `${value}.`),
    },
    { noNullPrototype: true },
  );
  const property = fc.property(entry, (written) => {
    expect(parseBaseline(new SourceFile('b', formatBaseline([written])))).toEqual([
      { ...written, baselineLine: 4 },
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a version 1 policy and baseline, as first released, still open whole', () => {
  const repo = new Repo({
    'pawl.json':
      '{ "version": 1, "gates": { "patterns": { "rules": { "word": { "pattern": "foobar" } } } } }',
    'pawl.baseline': '# pawl baseline, version 1\na.txt\tpatterns\tword\t-\tbf9cf968\tword\tkept for now\n',
    'a.txt': 'foobar\n',
  });
  expect(repo.json('check').findings).toMatchObject([
    { path: 'a.txt', status: 'baselined', reason: 'kept for now' },
  ]);
});

test('it is sorted, and holds no line numbers or machine paths', () => {
  const repo = baselined(FILES);
  const before = repo.read('pawl.baseline');
  expect(entriesOf(repo)).toEqual(entriesOf(repo).sort());
  expect(before).not.toContain(repo.root);
  repo.write({ 'a.src': `\n\n${FILES['a.src']}` }).pawl('baseline');
  expect(repo.read('pawl.baseline')).toBe(before);
});

test('only --accept with a reason adds to it, and check never writes it', () => {
  const repo = baselined(FILES).write({ 'a.src': 'legacy(1);\n', 'c.src': 'legacy(4);\n' });
  repo.pawl('check');
  expect(repo.pawl('baseline', '--accept')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--reason'),
  });
  expect(entriesOf(repo)).toHaveLength(3);
  expect(repo.pawl('baseline').stdout).toContain('1 new finding not recorded');
  expect(entriesOf(repo)).toHaveLength(2);
  repo.pawl('baseline', '--accept', '--reason', 'ported');
  expect(entriesOf(repo).map((entry) => entry.split('\t').at(-1))).toEqual(['legacy', 'legacy', 'ported']);
});

test('a marker is never baselined', () => {
  const repo = new Repo({ 'a.txt': 'NOCHECKIN\n' });
  repo.accept();
  expect(entriesOf(repo)).toEqual([]);
  expect(repo.json('check').blocking).toEqual(['a.txt:1']);
});

test('a partial run changes only what it looked at', () => {
  const repo = baselined({ ...FILES, 'x.py': 'a()  # noqa\n', 'y.py': 'b()  # noqa\n' });
  repo.write({ 'a.src': '', 'x.py': '', 'y.py': '' }).pawl('baseline', '--gate', 'suppressions', 'x.py');
  expect(entriesOf(repo).map((entry) => entry.split('\t')[0])).toEqual(['a.src', 'a.src', 'b.src', 'y.py']);
});

test('runs at the same time lose nothing of each other', { tags: ['costly'] }, async () => {
  const names = ['p.ts', 'q.ts', 'r.ts', 's.ts'];
  const repo = new Repo(Object.fromEntries(names.map((name) => [name, `// @ts-ignore\nlet ${name[0]};\n`])));
  writeFileSync(join(repo.root, '.git/pawl-baseline.lock'), '2147483646');
  const runs = await Promise.all(
    names.map((name) =>
      repo.pawlAsync(['baseline', '--gate', 'suppressions', '--accept', '--reason', name, name]),
    ),
  );
  expect(runs.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(entriesOf(repo).map((entry) => entry.split('\t')[0])).toEqual(names);
  expect(readdirSync(repo.root).sort()).toEqual(['.git', ...names, 'pawl.baseline'].sort());
});

describe('check --tighten', () => {
  test.for([[[]], [['-a']], [['a.src']]])(
    'puts the tighter baseline in the commit: git commit %s',
    { tags: ['costly'] },
    ([args]) => {
      const repo = baselined(FILES).stage({ 'a.src': 'legacy(1);\n' });
      writeFileSync(
        join(repo.root, '.git/hooks/pre-commit'),
        `#!/bin/sh\nnode "${PAWL}" check --staged --tighten\n`,
        { mode: 0o755 },
      );
      repo.git('commit', '-m', 'fix', ...args);
      expect(entriesOf(repo)).toHaveLength(2);
      expect(repo.git('status', '--porcelain')).toBe('');
    },
  );

  test('leaves unstaged edits of the baseline alone', () => {
    const repo = baselined(FILES).stage({ 'a.src': 'legacy(1);\n' });
    const edited = repo.read('pawl.baseline').replaceAll('\tlegacy', '\treworded');
    const { status, stderr } = repo.write({ 'pawl.baseline': edited }).pawl('check', '--staged', '--tighten');
    expect([status, stderr]).toEqual([0, expect.stringContaining('not tightened')]);
    expect(repo.read('pawl.baseline')).toBe(edited);
  });
});

test.for([
  ['merge', 1, 2],
  ['diff3', 2, 1],
])('pawl baseline mends a %s conflict without adding debt', ([style, theirs, ours]) => {
  const repo = baselined({
    'a.src': lines('legacy(1);', 'x();', 'y();', 'legacy(2);', 'z();', 'w();', 'legacy(3);'),
  });
  const start = repo.read('a.src');
  for (const [branch, fixed] of [
    ['topic', `legacy(${theirs})`],
    ['main', `legacy(${ours})`],
  ]) {
    repo.git('checkout', '-qB', branch, 'main');
    repo
      .write({
        'a.src': start.replace(fixed, 'modern()'),
        [`${branch}.txt`]: '',
        [`a${branch}.src`]: `legacy(${branch});\n`,
      })
      .accept();
  }
  expect(repo.run('git', ['-c', `merge.conflictStyle=${style}`, 'merge', 'topic']).output).toContain(
    'conflict in pawl.baseline',
  );
  expect(repo.pawl('check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Run `pawl baseline` to mend it'),
  });

  repo.write({ 'a.src': `${repo.read('a.src')}last();\nlegacy(smuggled);\n` });
  expect(repo.pawl('baseline').stdout).toContain('merge conflict mended');
  expect(entriesOf(repo)).toHaveLength(3);
  expect(repo.stage().json('check', '--staged').blocking).toEqual(['a.src:9']);
});

test.for([
  ['a broken line', (text) => `${text}a.src\twarnings\n`, 'pawl.baseline:7: is damaged'],
  ['no header', (text) => text.replace(/.*\n/, ''), 'pawl.baseline:1: is damaged'],
  ['nothing', () => '', 'pawl.baseline:1: is damaged'],
  ['zeroes', () => Buffer.alloc(100), 'pawl.baseline: is damaged'],
  [
    'a newer version',
    (text) => text.replace('version 1', 'version 2'),
    'has version 2, and this Pawl reads version 1',
  ],
])('a baseline with %s is exit 2, and is not overwritten', ([, damage, message]) => {
  const repo = baselined(FILES);
  const damaged = damage(repo.read('pawl.baseline'));
  repo.stage({ 'pawl.baseline': damaged });
  for (const args of [['check'], ['check', '--staged'], ['baseline', '--accept', '--reason', 'x']]) {
    expect(repo.pawl(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(repo.read('pawl.baseline')).toBe(damaged.toString());
});

test('a baseline checked out with a byte-order mark and CRLF holds', () => {
  const repo = baselined(FILES);
  repo.stage({ 'pawl.baseline': `\ufeff${repo.read('pawl.baseline').replaceAll('\n', '\r\n')}` });
  repo.stage({ 'a.src': `${FILES['a.src']}\n`, 'b.src': `${FILES['b.src']}\n` });
  expect(repo.json('check', '--staged')).toMatchObject({ status: 0, baselined: { length: 3 } });
});
