import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ENV, PAWL, PROJECT, Repo } from '../support/repo.js';
import { LINTER, lintedRepo } from '../tools/support.js';

/** All that a run must leave as it found it. */
function stateOf(repo) {
  const files = readdirSync(join(repo.root, 'src')).map((name) => {
    const path = join(repo.root, 'src', name);
    return [name, readFileSync(path, 'hex'), statSync(path).mode];
  });
  const merging = existsSync(join(repo.root, '.git/MERGE_HEAD'));
  return { files, merging, index: repo.git('ls-files', '-s'), stashes: repo.git('stash', 'list') };
}

function judged(repo, ...args) {
  const before = stateOf(repo);
  const { blocking, errors } = repo.json('check', ...args);
  expect(errors).toEqual([]);
  expect(stateOf(repo)).toEqual(before);
  return blocking;
}

function withHook(repo, command = `node "${PAWL}" check --staged`) {
  repo.write({ '.git/hooks/pre-commit': `#!/bin/sh\n${command}\n` });
  chmodSync(join(repo.root, '.git/hooks/pre-commit'), 0o755);
  return repo;
}

test('lint-staged hides the unstaged half of a file, in either direction', () => {
  const repo = lintedRepo(
    { run: 'node spy.cjs && node lint.cjs' },
    {
      'spy.cjs': `require('fs').writeFileSync('.git/saw', require('fs').readdirSync('.git').join())`,
    },
  );
  repo.stage({ 'src/a.c': 'one\nsmell\n' }).write({ 'src/a.c': 'fixed\nbut not staged' });
  expect(judged(repo, '--staged')).toEqual(['src/a.c:2']);
  expect(repo.read('.git/saw')).toContain('lint-staged_unstaged.patch');
  repo.stage({ 'src/a.c': 'clean\n' }).write({ 'src/a.c': 'clean\nsmell\n' });
  expect(judged(repo, '--staged')).toEqual([]);
});

test('edited, deleted, untracked and intended files come back byte for byte', () => {
  const repo = lintedRepo({}, { 'src/b.c': 'b\n', 'src/odd [1].c': 'c\n' });
  repo.git('config', 'core.autocrlf', 'true');
  repo.stage({ 'src/a.c': 'smell\n', 'src/odd [1].c': 'c\nsmell\n' });
  repo.write({
    'src/a.c': 'mixed\r\nends\n',
    'src/odd [1].c': null,
    'src/b.c': Buffer.from('smell \xff\0', 'latin1'),
    'src/new.c': 'smell\n',
    'src/intended.c': 'smell\n',
  });
  chmodSync(join(repo.root, 'src/b.c'), 0o750);
  repo.git('add', '-N', 'src/intended.c');
  expect(judged(repo, '--staged')).toEqual(['src/a.c:1', 'src/odd [1].c:2']);
});

test('a first commit, a deletion and a merge are judged as staged', () => {
  const first = new Repo({ 'lint.cjs': LINTER, 'pawl.json': { tools: { lint: { run: 'node lint.cjs' } } } });
  first.stage({ 'src/a.c': 'smell\n' }).write({ 'src/a.c': 'fixed\n' });
  expect(judged(first, '--staged')).toEqual(['src/a.c:1']);

  const repo = lintedRepo();
  repo.git('checkout', '-qb', 'side');
  repo.commit({ 'src/side.c': 'smell\n' });
  repo.git('checkout', '-q', 'main');
  repo.git('rm', '-q', 'src/old.c');
  expect(judged(repo.write({ 'src/a.c': 'smell\n' }), '--staged')).toEqual([]);
  repo.commit({ 'src/a.c': '' });
  repo.git('merge', '--no-commit', 'side');
  expect(judged(repo.write({ 'src/side.c': 'fixed\n' }), '--staged')).toEqual(['src/side.c:1']);
});

test('`git commit PATH` and `git commit -a` are judged on what they commit', () => {
  const repo = withHook(lintedRepo());
  repo.stage({ 'src/b.c': 'smell\n' }).write({ 'src/a.c': 'fine\n', 'src/old.c': 'old smell\nsmell\n' });
  const { files } = stateOf(repo);
  expect(repo.run('git', ['commit', '-m', 'one', 'src/a.c']).status).toBe(0);
  expect(repo.git('status', '--short')).toBe('A  src/b.c\n M src/old.c');
  expect(repo.run('git', ['commit', '-am', 'all']).output).toMatch(/src\/b\.c:1[^]*src\/old\.c:2/);
  expect(stateOf(repo).files).toEqual(files);
});

