import { chmodSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PAWL, Repo, scratchFolder } from '../support/repo.ts';
import { CLEAN, hooked, MARKED } from './support.ts';

/** The same verdict from the work tree, the index and the commit. */
function expectEverywhere(repo, blocking) {
  const expected = { status: blocking.length > 0 ? 1 : 0, blocking };
  expect(repo.json('check')).toMatchObject(expected);
  expect(repo.stage().json('check', '--staged')).toMatchObject(expected);
  repo.commit();
  expect(repo.json('check', '--base', 'HEAD~')).toMatchObject(expected);
}

test('odd file names', () => {
  const names = [
    '"quoted".txt',
    '--flag',
    ':(top)x',
    'HEAD',
    'a b.txt',
    'back\\slash',
    'line\nbreak',
    'star*',
    'tab\there',
    'ünï/日本.txt',
  ];
  const repo = hooked().write(Object.fromEntries(names.map((name) => [name, MARKED])));
  expectEverywhere(
    repo,
    names.map((name) => `${name}:2`),
  );
});

test.skipIf(process.platform !== 'linux')('a file name that is not UTF-8', () => {
  const repo = hooked();
  writeFileSync(Buffer.from(`${repo.root}/caf\xe9.txt`, 'latin1'), MARKED);
  expectEverywhere(repo.stage(), ['caf\ufffd.txt:2']);
});

test('no diff setting or attribute hides a line', () => {
  const repo = hooked();
  repo.commit({ '.gitattributes': 'a.txt -diff\nb.txt diff=blank\n', order: 'b.txt\n' });
  const settings = {
    'diff.noprefix': 'true',
    'diff.mnemonicPrefix': 'true',
    'diff.external': 'true',
    'diff.relative': 'true',
    'diff.renames': 'copies',
    'diff.orderFile': 'order',
    'diff.blank.textconv': 'true',
    'diff.context': '0',
    'color.ui': 'always',
    'core.abbrev': '4',
    'status.showUntrackedFiles': 'no',
  };
  for (const setting of Object.entries(settings)) repo.git('config', ...setting);
  expectEverywhere(repo.write({ 'a.txt': MARKED, 'b.txt': MARKED }), ['a.txt:2', 'b.txt:2']);
});

test('links and submodules have no text of their own', () => {
  const outside = new Repo({ 'inner.txt': MARKED });
  outside.commit();
  const repo = hooked();
  symlinkSync(join(outside.root, 'inner.txt'), join(repo.root, 'link.txt'));
  symlinkSync('NOCHECKIN', join(repo.root, 'dangling'));
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', outside.root, 'module');
  expectEverywhere(repo, []);
  expectEverywhere(repo.write({ 'link.txt': null }).write({ 'link.txt': MARKED }), ['link.txt:2']);
});

test('a marker that is only renamed, re-encoded or made executable is not added', () => {
  const repo = hooked({ 'a.txt': MARKED, 'b.txt': MARKED, 'c.txt': MARKED });
  repo.write({
    'a.txt': null,
    'moved.txt': MARKED,
    'b.txt': Buffer.from(`\ufeffnew\n${MARKED}`.replaceAll('\n', '\r\n'), 'utf16le'),
  });
  chmodSync(join(repo.root, 'c.txt'), 0o755);
  expect(repo.stage().json('check', '--staged')).toMatchObject({
    status: 0,
    notices: ['b.txt:3', 'c.txt:2', 'moved.txt:2'],
  });
});

test('the work tree holds untracked files but not ignored ones, and files outside a sparse checkout', () => {
  const repo = hooked({ '.gitignore': 'ignored.txt\n', 'far/a.txt': MARKED, 'gone.txt': MARKED });
  repo.git('sparse-checkout', 'set', 'near');
  repo.write({ 'ignored.txt': MARKED, 'new.txt': MARKED, 'gone.txt': null });
  expect(repo.json('check').blocking).toEqual(['far/a.txt:2', 'new.txt:2']);
});

