// Hooks that are scripts, run by real commits.
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isNodeProject } from '../../src/init/hooks/node-project.ts';
import { PROJECT, Repo, scratchFolder } from '../support/repo.ts';
import { broken, cloneOf, commit, expectGuarded, hooked, succeed } from './hooks-support.ts';

const NODE = { 'package.json': '{\r\n\t"name": "shop"\r\n}\r\n' };
const FIRST_RELEASE =
  'pawl=$(git config pawl.path || true)\nif [ -f "$pawl" ]; then node "$pawl" check --staged; else pawl check --staged; fi\n';
const NO_COPY = 'Pawl for other machines: .pawl/pawl-gate.tgz is missing or damaged';

const plainHook = (repo, name, text) =>
  writeFileSync(join(repo.root, '.git/hooks', name), text, { mode: 0o755 });

/** Stands a script in for Pawl, where the test is about what runs before it. It records what it is given. */
function recording(repo) {
  const script = join(repo.root, '.git/record.sh');
  writeFileSync(script, 'echo "pawl $*" >> .git/log; cat >> .git/log\n');
  succeed(repo, `git config pawl.node /bin/sh && git config pawl.path "${script}"`);
}

function expectEarlierPartKeepsItsSay(repo) {
  recording(repo);
  expect(commit(repo, { 'a.txt': '' }).status).toBe(0);
  expect(commit(repo, { refuse: '' }).status).toBe(1);
  expect(repo.read('.git/log')).toBe('pawl check --staged\n');
}

describe('an earlier hook runs first and can still refuse', { tags: ['costly'] }, () => {
  test.for([
    ['a shell script', '#!/bin/sh\ntest ! -e refuse'],
    ['a shell script that exits', '#!/usr/bin/env bash\nif [ -e refuse ]; then exit 1; fi\nexit 0\n'],
    ['another program', '#!/usr/bin/env node\nprocess.exit(Number(require("fs").existsSync("refuse")));\n'],
  ])('%s', async ([, script]) => {
    const repo = new Repo();
    plainHook(repo, 'pre-commit', script);
    await hooked(repo);
    expectEarlierPartKeepsItsSay(repo);
  });

  test('a link that goes by its name and reads a file beside it', async () => {
    const repo = new Repo();
    plainHook(repo, 'dispatch', '#!/bin/sh\n[ -e "$0.sh" ] || exit 0\nsh "$0.sh"\n');
    plainHook(repo, 'pre-commit.sh', 'test ! -e refuse\n');
    symlinkSync('dispatch', join(repo.root, '.git/hooks/pre-commit'));
    await hooked(repo);
    expectEarlierPartKeepsItsSay(repo);
  });

  test.for(['\ufefftest ! -e refuse\r\n', 'test ! -e refuse\nexit 0\n', 'exec test ! -e refuse'])(
    'husky’s %j',
    async (script) => {
      const repo = new Repo({ ...NODE, '.husky/pre-commit': script });
      await hooked(repo);
      expectEarlierPartKeepsItsSay(repo);
    },
  );

  test('those in .git/hooks, which husky would switch off', async () => {
    const repo = new Repo({ ...NODE, '.husky/pre-commit': 'cd .husky\n' });
    plainHook(repo, 'pre-commit', '#!/bin/sh\ntest ! -e refuse\n');
    plainHook(repo, 'commit-msg', '#!/bin/sh\necho signed >> "$1"\n');
    await hooked(repo);
    expectEarlierPartKeepsItsSay(repo);
    expect(repo.git('log', '-1', '--format=%B')).toContain('signed');
  });
});

test.for([
  ['plain', {}],
  ['husky', NODE],
])('an earlier %s pre-push hook and Pawl both read what is pushed', async ([, files]) => {
  const repo = new Repo(files);
  plainHook(repo, 'pre-push', '#!/bin/sh\ncat >> .git/log\n');
  await hooked(repo, { prePush: true });
  recording(repo);
  const id = repo.commit();
  succeed(repo, 'git init -q --bare .git/far && git push -q .git/far main');
  const line = `refs/heads/main ${id} refs/heads/main ${'0'.repeat(40)}\n`;
  expect(repo.read('.git/log')).toBe(`${line}pawl check --pre-push .git/far .git/far\n${line}`);
});

