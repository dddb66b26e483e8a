import { chmodSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diskOf, sniffed, stateOf, withHooks } from './support.ts';

function judged(repo, ...args) {
  const before = stateOf(repo);
  const { blocking, errors } = repo.json('check', ...args);
  expect(errors).toEqual([]);
  expect(stateOf(repo)).toEqual(before);
  return blocking;
}

test('tools see what is staged, and every kind of edit comes back exactly, beside the user’s own stashes', () => {
  const odd = 'src/"odd" [1]\\ é.c';
  const repo = sniffed({ [odd]: 'c\n', 'src/deep/er/c.c': 'c\n', 'src/turned.c': 'one\n' });
  repo.commit({ '.gitattributes': 'turned.c filter=turn\n*.c text eol=crlf\n' });
  for (const way of ['clean', 'smudge']) repo.git('config', `filter.turn.${way}`, 'tr a-z n-za-m');
  repo.write({ 'src/a.c': 'an idea\n' }).git('stash', 'push', '-m', 'mine', 'src/a.c');
  repo.stage({ 'src/a.c': 'one\nsmell\n', 'src/deep/er/c.c': 'smell\n', 'src/turned.c': 'smell\n' });
  rmSync(join(repo.root, 'src/deep/er'), { recursive: true });
  repo.write({
    'src/a.c': 'mixed\r\nends\n',
    [odd]: 'smell\n',
    'src/b.c': Buffer.from('smell \xff\0', 'latin1'),
    'src/turned.c': 'fixed\n',
    'src/new.c': 'smell\n',
    'src/empty.c': '',
    'src/intended.c': 'smell\n',
    '.git/meanwhile': 'git stash list > .git/seen; git cat-file blob stash:src/a.c > .git/copy',
  });
  chmodSync(join(repo.root, 'src/b.c'), 0o750);
  chmodSync(join(repo.root, 'src/new.c'), 0o400);
  repo.git('add', '-N', 'src/intended.c');

  expect(judged(repo, '--staged')).toEqual(['src/a.c:2', 'src/deep/er/c.c:1', 'src/turned.c:1']);
  expect(repo.read('.git/seen')).toMatch(
    /^stash@\{0\}: pawl: unstaged edits hidden in .*\nstash@\{1\}: On main: mine\n$/,
  );
  expect(repo.read('.git/copy')).toBe('mixed\r\nends\n');
  expect(repo.git('for-each-ref', '--format=%(refname)')).toBe('refs/heads/main\nrefs/stash');
});

test(
  'a first commit, a deletion, a commit under --base and a merge are each judged as they are stored',
  { tags: ['costly'] },
  () => {
    const repo = sniffed().stage({ 'src/a.c': 'smell\n' }).write({ 'src/a.c': 'fixed\n' });
    expect(judged(repo, '--staged')).toEqual(['src/a.c:1']);
    repo.commit();
    repo.git('rm', '-q', 'src/b.c');
    expect(judged(repo.write({ 'src/a.c': 'smell\n' }), '--staged')).toEqual([]);
    repo.commit();
    expect(judged(repo.stage({ 'src/a.c': 'fixed\n', 'src/c.c': 'smell\n' }), '--base', 'HEAD~')).toEqual([
      'src/a.c:1',
    ]);

    const side = repo.commit({ 'src/c.c': 'fine\n' });
    repo.git('reset', '-q', '--hard', 'HEAD~');
    repo.git('merge', '--no-commit', '--no-ff', side);
    expect(judged(repo.stage({ 'src/c.c': 'smell\n' }).write({ 'src/c.c': 'fixed\n' }), '--staged')).toEqual([
      'src/c.c:1',
    ]);
  },
);