test('named files and folders, relative to the current folder or absolute', () => {
  const repo = hooked({ 'a.txt': MARKED, 'b.txt': MARKED, 'sub/c.txt': MARKED, 'sub/deep/d.txt': MARKED });
  const { output } = repo.run(process.execPath, [PAWL, 'check', 'deep', join(repo.root, 'a.txt')], {
    cwd: 'sub',
  });
  expect(output.match(/^\S+(?=:2:1)/gm)).toEqual(['a.txt', 'sub/deep/d.txt']);
  expect(repo.pawl('check', 'nothing.txt')).toMatchObject({
    status: 2,
    stderr: 'pawl: nothing.txt: no such file or folder.\n',
  });
});

test('a name that stands for no file never passes, and one that is only excluded does', () => {
  const repo = new Repo({
    'pawl.json': { exclude: ['vendor/**'] },
    '.gitignore': 'out/\n',
    'Src/a.txt': MARKED,
    'out/b.txt': MARKED,
    'vendor/c.txt': MARKED,
  });
  mkdirSync(join(repo.root, 'empty'));
  for (const name of ['empty', 'out'])
    expect(repo.pawl('check', 'vendor', name)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${name}: holds no file`),
    });
  expect(repo.pawl('check', 'vendor/c.txt', 'pawl.json').status).toBe(0);

  // Where the disk minds case, a link gives the folder a second spelling all the same.
  if (!existsSync(join(repo.root, 'src'))) symlinkSync('Src', join(repo.root, 'src'));
  expect(repo.json('check', 'src', 'out/b.txt').blocking).toEqual(['Src/a.txt:2', 'out/b.txt:2']);
  expect(repo.json('check', 'src/a.txt').blocking).toEqual(['Src/a.txt:2']);
});

test('--base judges HEAD from the merge base, and not the disk', () => {
  const repo = hooked();
  repo.git('checkout', '-qb', 'topic');
  repo.commit({ 'a.txt': MARKED });
  repo.git('checkout', '-q', 'main');
  repo.commit({ 'b.txt': MARKED });
  repo.git('checkout', '-q', 'topic');
  expect(
    repo.write({ 'a.txt': CLEAN, 'sub/c.txt': MARKED }).json('check', '--base', 'main').blocking,
  ).toEqual(['a.txt:2']);
});

describe('exit 2, with the cause', () => {
  test('outside a repository', () => {
    const folder = join(scratchFolder(), 'plain');
    mkdirSync(folder);
    const { status, stderr } = new Repo().run(process.execPath, [PAWL, 'check'], { cwd: folder });
    expect([status, stderr]).toEqual([2, expect.stringContaining('is not in a git work tree')]);
  });

  test('without git', () => {
    const { status, stderr } = hooked().run(process.execPath, [PAWL, 'check'], { env: { PATH: '' } });
    expect([status, stderr]).toEqual([2, 'pawl: Could not start git. Is it installed and on PATH?\n']);
  });

  test('an unknown base, and a base with no common history', () => {
    const repo = hooked();
    expect(repo.json('check', '--base', 'nowhere')).toMatchObject({
      status: 2,
      ok: false,
      errors: [expect.stringContaining('"nowhere" names no commit')],
    });
    repo.git('checkout', '-q', '--orphan', 'other');
    repo.commit({ 'a.txt': 'apart\n' });
    expect(repo.pawl('check', '--base', 'main')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no merge base'),
    });
  });

  test('an unresolved conflict', () => {
    const repo = hooked();
    repo.git('checkout', '-qb', 'topic');
    repo.commit({ 'a.txt': 'theirs\n' });
    repo.git('checkout', '-q', 'main');
    repo.commit({ 'a.txt': 'ours\n' });
    repo.run('git', ['merge', 'topic']);
    expect(repo.pawl('check', '--staged')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.txt: has an unresolved merge conflict'),
    });
  });
});