test('package.json keeps its layout and its prepare script', async () => {
  const repo = new Repo(NODE);
  await hooked(repo);
  expect(repo.read('package.json')).toBe(
    '{\r\n\t"name": "shop",\r\n\t"scripts": {\r\n\t\t"prepare": "husky || exit 0"\r\n\t},\r\n\t"devDependencies": {\r\n\t\t"husky": "^9.1.7"\r\n\t}\r\n}\r\n',
  );
  await hooked(repo.write({ 'package.json': { scripts: { prepare: 'echo built && exit 3;' } } }));
  const { prepare } = JSON.parse(repo.read('package.json')).scripts;
  expect(prepare).toContain('husky');
  expect(repo.run('sh', ['-c', prepare])).toMatchObject({ status: 3, output: 'built\n' });
});

test(
  'Pawl runs after the formatters of lint-staged, with no Node on PATH',
  { tags: ['costly'] },
  async () => {
    const repo = new Repo({
      'package.json': { 'lint-staged': { '*.fix': 'node format.cjs' } },
      'format.cjs': 'for (const f of process.argv.slice(2)) require("fs").writeFileSync(f, "tidy\\n");',
      '.gitignore': 'node_modules\n',
    });
    symlinkSync(join(PROJECT, 'node_modules'), join(repo.root, 'node_modules'));
    await hooked(repo);
    repo.commit();
    const PATH = scratchFolder();
    succeed(repo, `for name in git sh dirname basename; do ln -s "$(command -v $name)" "${PATH}"; done`);
    expect(commit(repo, { 'a.fix': 'NOCHECKIN\n' }, { PATH })).toMatchObject({
      status: 0,
      output: expect.stringContaining('pawl: passed'),
    });
    expect(repo.git('show', 'HEAD:a.fix')).toBe('tidy');
  },
);

test('a clone that recorded no Node finds a version manager’s, past those that are too old', async () => {
  const [repo, HOME, PATH] = [new Repo(), scratchFolder(), scratchFolder()];
  await hooked(repo);
  repo.git('config', 'pawl.node', '/gone/node');
  for (const [version, status] of [
    ['v18.0.0', 1],
    ['v22.0.0', 0],
  ]) {
    const node = `${HOME}/.nvm/versions/node/${version}/bin/node`;
    succeed(repo, `mkdir -p "$(dirname "${node}")"`);
    writeFileSync(node, `#!/bin/sh\n[ "$1" = -e ] || echo ${version}\nexit ${status}\n`, { mode: 0o755 });
  }
  succeed(repo, `for name in git sh; do ln -s "$(command -v $name)" "${PATH}"; done`);
  const expectFound = (path) => {
    expect(succeed(repo, 'sh .pawl/pawl', { HOME, PATH: path, NVM_DIR: '' })).toBe('v22.0.0\n');
    expect(repo.git('config', 'pawl.node')).toContain('v22.0.0');
    repo.git('config', '--unset', 'pawl.node');
  };
  expectFound(PATH);
  expectFound(`${PATH}:${HOME}/.nvm/versions/node/v18.0.0/bin`);
});

test('a folder of the project’s own is used, survives autocrlf, and keeps its executable bit', async () => {
  const repo = new Repo(NODE);
  succeed(repo, 'git config core.hooksPath .githooks && git config core.fileMode false');
  await hooked(repo);
  repo.commit();
  expect(repo.git('ls-files', '-s', '.githooks/pre-commit')).toMatch(/^100755/);
  expect(cloneOf(repo, '-c', 'core.autocrlf=true').read('.githooks/pre-commit')).toBe(
    '#!/bin/sh\nsh .pawl/pawl check --staged\n',
  );
});

test('a folder that other repositories may share is left alone', async () => {
  const [repo, shared] = [new Repo(), scratchFolder()];
  repo.git('config', 'core.hooksPath', shared);
  await expect(hooked(repo)).rejects.toThrow('no hook was installed');
  expect(existsSync(join(shared, 'pre-commit'))).toBe(false);
});

test('the .husky folder of a template is not the repository’s', async () => {
  const steps = await hooked(new Repo({ 'template/.husky/pre-commit': '', 'template/package.json': {} }));
  expect(steps.map(({ path }) => path)).toEqual(['.git/hooks/pre-commit', '.git/hooks/pre-merge-commit']);
});

