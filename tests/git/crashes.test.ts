// @module-tag costly
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ENV, PAWL, PROJECT, scratchFolder } from '../support/repo.ts';
import { diskOf, HOOK, sniffed, stateOf, withHooks } from './support.ts';

const LINT_STAGED = `"${process.execPath}" "${join(PROJECT, 'node_modules/lint-staged/bin/lint-staged.js')}"`;
const WAIT = 'touch "$STARTED"; while [ -e "$HOLD" ]; do sleep 0.05; done';
const KILLED = 128 + 9;

/** A partly staged file, an untracked one, and a deleted folder. */
function edited(files = {}) {
  const repo = sniffed({ 'src/gone/c.c': 'three\n', ...files });
  repo.commit();
  repo
    .stage({ 'src/a.c': 'one\nstaged\n' })
    .write({ 'src/a.c': 'one\nstaged\nmine\r\n', 'src/new.c': 'new\n' });
  repo.run('rm', ['-r', 'src/gone']);
  chmodSync(join(repo.root, 'src/a.c'), 0o640);
  return repo;
}

function sabotaged(repo, env) {
  const args = ['--require', join(import.meta.dirname, 'saboteur.cjs'), PAWL, 'check', '--staged'];
  return repo.run(process.execPath, args, { env });
}

/** Starts a run, and resolves once its tool is running. The tool ends at `release()`. */
async function held(repo, { cwd = repo.root, stdio = 'ignore' } = {}) {
  const [STARTED, HOLD] = ['started', 'hold'].map((name) => join(repo.root, '.git', name));
  repo.write({ '.git/hold': '' });
  const env = { ...ENV, STARTED, HOLD, WAIT };
  const pawl = spawn(process.execPath, [PAWL, 'check', '--staged'], { cwd, env, stdio });
  const ended = once(pawl, 'exit').then(([status]) => status);
  await vi.waitFor(() => repo.read('.git/started'), { timeout: 120_000, interval: 20 });
  repo.write({ '.git/started': null });
  return { pawl, ended, release: () => repo.write({ '.git/hold': null }) };
}

const waiting = (files = {}) => edited({ 'sniff.sh': 'eval "$WAIT"\n', ...files });

async function killed(repo, options = {}) {
  const { pawl, ended, release } = await held(repo, options);
  pawl.kill('SIGKILL');
  await ended;
  return release();
}

test('killed at any step, a run leaves each edit on disk or in the stash, and the next one puts all back', () => {
  const repo = edited();
  repo.git('stash', 'store', '-m', 'mine', repo.git('stash', 'create'));
  const before = stateOf(repo);
  let hiddenAt = 0;
  for (let step = 1; sabotaged(repo, { KILL_AT: String(step) }).status === KILLED; step++) {
    const now = stateOf(repo);
    expect(now.index).toBe(before.index);
    if (JSON.stringify(now.disk) !== JSON.stringify(before.disk)) {
      hiddenAt++;
      const copies = repo.run('git', ['show', 'stash@{0}:src/a.c', 'stash@{0}:src/new.c']).stdout;
      expect(copies, `step ${step}`).toBe('one\nstaged\nmine\r\nnew\n');
    }
    expect(repo.json('check', '--gate', 'markers').status, `step ${step}`).toBe(0);
    expect(stateOf(repo), `step ${step}`).toEqual(before);
    // The dead run's locks would shift the count of the next one's steps.
    repo.run('rm', ['-f', '.git/pawl-tools.lock', '.git/pawl-stash.lock']);
  }
  expect(hiddenAt).toBeGreaterThan(15);
  expect(stateOf(repo)).toEqual(before);
}, 900_000);

test.for(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s brings the edits back', async (signal) => {
  const repo = waiting();
  const before = stateOf(repo);
  const { pawl, ended } = await held(repo);
  expect(repo.read('src/a.c')).toBe('one\nstaged\n');
  pawl.kill(signal);
  expect([await ended, stateOf(repo)]).toEqual([2, before]);
});