test("as a task of lint-staged, Pawl leaves the outer run's hidden edits alone", () => {
  const repo = lintedRepo(
    {},
    {
      '.lintstagedrc.json': { '*.c': ['node format.cjs', 'node staged.cjs'] },
      'format.cjs': `const fs = require('fs'); fs.writeFileSync('src/a.c', fs.readFileSync('src/a.c', 'utf8').replace('one', 'ONE'))`,
      'staged.cjs': `require('child_process').execFileSync(process.execPath, [${JSON.stringify(PAWL)}, 'check', '--staged'])`,
    },
  );
  withHook(repo, `node "${join(PROJECT, 'node_modules/lint-staged/bin/lint-staged.js')}"`);
  repo.stage({ 'src/a.c': 'one\n2\n3\n4\n' }).write({ 'src/a.c': 'one\n2\n3\n4\nsmell\n' });
  expect(repo.run('git', ['commit', '-m', 'one']).status).toBe(0);
  expect([repo.git('show', 'HEAD:src/a.c'), repo.read('src/a.c')]).toEqual([
    'ONE\n2\n3\n4',
    'ONE\n2\n3\n4\nsmell\n',
  ]);
});

test('with --base, tools see the commit and not the disk', () => {
  const repo = lintedRepo();
  repo.commit({ 'src/a.c': 'smell\n' });
  repo.stage({ 'src/a.c': 'fixed\n', 'src/b.c': 'smell\n' });
  expect(judged(repo, '--base', 'HEAD~')).toEqual(['src/a.c:1']);
});

test('what is written over a hidden file is neither staged nor lost', () => {
  const repo = lintedRepo();
  repo.commit({ 'lint.cjs': `require('fs').writeFileSync('src/a.c', 'saved meanwhile')` });
  repo.stage({ 'src/a.c': 'staged\n' }).write({ 'src/a.c': 'mine\n' });
  const before = stateOf(repo);
  const [{ message }] = repo.json('check', '--staged').findings;
  expect(stateOf(repo)).toEqual(before);
  expect(readFileSync(/ at (.+)\.$/.exec(message)[1], 'utf8')).toBe('saved meanwhile');
});

/** Sends Pawl the signal while its tool runs on hidden edits. */
async function interrupted(signal) {
  const wait = `const fs = require('fs');
    if (fs.existsSync('.git/hold')) { fs.writeFileSync('.git/started', ''); setInterval(() => fs.existsSync('.git/hold') || process.exit(), 50); }`;
  const repo = lintedRepo({}, { 'lint.cjs': wait });
  repo.stage({ 'src/a.c': 'staged\n' }).write({ 'src/a.c': 'mine\n', 'src/new.c': 'new\n', '.git/hold': '' });
  const before = stateOf(repo);
  const pawl = spawn(process.execPath, [PAWL, 'check', '--staged'], {
    cwd: repo.root,
    env: ENV,
    stdio: 'ignore',
  });
  await vi.waitFor(() => repo.read('.git/started'), { timeout: 60_000 });
  expect(repo.read('src/a.c')).toBe('staged\n');
  pawl.kill(signal);
  const [status] = await once(pawl, 'exit');
  return { repo: repo.write({ '.git/hold': null }), before, status };
}

test.each(['SIGINT', 'SIGTERM'])('%s brings the edits back', async (signal) => {
  const { repo, before, status } = await interrupted(signal);
  expect([status, stateOf(repo)]).toEqual([2, before]);
});

test('after a crash, the next run brings the edits back', async () => {
  const { repo, before } = await interrupted('SIGKILL');
  expect(repo.json('check', '--staged')).toMatchObject({
    status: 0,
    findings: [{ rule: 'edits-recovered' }],
  });
  expect(stateOf(repo)).toEqual(before);
});

test('work done since a crash is not overwritten', async () => {
  const { repo } = await interrupted('SIGKILL');
  const { status, errors } = repo.write({ 'src/a.c': 'newer\n' }).json('check', '--staged');
  expect([status, repo.read('src/a.c'), repo.read('src/new.c')]).toEqual([2, 'newer\n', 'new\n']);
  expect(readFileSync(errors[0].split('\n  ')[1], 'utf8')).toBe('mine\n');
});

test('two runs at once take turns', async () => {
  const repo = lintedRepo().stage({ 'src/a.c': 'smell\n' }).write({ 'src/a.c': 'mine\n' });
  const before = stateOf(repo);
  const runs = await Promise.all([1, 2, 3].map(() => repo.pawlAsync(['check', '--staged'])));
  expect([runs.map(({ status }) => status), stateOf(repo)]).toEqual([[1, 1, 1], before]);
});
