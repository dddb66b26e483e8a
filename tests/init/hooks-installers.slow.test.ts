// From a tarball on one disk to a guarded clone on another, with each real package manager.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { installed, madeOnce, packed, THRIFTY } from '../support/packages.ts';
import { ENV, PROJECT, Repo, scratchFolder } from '../support/repo.ts';
import { cloneOf, commit, expectGuarded, succeed } from './hooks-support.ts';

const FILES = {
  'package.json': { name: 'shop', private: true },
  '.gitignore': 'node_modules\n.yarn\n.pnp.*\n*.tgz\n',
  'old.ts': '/** @deprecated */\nexport function old(): void {}\n',
};

const PASSED = { status: 0, output: expect.stringContaining('pawl: passed') };

const INSTALLERS = [
  { title: 'npm', add: 'npm add -D', run: 'npx --no pawl', frozen: 'npm ci' },
  {
    title: 'pnpm',
    packages: { pnpm: '12.29.0' },
    files: { 'pnpm-workspace.yaml': 'packages: [apps/*]\n', 'apps/web/package.json': { name: 'web' } },
    add: 'pnpm --recursive --include-workspace-root add -D --ignore-workspace-root-check',
    run: 'pnpm exec pawl',
    frozen: 'pnpm install --frozen-lockfile',
  },
  {
    title: 'Yarn 1',
    packages: { yarn: '1.22.22' },
    offline: { YARN_PREFER_OFFLINE: 'true' },
    add: 'yarn add -D',
    run: 'yarn -s pawl',
    frozen: 'yarn install --frozen-lockfile',
  },
  {
    title: 'Yarn 4 with Plug’n’Play',
    packages: { '@yarnpkg/cli-dist': '4.18.1' },
    files: { 'yarn.lock': '' },
    add: 'yarn add -D',
    run: 'yarn pawl',
    frozen: 'yarn install --immutable',
  },
  {
    title: 'bun',
    packages: { bun: '1.4.4' },
    add: 'bun add -D',
    run: 'bun run --silent pawl',
    frozen: 'bun install --frozen-lockfile',
  },
];

/**
 * This build under some version, with only the dependencies that the command loads. The others serve the library,
 * would double every install here, and are installed by the tests of the package.
 */
function build(version) {
  return madeOnce(join(inject('runFolder'), `pawl-${version}`), (folder) => {
    for (const name of ['dist', 'config', 'LICENSE'])
      cpSync(join(packed().folder, name), join(folder, name), { recursive: true });
    symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
    const manifest = JSON.parse(readFileSync(join(packed().folder, 'package.json'), 'utf8'));
    const { typescript, husky } = manifest.dependencies;
    const lean = { ...manifest, version, dependencies: { typescript, husky } };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(lean));
    execFileSync('npm', ['pack'], { cwd: folder, env: ENV, stdio: 'pipe' });
  });
}

const newerPawl = () => `node "${build('99.0.0')}/dist/pawl.cjs"`;

test.for(INSTALLERS)('$title', { timeout: 600_000 }, ({ packages, offline, files, add, run, frozen }) => {
  const env = {
    PATH: packages ? `${installed(packages)}/.bin${delimiter}${ENV.PATH}` : ENV.PATH,
    ...THRIFTY,
    ...offline,
  };
  const [repo, tarball] = [new Repo({ ...FILES, ...files }), join(scratchFolder(), 'pawl.tgz')];
  cpSync(join(build('1.0.0'), 'pawl-gate-1.0.0.tgz'), tarball);
  succeed(repo, `${add} "pawl-gate@file:${tarball}"`, env);
  rmSync(tarball);
  expect(succeed(repo, `${run} init`, env)).not.toContain('note:');
  expect(commit(repo, {})).toMatchObject(PASSED);
  expect(repo.run('git', ['grep', '-lF', 'pawl.tgz']).stdout).toBe('');
  // Now from the copy, which must reproduce itself.
  expect(succeed(repo, 'sh .pawl/pawl init', env)).not.toMatch(/wrote|updated/);

  const mate = cloneOf(repo, '-c', 'core.autocrlf=true');
  succeed(mate, frozen, env);
  expect(
    commit(mate, { 'bad.txt': 'NOCHECKIN\n', 'new.ts': "import { old } from './old';\nold();\n" }),
  ).toMatchObject({
    status: 1,
    output: expect.stringMatching(/bad\.txt:1:1[^]*new\.ts:2:1/),
  });
  expect(commit(mate, { 'bad.txt': 'fine\n', 'new.ts': null })).toMatchObject(PASSED);

  succeed(repo, `${newerPawl()} init`, env);
  expect(succeed(repo, 'sh .pawl/pawl --version')).toBe('99.0.0\n');
  repo.commit();
  succeed(mate, `git fetch -q && git reset -q --hard origin/main && ${frozen}`, env);
  expect(succeed(mate, 'sh .pawl/pawl --version')).toBe('99.0.0\n');
});

test('a teammate who has Node and no Pawl guards a clone from the copy', () => {
  const repo = new Repo({ 'a.c': 'int a;\n' });
  succeed(repo, `${newerPawl()} init`);
  repo.commit();
  const mate = cloneOf(repo);
  const PATH = scratchFolder();
  succeed(mate, `for name in git sh node npm dirname mkdir; do ln -s "$(command -v $name)" "${PATH}"; done`);
  expect(succeed(mate, 'sh .pawl/pawl init', { PATH, ...THRIFTY })).toContain('installing');
  expect(mate.git('status', '--porcelain')).toBe('');
  expectGuarded(mate, { PATH });
});
