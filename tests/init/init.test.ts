import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { entriesOf } from '../support/lint.ts';
import { PROJECT, Repo, scratchFolder } from '../support/repo.ts';

const OLD = { 'old.py': 'import os  # noqa\n# HACK until 2020-01-01: long overdue\n' };
const NODE = { ...OLD, 'package.json': '{\r\n\t"name": "shop"\r\n}\r\n' };

function initialised(files, prepare = () => {}) {
  const repo = new Repo(files);
  repo.commit();
  prepare(repo);
  const { status, output } = repo.pawl('init');
  expect(status, output).toBe(0);
  return repo;
}

const commit = (repo, files) => repo.stage(files).run('git', ['commit', '-m', 'x']);
const plainHook = (repo, name, text) =>
  writeFileSync(join(repo.root, '.git/hooks', name), text, { mode: 0o755 });

function expectGuarded(repo) {
  expect(commit(repo, { 'clean.txt': 'fine\n' })).toMatchObject({
    status: 0,
    output: expect.stringContaining('pawl: passed'),
  });
  expect(commit(repo, { 'bad.txt': 'NOCHECKIN\n' })).toMatchObject({
    status: 1,
    output: expect.stringContaining('bad.txt:1:1'),
  });
  repo.stage({ 'bad.txt': null });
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
  expect(repo.run('git', ['merge', '--no-ff', '--no-edit', 'topic']).status).toBe(1);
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

describe('in a Node project', () => {
  test('package.json keeps its layout and its prepare script', () => {
    expect(initialised(NODE).read('package.json')).toBe(
      '{\r\n\t"name": "shop",\r\n\t"scripts": {\r\n\t\t"prepare": "husky || exit 0"\r\n\t}\r\n}\r\n',
    );
    const repo = initialised({ 'package.json': { scripts: { prepare: 'echo built && exit 3;' } } });
    expect(repo.run('npm', ['run', 'prepare'])).toMatchObject({
      status: 3,
      output: expect.stringMatching(/husky[^]*\nbuilt/),
    });
  });

  test.for([
    'echo mine >> .git/log',
    'echo mine >> .git/log\nexit 0\n',
    'exec sh -c "echo mine >> .git/log"\n',
  ])('an existing husky hook still runs: %s', (script) => {
    const repo = initialised({ ...NODE, '.husky/pre-commit': script });
    expectGuarded(repo);
    expect(repo.read('.git/log')).toBe('mine\nmine\n');
  });

  test('hooks in .git/hooks, which husky would switch off, still run and can still refuse', () => {
    const repo = initialised({ ...NODE, '.husky/pre-commit': 'cd .husky\n' }, (fresh) => {
      plainHook(fresh, 'pre-commit', '#!/bin/sh\ntest ! -e refuse\n');
      plainHook(fresh, 'commit-msg', '#!/bin/sh\necho signed >> "$1"\n');
    });
    expectGuarded(repo);
    expect(repo.git('log', '-1', '--format=%B')).toContain('signed');
    expect(commit(repo, { refuse: '' }).status).toBe(1);
  });

  test('Pawl runs after the formatters of lint-staged', () => {
    const manifest = { 'lint-staged': { '*.fix': 'node format.cjs' } };
    const format = 'for (const f of process.argv.slice(2)) require("fs").writeFileSync(f, "tidy\\n");';
    const repo = initialised(
      { 'package.json': manifest, 'format.cjs': format, '.gitignore': 'node_modules\n' },
      ({ root }) => symlinkSync(join(PROJECT, 'node_modules'), join(root, 'node_modules')),
    );
    expectGuarded(repo);
    expect(commit(repo, { 'a.fix': 'NOCHECKIN\n' }).status).toBe(0);
    expect(repo.git('show', 'HEAD:a.fix')).toBe('tidy');
  });
});

test.for([
  ['a shell script', '#!/bin/sh\ntest ! -e refuse'],
  ['a shell script that exits', '#!/usr/bin/env bash\nif [ -e refuse ]; then exit 1; fi\nexit 0\n'],
  ['another program', '#!/usr/bin/env node\nprocess.exit(Number(require("fs").existsSync("refuse")));\n'],
])('a plain hook that is %s keeps its say', ([, script]) => {
  const repo = initialised(OLD, (fresh) => plainHook(fresh, 'pre-commit', script));
  expectGuarded(repo);
  expect(commit(repo, { refuse: '' }).status).toBe(1);
});

test('a linked hook that goes by its name and reads a file beside it keeps its say', () => {
  const repo = initialised(OLD, (fresh) => {
    plainHook(fresh, 'dispatch', '#!/bin/sh\n[ -e "$0.sh" ] || exit 0\nsh "$0.sh"\n');
    plainHook(fresh, 'pre-commit.sh', 'test ! -e refuse\n');
    symlinkSync('dispatch', join(fresh.root, '.git/hooks/pre-commit'));
  });
  expectGuarded(repo);
  expect(commit(repo, { refuse: '' }).status).toBe(1);
});

test('a hooks folder of the project’s own is used, and one that others share is left alone', () => {
  expectGuarded(initialised(NODE, (repo) => repo.git('config', 'core.hooksPath', '.githooks')));
  const [repo, shared] = [new Repo(OLD), scratchFolder()];
  repo.git('config', 'core.hooksPath', shared);
  expect(repo.pawl('init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no hook was installed'),
  });
  expect(existsSync(join(shared, 'pre-commit'))).toBe(false);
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
