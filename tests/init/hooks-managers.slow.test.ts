// Each hook manager, the real one, in the clone where `init` ran and in a teammate's.
import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { check } from 'prettier';
import { expect, test } from 'vitest';
import { ensureOwnCopy } from '../../src/init/copy/ensure.ts';
import { installed } from '../support/packages.ts';
import { missing } from '../support/programs.ts';
import { ENV, PAWL, Repo, scratchFolder } from '../support/repo.ts';
import { broken, cloneOf, expectGuarded, hooked, opened, succeed } from './hooks-support.ts';

const OWN = 'echo own >> .git/log';
const IGNORED = { '.gitignore': 'node_modules\n' };
const OPTIONS = { prePush: true };

const manifest = (fields) => ({ 'package.json': `${JSON.stringify(fields, null, 2)}\n` });
const npmPackage = (name, version, install, files, fields = {}) => ({
  title: `${name} ${version}`,
  packages: { [name]: version },
  install,
  files: { ...manifest({ ...fields, devDependencies: { [name]: version } }), ...files },
});
const olderHusky = (version) => ({
  ...npmPackage('husky', version, 'husky install', {}),
  setUp: `husky install && husky add .husky/pre-commit "${OWN}"`,
});

const MANAGERS = [
  npmPackage('husky', '4.3.8', 'npm rebuild husky', {}, { husky: { hooks: { 'pre-commit': OWN } } }),
  olderHusky('5.2.0'),
  olderHusky('6.0.0'),
  olderHusky('7.0.4'),
  olderHusky('8.0.3'),
  npmPackage(
    'husky',
    '9.0.11',
    'husky',
    { '.husky/pre-commit': `${OWN}\n` },
    { scripts: { prepare: 'husky' } },
  ),
  npmPackage('lefthook', '1.6.22', 'lefthook install', {
    'lefthook.toml': `[pre-commit.commands.own]\nrun = "${OWN}"\n`,
  }),
  npmPackage('lefthook', '2.2.4', 'lefthook install', {
    'lefthook.yml': `# Ours\npre-commit:\n  parallel: true\n  jobs:\n    - run: ${OWN}\n`,
  }),
  npmPackage(
    'simple-git-hooks',
    '2.14.0',
    'simple-git-hooks',
    {},
    {
      'simple-git-hooks': { 'pre-commit': OWN, 'pre-push': 'cat > .git/pushed' },
    },
  ),
  {
    title: 'pre-commit',
    needs: 'pre-commit',
    install: 'pre-commit install',
    files: {
      '.pre-commit-config.yaml': `repos:\n  - repo: local\n    hooks:\n      - id: own\n        name: own\n        entry: sh -c "${OWN}"\n        language: system\n        pass_filenames: false\n`,
    },
  },
  {
    title: 'Husky.Net',
    needs: 'dotnet',
    setUp: `dotnet new tool-manifest && dotnet tool install Husky --version 0.9.1 && dotnet husky install && dotnet husky add pre-commit -c "${OWN}"`,
    install: 'dotnet tool restore && dotnet husky install',
    files: {},
  },
];

for (const { title, packages, needs, install, setUp = install, files } of MANAGERS) {
  test.skipIf(needs && missing(needs))(
    `${title} runs Pawl and its own hook after it installs again`,
    async () => {
      const env = { PATH: `node_modules/.bin${delimiter}${ENV.PATH}`, PRE_COMMIT_HOME: scratchFolder() };
      const withPackages = (clone) => {
        if (packages)
          cpSync(installed(packages), join(clone.root, 'node_modules'), {
            recursive: true,
            verbatimSymlinks: true,
          });
        return clone;
      };
      const repo = withPackages(new Repo({ ...IGNORED, ...files }));
      succeed(repo, setUp, env);
      repo.commit();
      const { git, project } = await opened(repo);
      await ensureOwnCopy(project, git);
      const steps = await hooked(repo, OPTIONS, env);
      expect(steps.filter(({ note }) => note)).toEqual([]);
      expect(await broken(repo, OPTIONS, env)).toEqual([]);
      for (const { path } of steps.filter((step) => /\.(?:json|ya?ml)$/.test(step.path)))
        expect(await check(repo.read(path), { filepath: path }), repo.read(path)).toBe(true);
      repo.commit();
      expect((await hooked(repo, OPTIONS, env)).filter(({ did }) => did !== 'kept')).toEqual([]);

      const mate = withPackages(cloneOf(repo, '-c', 'core.autocrlf=true', '-c', `pawl.path=${PAWL}`));
      succeed(mate, install, env);
      expectGuarded(mate, env);
      expect(mate.read('.git/log')).toBe('own\nown\n');

      succeed(mate, 'git push -q origin main:first && git checkout -qb topic', env);
      mate.commit({ 'bad.txt': 'NOCHECKIN\n' });
      // From another branch, so that only git's own lines can say what is pushed.
      mate.git('checkout', '-q', 'main');
      const push = mate.run('git', ['push', 'origin', 'topic'], { env });
      expect(push).toMatchObject({ status: 1, output: expect.stringContaining('bad.txt:1:1') });
      if (title === 'husky 9.0.11') {
        // That version installs no such hook, and `init` makes up for it.
        expect(await broken(mate, OPTIONS, env)).toEqual([expect.stringMatching(/^pre-merge-commit/)]);
        await hooked(mate, OPTIONS, env);
      }
      expect(succeed(mate, 'git merge --no-ff --no-edit topic', env)).toContain('bad.txt:1:1');
    },
  );
}

test('a manager that is set up but not installed is joined, and plain hooks stand in', async () => {
  const repo = new Repo({ 'lefthook.yml': '' });
  const PATH = scratchFolder();
  succeed(repo, `ln -s "$(command -v git)" "${PATH}"`);
  expect((await hooked(repo, {}, { PATH })).at(-1).note).toContain('run "lefthook install"');
  expectGuarded(repo);
});

test('pre-commit’s limit on new files, which the copy is over, is told with the way past it', async () => {
  const repo = new Repo({
    '.pawl/pawl-gate.tgz': '',
    '.pre-commit-config.yaml': 'repos:\n  - repo: local\n    hooks:\n      - id: check-added-large-files\n',
  });
  expect(await hooked(repo)).toContainEqual({
    note: expect.stringContaining('SKIP=check-added-large-files'),
  });
});
