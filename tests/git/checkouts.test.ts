import { join } from 'node:path';
import { expect, test } from 'vitest';
import { missing } from '../support/programs.ts';
import { PAWL, Repo, scratchFolder } from '../support/repo.ts';
import { sniffed } from './support.ts';

const SUPPRESSED = '#pragma warning disable 618\n';
const rules = ({ findings }) =>
  findings.filter(({ status }) => status === 'notice').map(({ rule, path }) => `${rule} ${path}`);

function cloneOf(repo, ...options) {
  const root = join(scratchFolder(), 'clone');
  repo.git('clone', '-q', ...options, `file://${repo.root}`, root);
  return Object.assign(Object.create(repo), { root });
}

test(
  'files under a clean filter are judged as their author sees them, or named as unread',
  { tags: ['costly'] },
  () => {
    const repo = new Repo({ '.gitattributes': '*.cs filter=turn\n', 'a.cs': SUPPRESSED });
    for (const way of ['clean', 'smudge']) repo.git('config', `filter.turn.${way}`, 'tr A-Za-z N-ZA-Mn-za-m');
    repo.accept();
    const expected = { blocking: ['a.cs:2'], baselined: ['a.cs:1'], notices: [] };
    repo.stage({ 'a.cs': `${SUPPRESSED}// NOCHECKIN\n` }).write({ 'a.cs': '' });
    expect(repo.json('check', '--staged')).toMatchObject(expected);
    repo.git('commit', '-qm', 'marked');
    expect(repo.json('check', '--base', 'HEAD~')).toMatchObject(expected);

    for (const setting of [
      ['filter.turn.smudge', 'false'],
      ['--remove-section', 'filter.turn'],
    ]) {
      repo.git('config', ...setting);
      const result = repo.json('check', '--base', 'HEAD~');
      expect([rules(result), result.fixed]).toEqual([['filtered-file a.cs'], {}]);
    }
    const clone = cloneOf(repo).json('check');
    expect([rules(clone), clone.fixed]).toEqual([['filtered-file a.cs'], {}]);
    // Naming a filter that nobody has hides nothing.
    expect(repo.stage({ 'b.cs': '// NOCHECKIN\n' }).json('check', '--staged').blocking).toEqual(['b.cs:1']);
  },
);

test('a filter that is named only outside a sparse checkout is not overlooked', () => {
  const repo = new Repo({ 'far/.gitattributes': '*.cs filter=turn\n', 'far/a.cs': '// NOCHECKIN\n' });
  for (const way of ['clean', 'smudge']) repo.git('config', `filter.turn.${way}`, 'tr A-Z N-ZA-M');
  repo.commit();
  repo.git('sparse-checkout', 'set', '--sparse-index', 'near');
  const { blocking, notices } = repo.json('check', 'far');
  // Which of the two depends on git's version.
  expect([...blocking, ...notices]).toEqual([expect.stringContaining('far/a.cs')]);
});

test.skipIf(missing('git-lfs'))(
  'Git LFS: objects are read where they are here, and never downloaded',
  { tags: ['costly'] },
  () => {
    const repo = new Repo({ '.gitattributes': '*.cs filter=lfs -text\n', 'a.cs': SUPPRESSED });
    repo.git('lfs', 'install', '--local', '--skip-repo');
    repo.accept();
    expect(repo.stage({ 'a.cs': `${SUPPRESSED}// NOCHECKIN\n` }).json('check', '--staged').blocking).toEqual([
      'a.cs:2',
    ]);
    repo.commit();

    const clone = cloneOf(repo, '-c', 'lfs.fetchexclude=*');
    for (const mode of [[], ['--base', 'HEAD~']]) {
      const result = clone.json('check', ...mode);
      expect([rules(result), result.fixed, result.files.judged]).toEqual([['filtered-file a.cs'], {}, 1]);
    }
  },
);

test.skipIf(missing('git-crypt'))(
  'git-crypt, with the policy encrypted too, and in a clone with no key',
  { tags: ['costly'] },
  () => {
    const attributes = '*.cs filter=git-crypt\n';
    const repo = new Repo({ '.gitattributes': attributes, 'a.cs': SUPPRESSED });
    repo.git('crypt', 'init');
    repo.accept();
    const locked = cloneOf(repo).json('check');
    expect([rules(locked), locked.fixed]).toEqual([['filtered-file a.cs'], {}]);

    repo.stage({
      '.gitattributes': `${attributes}pawl.json filter=git-crypt\n`,
      'pawl.json': { gates: { markers: { words: ['SECRETLY'] } } },
      'a.cs': `${SUPPRESSED}// SECRETLY\n`,
    });
    expect(repo.json('check', '--staged').blocking).toEqual(['a.cs:2']);
  },
);

test('a tool’s debt outside a sparse checkout is not fixed, and debt inside it is', () => {
  const repo = sniffed({ 'src/near/a.c': 'smell\n', 'src/far/b.c': 'smell\n' });
  repo.accept();
  repo.git('sparse-checkout', 'set', 'src/near');
  const result = repo.write({ 'src/near/a.c': 'fixed\n' }).json('check');
  expect([result.fixed, rules(result)]).toEqual([{ warnings: 1 }, ['outside-sparse-checkout null']]);
  repo.pawl('baseline');
  expect(repo.read('pawl.baseline').match(/src\/\w+/g)).toEqual(['src/far']);
});

test('a partial clone fetches what it lacks at once, and says when it cannot', { tags: ['costly'] }, () => {
  const version = (text) =>
    Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`far/${n}.txt`, `${n} ${text}\n`]));
  const repo = new Repo();
  for (const text of ['first', 'second', 'NOCHECKIN']) repo.commit(version(text));
  repo.git('config', 'uploadpack.allowFilter', 'true');
  const clone = cloneOf(repo, '--filter=blob:none', '--sparse', '--origin', 'up.stream');
  const env = { GIT_TRACE: join(clone.root, '.git/trace') };
  const { stdout } = clone.run(process.execPath, [PAWL, 'check', '--base', 'HEAD~'], { env });
  expect(stdout).toContain('far/11.txt:1');
  // One for each side of the change.
  expect(clone.read('.git/trace').match(/built-in: git fetch/g)).toHaveLength(2);

  clone.git('remote', 'set-url', 'up.stream', join(clone.root, 'nowhere'));
  expect(clone.json('check', '--base', 'HEAD~').status).toBe(1);
  expect(clone.json('check', '--base', 'HEAD~2').errors).toEqual([
    expect.stringContaining('Could not fetch 12 files'),
  ]);
});

test(
  'text past the size limit is exit 2, while a huge binary is only mentioned',
  { tags: ['costly'] },
  () => {
    const repo = new Repo().write({ 'huge.bin': Buffer.alloc(65 * 2 ** 20) });
    expect(repo.stage().json('check', '--staged')).toMatchObject({ status: 0, notices: ['huge.bin:null'] });
    repo.stage({ 'huge.txt': Buffer.alloc(65 * 2 ** 20, 'a') });
    for (const mode of [[], ['--staged']]) {
      expect(repo.json('check', ...mode)).toMatchObject({
        status: 2,
        errors: [expect.stringMatching(/^huge.txt: 65 MiB .* limit of 64 MiB/)],
      });
    }
  },
);

test('a file too large for the stash stays on disk, with a notice', { tags: ['costly'] }, () => {
  const repo = sniffed();
  repo.commit();
  repo.stage({ 'src/a.c': 'staged\n' }).write({ 'src/b.c': Buffer.alloc(65 * 2 ** 20, '\n') });
  expect(rules(repo.json('check', '--staged'))).toEqual(['left-on-disk null']);
});
