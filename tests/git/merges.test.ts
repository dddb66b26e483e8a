import { expect, test } from 'vitest';
import { Repo } from '../support/repo.ts';
import { diverge, sniffed, stateOf, withHooks } from './support.ts';

const baselined = (repo) => (repo.accept(), repo);
const EXPIRED = '// HACK until 2020-01-01: a stopgap\n';

test('a clean octopus merge passes the hook with all that its parents hold', { tags: ['costly'] }, () => {
  const repo = diverge(
    baselined(sniffed({ 'src/both.c': '1\n2\n3\n4\n5\n6\n' })),
    {
      one: { 'src/both.c': 'smell\n1\n2\n3\n4\n5\n6\n', 'x.c': `// NOCHECKIN\n${EXPIRED}` },
      two: { 'y.py': 'import a  # noqa\n' },
    },
    { 'src/both.c': '1\n2\n3\n4\n5\n6\nanother smell\n' },
  );
  const { status, output } = withHooks(repo).run('git', ['merge', '--no-edit', 'one', 'two']);
  expect(status, output).toBe(0);
  for (const place of ['src/both.c:1', 'src/both.c:8', 'x.c:1', 'x.c:2', 'y.py:1'])
    expect(output).toContain(place);
  expect(repo.run('git', ['status', '--short']).stdout).toBe('');
});

test('a conflicted merge answers for its resolution alone, and a pull request for everything', () => {
  const repo = diverge(
    baselined(sniffed()),
    { side: { 'src/a.c': `// NOCHECKIN theirs\n${EXPIRED}smell\n` } },
    { 'src/a.c': '// NOCHECKIN ours\n' },
  );
  repo.run('git', ['merge', 'side']);
  const both = `// NOCHECKIN ours\n// NOCHECKIN theirs\n${EXPIRED}smell\n`;
  repo.stage({ 'src/a.c': `${both}// NOCHECKIN new\n`, 'src/b.c': `two\n${EXPIRED}` });
  expect(repo.json('check', '--staged').blocking).toEqual(['src/a.c:5', 'src/b.c:2']);
  repo.stage({ 'src/a.c': `${both}new smell\n`, 'src/b.c': 'two\n' });
  const before = stateOf(repo);
  expect(repo.json('check', '--staged')).toMatchObject({
    blocking: ['src/a.c:5'],
    notices: ['src/a.c:1', 'src/a.c:2', 'src/a.c:3', 'src/a.c:4'],
  });
  expect(stateOf(repo)).toEqual(before);

  repo.commit({ 'src/a.c': both, 'src/b.c': 'two\n' });
  expect(repo.json('check', '--base', 'HEAD~').blocking).toEqual(['src/a.c:2', 'src/a.c:3', 'src/a.c:4']);
});

test('a warning that only the two sides together cause is the merge’s own', () => {
  const warn = `grep -qs retired src/api.c && grep -n call src/*.c | sed 's/:call.*/:1: warning: gone soon [-Wsoon]/'; true`;
  const repo = diverge(
    baselined(sniffed({ 'sniff.sh': warn })),
    { side: { 'src/api.c': 'retired\n', 'src/a.c': 'call(1)\n' } },
    { 'src/b.c': 'call(2)\n' },
  );
  repo.git('merge', '--no-commit', 'side');
  expect(repo.json('check', '--staged')).toMatchObject({ blocking: ['src/b.c:1'], notices: ['src/a.c:1'] });
});

test('a tool that fails for want of a new dependency stops a merge, unless one parent has all its code', () => {
  const repo = diverge(
    baselined(sniffed({ 'sniff.sh': '! grep -s left-pad requirements.txt && [ ! -e broken ]' })),
    {
      side: { 'requirements.txt': 'left-pad\n' },
      coded: { 'requirements.txt': 'left-pad\n', 'src/a.c': 'theirs\n' },
      other: { broken: '' },
    },
    { 'src/b.c': 'mine\n' },
  );
  repo.git('merge', '--no-commit', 'side');
  expect(repo.json('check', '--staged')).toMatchObject({
    status: 0,
    findings: [{ rule: 'install-after-merge' }],
  });
  const stopped = {
    status: 2,
    errors: [expect.any(String), expect.stringContaining('Install them, and then run `git commit`')],
  };
  expect(repo.stage({ 'src/a.c': 'new code\n' }).json('check', '--staged')).toMatchObject(stopped);
  repo.git('reset', '-q', '--hard');
  repo.git('merge', '--no-commit', 'coded');
  expect(repo.json('check', '--staged')).toMatchObject(stopped);

  repo.git('reset', '-q', '--hard');
  repo.git('merge', '--no-commit', 'other');
  expect(repo.json('check', '--staged').status).toBe(2);
});

test('a commit that is merged already, or only squashed, excuses nothing', () => {
  const repo = new Repo();
  const marked = repo.commit({ 'a.txt': 'NOCHECKIN\n' });
  repo.commit({ 'a.txt': 'clean\n' });
  withHooks(repo).stage({ 'a.txt': 'NOCHECKIN\n' });
  expect(repo.run('git', ['commit', '-m', 'x'], { env: { [`GITHEAD_${marked}`]: 'old' } }).output).toContain(
    'rejected',
  );

  const side = repo.commit();
  repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.git('merge', '--squash', side);
  expect(repo.json('check', '--staged').blocking).toEqual(['a.txt:1']);
});