test('what is saved or stashed while the tool runs is neither staged nor lost', () => {
  const repo = sniffed();
  repo.commit();
  const theirs = repo.write({ 'src/b.c': 'an idea\n' }).git('stash', 'create');
  repo.stage({ 'src/a.c': 'staged\n', 'src/b.c': 'staged\n' }).write({
    'src/a.c': 'mine\n',
    '.git/meanwhile': `echo over > src/a.c; echo NOCHECKIN >> src/b.c; git stash store -m later ${theirs}`,
  });
  const { index } = stateOf(repo);
  const [{ message }] = repo.json('check', '--staged').findings;
  expect(readFileSync(/ at (.+)\.$/.exec(message)[1], 'utf8')).toBe('over\n');
  expect([repo.read('src/a.c'), repo.read('src/b.c')]).toEqual(['mine\n', 'staged\nNOCHECKIN\n']);
  expect([stateOf(repo).index, repo.git('stash', 'list')]).toEqual([index, 'stash@{0}: later']);
});

test('`git commit PATH` and `git commit -a` are judged on what they commit', { tags: ['costly'] }, () => {
  const repo = sniffed();
  repo.commit();
  withHooks(repo).stage({ 'src/c.c': 'smell\n' }).write({ 'src/a.c': 'fine\n', 'src/b.c': 'two\nsmell\n' });
  const before = diskOf(repo);
  expect(repo.run('git', ['commit', '-m', 'one', 'src/a.c']).status).toBe(0);
  expect(repo.run('git', ['status', '--short']).stdout).toBe(' M src/b.c\nA  src/c.c\n');
  expect(repo.run('git', ['commit', '-am', 'all']).output).toMatch(/src\/b\.c:2[^]*src\/c\.c:1/);
  expect(diskOf(repo)).toEqual(before);
});

test('nothing is written through a link that took a folder’s place', () => {
  const repo = sniffed({ 'src/lib/c.c': 'stored\n' });
  repo.commit();
  repo.stage({ 'src/a.c': 'staged\n' }).write({ '.git/elsewhere/c.c': 'not ours\n' });
  rmSync(join(repo.root, 'src/lib'), { recursive: true });
  symlinkSync('../.git/elsewhere', join(repo.root, 'src/lib'));
  expect(repo.json('check', '--staged').errors).toEqual([
    expect.stringMatching(/^src\/lib\/c.c: is no longer a file/),
  ]);
  expect(repo.read('.git/elsewhere/c.c')).toBe('not ours\n');
});

test('the shelf of a killed Pawl 0.2 is recovered, by a run that has no tool to run', () => {
  const repo = sniffed();
  repo.commit();
  mkdirSync(join(repo.root, '.git/pawl'));
  repo.write({
    '.git/pawl/shelf/paths.json': ['src/a.c', 'src/b.c', 'src/new.c'],
    '.git/pawl/shelf/stand-ins/src/a.c': 'one\n',
    '.git/pawl/shelf/stand-ins/src/b.c': 'two\n',
    '.git/pawl/shelf/yours/src/a.c': 'NOCHECKIN\r\n',
    '.git/pawl/shelf/yours/src/new.c': 'new\n',
  });
  expect(repo.json('check', '--gate', 'markers').blocking).toEqual(['src/a.c:1']);
  expect(diskOf(repo).map(([name, text]) => [name, text])).toEqual([
    ['a.c', 'NOCHECKIN\r\n'],
    ['new.c', 'new\n'],
  ]);
  expect(repo.json('check', '--gate', 'markers').notices).toEqual([]);
  expect(repo.git('stash', 'list')).toBe('');
});

test.for(['--assume-unchanged', '--skip-worktree'])('edits to a file marked %s are hidden too', (mark) => {
  const odd = 'src/"odd\n.c';
  const repo = sniffed({ [odd]: 'fine\n', 'src/same.c': 'fine\n' });
  repo.commit();
  repo.stage({ 'src/a.c': 'smell\n', 'src/b.c': 'smell\n' });
  repo.git('update-index', mark, 'src/a.c', 'src/b.c', 'src/same.c', odd);
  repo.write({ 'src/a.c': 'fixed\n', 'src/b.c': null, [odd]: 'smell\n' });
  const marks = repo.git('ls-files', '-v');
  expect(judged(repo, '--staged')).toEqual(['src/a.c:1', 'src/b.c:1']);
  repo.git('commit', '-m', 'smells');
  expect(judged(repo, '--base', 'HEAD~')).toEqual(['src/a.c:1', 'src/b.c:1']);
  expect(repo.git('ls-files', '-v')).toBe(marks);
});
