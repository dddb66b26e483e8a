// From a tarball on one disk to a guarded clone on another, with each real package manager.
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { installed, packed } from '../support/packages.ts';
import { ENV, PROJECT, Repo, scratchFolder } from '../support/repo.ts';
import { cloneOf, commit, expectGuarded, succeed } from './hooks-support.ts';

const FILES = {
  'package.json': { name: 'shop', private: true },
  '.gitignore': 'node_modules\n.yarn\n.pnp.*\n*.tgz\n',
  'old.ts': '/** @deprecated */\nexport function old(): void {}\n',
};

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

/** This build under a higher version. */
function newerPawl() {
  const folder = scratchFolder();
  for (const name of ['dist', 'config', 'LICENSE'])
    cpSync(join(PROJECT, name), join(folder, name), { recursive: true });
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
  const manifest = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, version: '99.0.0' }));
  return `node "${folder}/dist/pawl.cjs"`;
}

test.for(INSTALLERS)('$title', { timeout: 600_000 }, ({ packages, files, add, run, frozen }) => {
  const env = {
    PATH: packages ? `${installed(packages)}/.bin${delimiter}${ENV.PATH}` : ENV.PATH,
    npm_config_prefer_offline: 'true',
    YARN_ENABLE_TELEMETRY: '0',
  };
  const [repo, tarball] = [new Repo({ ...FILES, ...files }), join(scratchFolder(), 'pawl.tgz')];
  cpSync(packed().tarball, tarball);
  succeed(repo, `${add} "pawl-gate@file:${tarball}"`, env);
  rmSync(tarball);
  expect(succeed(repo, `${run} init`, env)).not.toContain('note:');
  expect(commit(repo, {})).toMatchObject({ status: 0, output: expect.stringContaining('pawl: passed') });
  expect(repo.run('git', ['grep', '-lF', 'pawl.tgz']).stdout).toBe('');
  // Now from the copy, which must reproduce itself.
  expect(succeed(repo, `${run} init`, env)).not.toMatch(/wrote|updated/);

  const mate = cloneOf(repo, '-c', 'core.autocrlf=true');
  succeed(mate, frozen, env);
  expectGuarded(mate);
  expect(commit(mate, { 'new.ts': "import { old } from './old';\nold();\n" }).output).toContain('new.ts:2:1');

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
  expect(succeed(mate, 'sh .pawl/pawl init', { PATH, npm_config_prefer_offline: 'true' })).toContain(
    'installing',
  );
  expect(mate.git('status', '--porcelain')).toBe('');
  expectGuarded(mate, { PATH });
});
