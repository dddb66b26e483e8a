import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findPushed } from '../../src/git/pushed.js';
import { ENV, PAWL, Repo } from '../support/repo.js';
import { snapshotOf } from './support.js';

const EMPTY_TREE = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';
const NONE = '0'.repeat(40);

/** A tool that notes that it ran, and warns of each line that says "smell" in its folder. */
const noting = (name, settings = {}) => ({
  run: `echo > .git/${name}.ran && git grep -n smell -- ${name} | sed "s/:smell.*/:1: warning: it smells [-Wsmell]/"`,
  format: 'gcc',
  ...settings,
});

/** Since it was last asked, in order of name. */
function toolsRun(repo) {
  const notes = readdirSync(join(repo.root, '.git')).filter((name) => name.endsWith('.ran'));
  for (const name of notes) repo.write({ [`.git/${name}`]: null });
  return notes.map((name) => name.replace('.ran', '')).sort();
}

const ran = (repo, ...args) => ({ ...repo.json('check', ...args), tools: toolsRun(repo) });

test('a hook runs the tools that the change can affect, and a pull request runs them all', () => {
  const repo = new Repo({
    'pawl.json': {
      tools: {
        a: noting('a', { project: 'a/tsconfig.json' }),
        b: noting('b', { project: 'b/tsconfig.json' }),
        frozen: noting('frozen', {
          project: 'b/tsconfig.json',
          files: ['*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
        }),
        stale: noting('stale', { project: 'a/tsconfig.json', files: ['old/**'] }),
        listed: noting('listed', { files: ['*.c'] }),
        asked: noting('asked', { files: ['*.c'], pullRequests: 'when-affected' }),
        slow: noting('slow', { hook: 'push' }),
        never: noting('never', { hook: false }),
      },
    },
    'a/tsconfig.json': {},
    'b/tsconfig.json': {},
  });
  const base = repo.commit();
  const quick = ['--gate', 'warnings'];
  repo.stage({ 'a/one.ts': '' });
  expect(repo.pawl('check', '--staged', ...quick).stdout).toContain(
    'skipped b, frozen, listed, asked: not affected by the change; skipped slow: left to the push; skipped never: left to the pull request',
  );
  expect(toolsRun(repo)).toEqual(['a', 'stale']);
  repo.commit();
  expect(ran(repo, '--base', base, ...quick).tools).toEqual([
    'a',
    'b',
    'frozen',
    'listed',
    'never',
    'slow',
    'stale',
  ]);
});

test('no tool runs for a change that is rejected already, or for a gate that it cannot feed', () => {
  const repo = new Repo({
    'pawl.json': { tools: { c: noting('c'), types: noting('types', { format: 'tsc' }) } },
  });
  repo.commit();
  repo.stage({ 'a.c': `// ${'NO'}CHECKIN\n` });
  expect(ran(repo, '--staged')).toMatchObject({ status: 1, blocking: ['a.c:1'], tools: [] });
  expect(ran(repo, '--staged', '--gate', 'deprecated')).toMatchObject({ status: 0, tools: ['c'] });
});

test('a project that is gone names the line of the policy', () => {
  const policy = {
    tools: {
      build: { run: 'dotnet build App.slnx' },
      types: noting('types', { project: 'web/tsconfig.json' }),
    },
  };
  const repo = new Repo({ 'pawl.json': policy, 'App.slnx': '<Solution />', 'web/tsconfig.json': {} });
  repo.commit();
  repo.git('rm', '-q', 'App.slnx', 'web/tsconfig.json');
  expect(repo.json('check', '--staged', '--gate', 'warnings').errors).toEqual([
    expect.stringMatching(/^pawl.json:4: The tool "build" .* App.slnx, is not there/),
    expect.stringMatching(/^pawl.json:9: The tool "types" .* web\/tsconfig.json, is not there/),
  ]);
});

test('a push answers for the commits that the remote lacks', async () => {
  const repo = new Repo();
  const { git } = await snapshotOf(repo);
  let count = 0;
  const commit = (...parents) =>
    repo.git('commit-tree', EMPTY_TREE, '-m', String(++count), ...parents.flatMap((id) => ['-p', id]));
  const root = commit();
  const [main, old] = [commit(root), commit(root)];
  const [added, rebased, merged] = [commit(old), commit(main), commit(old, main)];
  const starts = async (lines, env = {}) =>
    (await findPushed(git, lines, 'origin', env)).map(({ from, to }) => [from, to]);
  const line = (local, remote) => `refs/heads/x ${local} refs/heads/x ${remote}\n`;

  expect(await starts(line(main, NONE))).toEqual([[EMPTY_TREE, main]]);
  repo.git('update-ref', 'refs/remotes/origin/main', main);
  const lines = [line(added, old), line(rebased, old), line(merged, old), line(NONE, old), line(main, NONE)];
  expect(await starts([...lines, line(old, 'f'.repeat(40))].join(''))).toEqual([
    [old, added],
    [main, rebased],
    [main, merged],
    [root, old],
  ]);
  expect(await starts('', { PRE_COMMIT_FROM_REF: old, PRE_COMMIT_TO_REF: added })).toEqual([[old, added]]);
  expect(await starts('', { HUSKY_GIT_STDIN: line(added, old) })).toEqual([[old, added]]);
  repo.git('update-ref', 'HEAD', added);
  expect(await starts('')).toEqual([[root, added]]);
});

test(
  'the pre-push hook judges the pushed commit with the slow tools, and leaves loosening to the pull request',
  { tags: ['costly'] },
  () => {
    const repo = new Repo({
      'pawl.json': { tools: { slow: noting('slow', { hook: 'push' }) } },
      'slow/a.c': 'fine\n',
    });
    const clean = repo.accept();
    const smelly = repo.commit({ 'slow/a.c': 'fine\nsmell\n' });
    const accepted = repo.accept();
    repo.git('checkout', '-q', clean);
    const push = (local, remote) => {
      const input = `refs/heads/x ${local} refs/heads/x ${remote}\n`;
      return spawnSync(process.execPath, [PAWL, 'check', '--pre-push', 'origin', 'url'], {
        cwd: repo.root,
        env: ENV,
        input,
        encoding: 'utf8',
      });
    };
    expect(push(smelly, clean)).toMatchObject({ status: 1, stdout: expect.stringContaining('slow/a.c:2:1') });
    expect(push(accepted, clean)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^pawl: passed .*1 known/),
    });
    expect(push(accepted, NONE)).toMatchObject({ status: 0, stdout: expect.stringContaining('1 known') });
    expect(push(NONE, clean)).toMatchObject({ status: 0, stdout: expect.stringContaining('no new commits') });
    expect(repo.read('slow/a.c')).toBe('fine\n');
  },
);