test('so does an exception that nothing catches', () => {
  const repo = edited({ 'sniff.sh': 'sleep 600\n' });
  const before = stateOf(repo);
  expect(sabotaged(repo, { THROW: '1' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('failed unexpectedly'),
  });
  expect(stateOf(repo)).toEqual(before);
});

test('a run that nobody listens to ends as usual', async () => {
  // Long enough for the line that says a tool is running.
  const repo = waiting({ 'sniff.sh': 'eval "$WAIT"; sleep 2\n' });
  const before = stateOf(repo);
  const { pawl, ended, release } = await held(repo, { stdio: 'pipe' });
  pawl.stdout.destroy();
  pawl.stderr.destroy();
  release();
  expect([await ended, stateOf(repo)]).toEqual([0, before]);
});

test.skipIf(!existsSync('/dev/full'))('a result that could not be written is no pass', () => {
  expect(edited().run('sh', ['-c', `${HOOK} > /dev/full`]).status).toBe(2);
});

test('one locked file does not stop the others, and comes back later', () => {
  const repo = edited().write({ 'src/b.c': 'mine too\n' });
  const before = stateOf(repo);
  const { status, output } = sabotaged(repo, { LOCKED: 'a.c' });
  expect([status, output]).toEqual([2, expect.stringMatching(/src\/a\.c: EBUSY[^]*git stash list/)]);
  expect(diskOf(repo).slice(1)).toEqual(before.disk.slice(1));
  expect(repo.git('stash', 'show', '--name-only')).toBe('src/a.c');
  expect(repo.json('check', '--staged')).toMatchObject({
    status: 0,
    findings: [{ rule: 'edits-recovered' }],
  });
  expect(stateOf(repo)).toEqual(before);
});

test('after a kill, `git stash pop` brings the edits back by hand', async () => {
  const repo = await killed(waiting());
  repo.git('stash', 'pop');
  expect([repo.read('src/a.c'), repo.read('src/new.c')]).toEqual(['one\nstaged\nmine\r\n', 'new\n']);
  expect(repo.git('show', ':src/a.c')).toBe('one\nstaged');
  expect(repo.json('check', '--staged')).toMatchObject({ status: 0, findings: [] });
});

test('work done since a kill is not overwritten, and the hidden version stays in the stash', async () => {
  const repo = (await killed(waiting())).write({ 'src/a.c': 'newer\n' });
  expect(repo.json('check', '--staged')).toMatchObject({
    status: 2,
    errors: [expect.stringContaining('\n  src/a.c\n')],
  });
  expect([repo.read('src/a.c'), repo.read('src/new.c')]).toEqual(['newer\n', 'new\n']);
  expect(repo.json('check', '--staged').status).toBe(0);
  expect(repo.git('stash', 'list')).toMatch(/^stash@\{0\}: pawl: kept for you.*$/);
  expect(repo.git('show', 'stash:src/a.c')).toBe('one\nstaged\nmine');
});

test('`git commit -a` after a kill does not commit without the edits', async () => {
  const repo = withHooks(await killed(waiting()));
  expect(repo.run('git', ['commit', '-am', 'all']).output).toContain('They are back now. Run again.');
  repo.git('commit', '-am', 'all');
  expect(repo.git('show', 'HEAD:src/a.c')).toContain('mine');
});

test('a run in one work tree leaves a living run in another alone, mends a dead one, and tells of one that is gone', async () => {
  const repo = sniffed({ 'sniff.sh': 'eval "$WAIT"\n' });
  repo.commit();
  const cwd = join(scratchFolder(), 'linked');
  repo.git('worktree', 'add', '-q', cwd);
  const there = Object.assign(Object.create(repo), { root: cwd });
  there.stage({ 'src/a.c': 'staged\n' }).write({ 'src/b.c': 'a day of work\n' });
  const messages = () => repo.json('check', '--gate', 'markers').findings.map(({ message }) => message);

  const { pawl, ended, release } = await held(repo, { cwd });
  expect([messages(), there.read('src/b.c')]).toEqual([[], 'two\n']);
  pawl.kill('SIGKILL');
  await ended;
  release();
  expect(messages()).toEqual([expect.stringContaining('They are back now')]);
  expect([there.read('src/b.c'), repo.read('src/b.c')]).toEqual(['a day of work\n', 'two\n']);

  await killed(repo, { cwd });
  there.git('commit', '-qm', 'the hook was slow');
  repo.git('worktree', 'remove', cwd);
  repo.git('gc', '-q', '--prune=now');
  repo.git(
    ...messages()[0]
      .match(/`git (stash apply \w+)`/)[1]
      .split(' '),
  );
  expect(repo.read('src/b.c')).toBe('a day of work\n');
});

test('a second run says that it waits, even for one that is suspended, and then sees the user’s files', async () => {
  const repo = waiting().write({ 'src/b.c': 'NOCHECKIN\n' });
  const before = stateOf(repo);
  const { pawl, ended, release } = await held(repo);
  pawl.kill('SIGSTOP');
  try {
    utimesSync(join(repo.root, '.git/pawl-tools.lock'), 0, 0);
    const second = spawn(process.execPath, [PAWL, 'check'], { cwd: repo.root, env: ENV });
    const secondEnded = once(second, 'exit');
    expect(String(await once(second.stderr, 'data'))).toContain('Waiting for another run of Pawl');
    expect(repo.read('src/b.c')).toBe('two\n');
    pawl.kill('SIGCONT');
    release();
    expect([await ended, (await secondEnded)[0], stateOf(repo)]).toEqual([0, 1, before]);
  } finally {
    pawl.kill('SIGKILL');
  }
});

test('a check that another run’s swap overtakes reads the user’s files again', async () => {
  const repo = waiting().write({ 'src/b.c': 'NOCHECKIN\n' });
  // This git holds the check back after it has found nothing hidden, and before it has read a file.
  const git = repo.run('sh', ['-c', 'command -v git']).stdout.trim();
  const pause = 'touch .git/listing; while [ ! -e .git/go ]; do sleep 0.05; done';
  repo.write({ '.git/bin/git': `#!/bin/sh\ncase "$*" in *ls-files*) ${pause};; esac\nexec "${git}" "$@"\n` });
  chmodSync(join(repo.root, '.git/bin/git'), 0o755);
  const env = { ...ENV, PATH: `${join(repo.root, '.git/bin')}:${ENV.PATH}` };
  const check = spawn(process.execPath, [PAWL, 'check', '--gate', 'markers'], { cwd: repo.root, env });
  const checked = once(check, 'exit');
  await vi.waitFor(() => repo.read('.git/listing'), { timeout: 120_000 });
  const { ended, release } = await held(repo);
  repo.write({ '.git/go': '' });
  await Promise.race([checked, once(check.stderr, 'data')]);
  release();
  expect([await ended, (await checked)[0]]).toEqual([0, 1]);
});

test('runs that start together take turns, past an old lock whose pid belongs to another process', async () => {
  const repo = edited().stage({ 'src/a.c': 'smell\n' });
  repo.write({ 'src/a.c': 'mine\n', '.git/pawl-tools.lock': String(process.pid) });
  utimesSync(join(repo.root, '.git/pawl-tools.lock'), 0, 0);
  const before = stateOf(repo);
  const runs = await Promise.all([1, 2, 3].map(() => repo.pawlAsync(['check', '--staged'])));
  expect([runs.map(({ status }) => status), stateOf(repo)]).toEqual([[1, 1, 1], before]);
});

test('as a task of lint-staged, Pawl leaves the outer run’s hidden edits alone', () => {
  const repo = sniffed({
    '.lintstagedrc.json': { '*.c': ['sh format.sh', 'sh staged.sh'] },
    'format.sh': 'printf "ONE\\n2\\n3\\n4\\n" > src/a.c',
    'staged.sh': HOOK,
  });
  repo.commit();
  withHooks(repo, LINT_STAGED).stage({ 'src/a.c': 'one\n2\n3\n4\n' });
  repo.write({ 'src/a.c': 'one\n2\n3\n4\nsmell\n', 'src/b.c': 'smell\n' }).git('commit', '-m', 'one');
  expect([repo.git('show', 'HEAD:src/a.c'), repo.read('src/a.c'), repo.read('src/b.c')]).toEqual([
    'ONE\n2\n3\n4',
    'ONE\n2\n3\n4\nsmell\n',
    'smell\n',
  ]);
  expect(repo.git('stash', 'list')).toBe('');
});

test('a killed run’s edits are not put where lint-staged would stage or wipe them', async () => {
  const repo = waiting({ '.lintstagedrc.json': { '*.c': 'sh staged.sh' }, 'staged.sh': HOOK });
  const before = stateOf(repo);
  withHooks(await killed(repo), LINT_STAGED);
  expect(repo.run('git', ['commit', '-m', 'one']).output).toContain('Run `pawl check` on its own');
  expect(repo.json('check').status).toBe(0);
  expect(stateOf(repo)).toEqual(before);
});
