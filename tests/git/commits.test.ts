// @module-tag costly
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PAWL, scratchFolder } from '../support/repo.ts';
import { CLEAN, hooked, MARKED } from './support.ts';

const commit = (repo, args = [], options = {}) => repo.run('git', ['commit', '-m', 'x', ...args], options);
const refusedAt = (place) => ({ status: 1, output: expect.stringContaining(`${place}:`) });

describe('under a real git commit', () => {
  test('-a is judged on the index git builds for it', () => {
    const repo = hooked().write({ 'a.txt': MARKED });
    expect(commit(repo, ['-a'])).toMatchObject(refusedAt('a.txt:2'));
  });

  test('PATH is judged on that path, whatever else is staged', () => {
    const repo = hooked().stage({ 'b.txt': MARKED }).write({ 'a.txt': MARKED });
    const refused = commit(repo, ['a.txt']);
    expect(refused).toMatchObject(refusedAt('a.txt:2'));
    expect(refused.output).not.toContain('b.txt');
    expect(commit(repo.write({ 'a.txt': 'fine\n' }), ['a.txt']).status).toBe(0);
  });

  test('--amend', () => {
    const repo = hooked();
    expect(commit(repo, ['--amend']).status).toBe(0);
    expect(commit(repo.stage({ 'a.txt': MARKED }), ['--amend'])).toMatchObject(refusedAt('a.txt:2'));
  });

  test('a first commit', () => {
    const repo = hooked({});
    expect(commit(repo.stage({ 'a.txt': MARKED }))).toMatchObject(refusedAt('a.txt:2'));
    expect(commit(repo.stage({ 'a.txt': CLEAN })).status).toBe(0);
  });

  test.for(['.', 'sub'])('a linked worktree, with the hook running in %s', (folder) => {
    const repo = hooked();
    const linked = join(scratchFolder(), 'linked');
    repo.git('worktree', 'add', '-q', linked);
    writeFileSync(join(linked, 'a.txt'), MARKED);
    expect(commit(repo, ['-a'], { cwd: linked, env: { HOOK_FOLDER: folder } })).toMatchObject(
      refusedAt('a.txt:2'),
    );
  });

  test('from a subdirectory, and with a hook that changes into one', () => {
    const repo = hooked().stage({ 'a.txt': MARKED });
    expect(commit(repo, [], { cwd: 'sub', env: { HOOK_FOLDER: 'sub' } })).toMatchObject(refusedAt('a.txt:2'));
  });

  test('a partly staged file is judged as staged, and left alone', () => {
    const repo = hooked().stage({ 'a.txt': MARKED }).write({ 'a.txt': CLEAN });
    expect(commit(repo)).toMatchObject(refusedAt('a.txt:2'));
    expect(commit(repo.stage({ 'a.txt': 'fine\n' }).write({ 'a.txt': MARKED })).status).toBe(0);
    expect(repo.read('a.txt')).toBe(MARKED);
    expect(repo.git('stash', 'list')).toBe('');
  });

  test('with settings given on the command line and in the environment', () => {
    const repo = hooked().write({ 'a.txt': MARKED });
    const env = {
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: 'core.pager',
      GIT_CONFIG_VALUE_0: 'cat',
      EDITOR: 'vi',
      PAGER: 'less',
      GIT_SSH_COMMAND: 'ssh',
      GIT_EXTERNAL_DIFF: 'false',
    };
    expect(repo.run('git', ['-c', 'color.ui=always', 'commit', '-am', 'x'], { env })).toMatchObject(
      refusedAt('a.txt:2'),
    );
  });
});

test('a setting given with `git -c` reaches the git that Pawl runs', () => {
  const repo = hooked().write({ '.git/ignored': 'new.txt\n', 'new.txt': MARKED });
  const pawl = ['-c', `alias.pawl=!"${process.execPath}" "${PAWL}"`, 'pawl', 'check'];
  expect(repo.run('git', ['-c', 'core.excludesFile=.git/ignored', ...pawl]).status).toBe(0);
  expect(repo.run('git', pawl)).toMatchObject(refusedAt('new.txt:2'));
});
