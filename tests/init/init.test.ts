// @module-tag costly
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { entriesOf } from '../support/lint.ts';
import { PROJECT, Repo } from '../support/repo.ts';
import { expectGuarded } from './hooks-support.ts';

const OLD = { 'old.py': 'import os  # noqa\n# HACK until 2020-01-01: long overdue\n' };
const NODE = { ...OLD, 'package.json': '{\r\n\t"name": "shop"\r\n}\r\n' };

function initialised(files) {
  const repo = new Repo(files);
  repo.commit();
  const { status, output } = repo.pawl('init');
  expect(status, output).toBe(0);
  return repo;
}

test.for([
  ['a plain git hook', OLD, ''],
  ['husky', NODE, '.husky/_'],
])('it leaves old code green and guarded by %s, and repeating it changes nothing', ([, files, hooksPath]) => {
  const repo = initialised(files);
  expect(repo.run('git', ['config', 'core.hooksPath']).stdout.trim()).toBe(hooksPath);
  expect(entriesOf(repo)).toHaveLength(2);
  expect(repo.read('.github/workflows/pawl.yml')).toContain('pull_request');
  expect(repo.pawl('check').status).toBe(0);
  expectGuarded(repo);
  expect(repo.run('git', ['grep', '-lF', PROJECT]).stdout).toBe('');

  repo.commit({ 'new.py': 'import sys  # noqa\n' });
  expect(repo.pawl('init').stdout).not.toMatch(/wrote|updated/);
  expect(repo.git('status', '--porcelain')).toBe('');

  repo.git('checkout', '-qb', 'topic');
  repo.commit({ 'bad.txt': 'NOCHECKIN\n' });
  repo.git('checkout', '-q', 'main');
  expect(repo.run('git', ['merge', '--no-ff', '--no-edit', 'topic']).output).toContain('bad.txt:1:1');
});

test('before the first commit, and with the policy somewhere else', () => {
  const repo = new Repo(OLD);
  expect(repo.pawl('init', '--config', 'my tools/gate.json').status).toBe(0);
  expect(entriesOf(repo, 'my tools/pawl.baseline')).toHaveLength(2);
  expectGuarded(repo);
});

test('it says so when a marker is already in the tree', () => {
  expect(new Repo({ 'a.txt': 'NOCHECKIN\n' }).pawl('init').stdout).toMatch(/never baselined.*a\.txt:1:1/);
});

test('no hook is installed when a tool cannot run', () => {
  const repo = new Repo({ 'pawl.json': { tools: { lint: { report: 'missing.sarif' } } } });
  expect(repo.pawl('init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No hook is installed yet'),
  });
  expect(
    ['pawl.baseline', '.git/hooks/pre-commit'].filter((path) => existsSync(join(repo.root, path))),
  ).toEqual([]);
});
