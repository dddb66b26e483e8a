import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { COPY, readCopy } from '../../src/init/copy/archive.ts';
import { updateDependencies } from '../../src/init/copy/dependencies.ts';
import { ensureOwnCopy } from '../../src/init/copy/ensure.ts';
import { howPawlIsFetched } from '../../src/init/copy/fetched.ts';
import { copyHealth } from '../../src/init/copy/health.ts';
import { writeTar } from '../../src/init/copy/tar.ts';
import { pawlCommandLine } from '../../src/invocation.ts';
import { Repo } from '../support/repo.ts';
import { cloneOf, opened, succeed } from './hooks-support.ts';

const copyOf = (version) =>
  gzipSync(writeTar(new Map([['package/package.json', Buffer.from(JSON.stringify({ version }))]])));
const dependingOn = (spec) => ({ devDependencies: { 'pawl-gate': spec } });

async function ensure(repo) {
  const { git, project } = await opened(repo);
  return (await ensureOwnCopy(project, git)).find(({ path }) => path === COPY)?.did;
}

test('the copy is a package without scripts, which no rule of the repository keeps out or alters', async () => {
  const repo = new Repo({
    '.gitignore': '*.tgz\n*.sh\n.*\n!.gitignore',
    '.gitattributes': '* text eol=crlf\n',
  });
  expect(await ensure(repo)).toBe('wrote');
  repo.commit();
  const mate = cloneOf(repo, '-c', 'core.autocrlf=true');
  for (const path of [COPY, '.pawl/pawl'])
    expect(readFileSync(join(mate.root, path)).equals(readFileSync(join(repo.root, path)))).toBe(true);
  expect(await ensure(mate)).toBe('kept');
  expect(mate.git('status', '--porcelain')).toBe('');

  const manifest = JSON.parse(succeed(mate, `tar -xzOf ${COPY} package/package.json`));
  expect(manifest).toMatchObject({ name: 'pawl-gate', bin: { pawl: 'dist/pawl.cjs' } });
  expect(Object.keys(manifest)).not.toContain('scripts');
  expect(succeed(mate, `tar -tzf ${COPY}`)).not.toContain('.cache');
});

test.for([
  ['an older copy is replaced', copyOf('0.0.1'), 'updated'],
  ['a newer copy is kept', copyOf('99.0.0'), 'kept'],
  ['a damaged copy is written anew', 'version https://git-lfs.github.com/spec/v1\n', 'wrote'],
])('%s', async ([, content, did]) => {
  const repo = new Repo({ [COPY]: content });
  expect(await ensure(repo)).toBe(did);
  expect(readCopy(repo.root).version === '99.0.0').toBe(did === 'kept');
});

test('a dependency from a registry needs no copy, and any other does', async () => {
  const repo = new Repo();
  const from = (spec) => howPawlIsFetched(repo.write({ 'package.json': dependingOn(spec) })).from;
  expect(from(undefined)).toBe('copy');
  for (const spec of [
    'file:../p.tgz',
    'p.tgz',
    'link:../pawl',
    'github:a/pawl',
    'a/pawl',
    'git+ssh://h/p.git',
    'C:\\p',
  ])
    expect(from(spec), spec).toBe('dependency');
  for (const spec of ['^0.2.0', 'latest', 'catalog:', 'npm:@ours/pawl@1'])
    expect(from(spec), spec).toBe('registry');
  expect(await ensure(repo)).toBeUndefined();
});

test('every package that has Pawl from a path is pointed at the copy, and a stale lock file is told', async () => {
  const repo = new Repo({
    [COPY]: copyOf('0.2.0'),
    'package.json': dependingOn('file:/home/me/p.tgz'),
    'web/app/package.json': { dependencies: { 'pawl-gate': 'file:../p.tgz' } },
    'web/app/pnpm-lock.yaml': 'lockfileVersion: 9\n',
  });
  const { project } = await opened(repo);
  expect(updateDependencies(project, { PATH: '' }).at(-1).note).toMatch(
    /pnpm could not be started.*"pnpm add .*pawl-gate@file:\.\.\/\.\.\/\.pawl\/pawl-gate\.tgz" in web\/app/,
  );
  expect(JSON.parse(repo.read('package.json'))).toEqual(dependingOn(`file:${COPY}`));
  expect(copyHealth(project)).toMatchObject({ state: 'broken', detail: expect.stringContaining('web/app') });
});

test('messages name the command that this user has', () => {
  const repo = new Repo({ 'package.json': dependingOn('1') });
  const after = (path) => pawlCommandLine(repo.write({ [path]: '' }).root);
  expect(after('.pnp.cjs')).toBe('yarn pawl');
  expect(after('node_modules/pawl-gate/package.json')).toBe('npx --no pawl');
  expect(after('node_modules/.modules.yaml')).toBe('pnpm exec pawl');
});