test('plain hooks still work on a branch from before Pawl', { tags: ['costly'] }, async () => {
  const repo = new Repo();
  await hooked(repo);
  expectGuarded(repo.write({ '.pawl/pawl': null }));
});

describe('what the first release wrote', () => {
  test('is upgraded in place, and a command of the user’s own is kept', async () => {
    const own = 'npx --no pawl check --staged\n';
    const repo = new Repo({
      ...NODE,
      '.husky/pre-commit': "npm test\r\npawl check --staged --config 'a b.json'\r\necho done\r\n",
      '.husky/pre-merge-commit': own,
    });
    await hooked(repo);
    expect(repo.read('.husky/pre-commit')).toBe(
      "npm test\nsh .pawl/pawl check --staged --config 'a b.json'\necho done\n",
    );
    expect(repo.read('.husky/pre-merge-commit')).toBe(own);

    const plain = new Repo();
    plainHook(plain, 'pre-commit', `#!/bin/sh\n${FIRST_RELEASE}`);
    await hooked(plain);
    expect(plain.read('.git/hooks/pre-commit')).toBe(plain.read('.git/hooks/pre-merge-commit'));
  });

  test('gives the hooks back to the manager that it had displaced', async () => {
    const repo = new Repo({
      'package.json': { scripts: { prepare: 'tsc && (husky || exit 0)' } },
      'lefthook.yml': '',
      '.husky/pre-commit': `hook="$(git rev-parse --git-common-dir)/hooks/pre-commit"\nif [ -x "$hook" ]; then "$hook" "$@"; fi\n${FIRST_RELEASE}`,
    });
    repo.git('config', 'core.hooksPath', '.husky/_');
    await hooked(repo);
    expect(existsSync(join(repo.root, '.husky'))).toBe(false);
    expect(readFileSync(join(repo.root, '.git/config'), 'utf8')).not.toContain('hooksPath');
    expect(JSON.parse(repo.read('package.json'))).toEqual({ scripts: { prepare: 'tsc' } });
    expect(repo.read('lefthook.yml')).toContain('pawl check --staged');

    // What a pull leaves in another clone.
    repo.write({ '.husky/_/h': '' }).git('config', 'core.hooksPath', '.husky/_');
    await hooked(repo);
    expect(existsSync(join(repo.root, '.husky'))).toBe(false);
  });
});

test('the state of the hooks is told as it is', { tags: ['costly'] }, async () => {
  const repo = new Repo(NODE);
  await hooked(repo);
  expect(await broken(repo)).toEqual([NO_COPY]);
  expect(await broken(repo.write({ '.pawl/pawl': 'echo gone; exit 2' }))).toContain(
    'Pawl for the hooks: .pawl/pawl fails: gone',
  );
  repo.write({ '.husky/pre-merge-commit': '# pawl check --staged\n' });
  repo.git('config', '--unset', 'core.hooksPath');
  expect(await broken(repo, { prePush: true })).toEqual([
    'pre-commit hook: husky is not active in this clone',
    'pre-merge-commit hook: .husky/pre-merge-commit does not run Pawl',
    'pre-push hook: .husky/pre-push does not run Pawl',
    NO_COPY,
  ]);
});

test.for([
  [true, {}, ['tool.py']],
  [true, {}, ['src-tauri/Cargo.toml', 'src-tauri/main.rs', 'src/a.ts', 'src/b.vue']],
  [true, { scripts: { docs: 'typedoc' } }, ['src/a.ts']],
  [true, { workspaces: ['web'] }, ['A.sln', 'A.cs', 'web/package.json', 'web/a.ts']],
  [true, { devDependencies: { 'pawl-gate': '1' } }, ['A.sln', 'A.cs']],
  [false, { devDependencies: { vitepress: '1' } }, ['main.c', 'docs/.vitepress/config.ts']],
  [false, {}, ['A.csproj', 'A.cs', 'wwwroot/a.js', 'Scripts/b.js', 'vite.config.js']],
  [false, {}, ['A.sln', 'A.cs', 'ClientApp/package.json', 'ClientApp/a.ts', 'ClientApp/b.ts']],
])('husky suits (%s) a package.json of %j beside %j', ([expected, manifest, files]) => {
  const root = scratchFolder();
  writeFileSync(join(root, 'package.json'), JSON.stringify(manifest));
  expect(isNodeProject({ root, files: ['package.json', ...files] })).toBe(expected);
});
