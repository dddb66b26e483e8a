import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../dotnet/support.ts';
import { missing } from '../support/programs.ts';
import { PROJECT, Repo } from '../support/repo.ts';
import { diverge } from './support.ts';

test('TypeScript: a use that one side deprecates and the other adds is the merge’s own', () => {
  const use = "import { send } from './api';\nsend();\n";
  const repo = new Repo({ 'api.ts': 'export function send() {}\n' });
  repo.accept();
  diverge(
    repo,
    { side: { 'api.ts': '/** @deprecated */\nexport function send() {}\n', 'theirs.ts': use } },
    { 'ours.ts': use },
  );
  repo.git('merge', '--no-commit', 'side');
  expect(repo.json('check', '--staged')).toMatchObject({ blocking: ['ours.ts:2'], notices: ['theirs.ts:2'] });
});

test('TypeScript: a dependency that comes with the merge need not be installed yet', () => {
  const repo = new Repo({ 'package.json': {}, 'a.ts': 'export {};\n' });
  repo.accept();
  const theirs = {
    'package.json': { dependencies: { clsx: '2' } },
    'b.ts': "import { clsx } from 'clsx';\nclsx();\n",
  };
  diverge(repo, { side: theirs }, { 'a.ts': 'export const a = 1;\n' }).git('merge', '--no-commit', 'side');
  expect(repo.json('check', '--staged')).toMatchObject({ status: 0, errors: [] });
  repo.commit();
  expect(repo.json('check').errors).toEqual([expect.stringContaining('clsx')]);
});

test('TypeScript: before the install, what is in neither parent is still found', () => {
  const tsc = `node "${join(PROJECT, 'node_modules/typescript/bin/tsc')}" --noEmit --pretty false`;
  const repo = new Repo({
    'pawl.json': { tools: { types: { run: tsc, format: 'tsc' } } },
    'package.json': {},
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
    'api.ts': 'export function send() {}\n',
  });
  repo.accept();
  const dependent = {
    'package.json': { dependencies: { clsx: '2' } },
    'b.ts': "import { clsx } from 'clsx';\nclsx();\n",
  };
  const sides = {
    sound: dependent,
    deprecates: { ...dependent, 'api.ts': '/** @deprecated */\nexport function send() {}\n' },
    breaks: { ...dependent, 'api.ts': 'export function send(to: string) {}\n' },
  };
  diverge(repo, sides, { 'ours.ts': "import { send } from './api';\nsend();\n" });
  const merged = (side, written = {}) => {
    repo.git('reset', '-q', '--hard');
    repo.git('merge', '--no-commit', side);
    return repo.stage(written).json('check', '--staged');
  };
  expect(merged('sound')).toMatchObject({ status: 0, errors: [] });
  expect(merged('deprecates')).toMatchObject({ status: 1, blocking: ['ours.ts:2'] });
  const stopped = {
    status: 2,
    blocking: [],
    errors: expect.arrayContaining([expect.stringContaining('git commit')]),
  };
  expect(merged('breaks')).toMatchObject(stopped);
  expect(merged('sound', { 'b.ts': `${dependent['b.ts']}clsx(1);\n` })).toMatchObject(stopped);
});

test.skipIf(missing('dotnet'))(
  'C#: the same, by building the parent, with an unstaged edit left as it was',
  () => {
    const repo = new Repo({
      '.gitignore': 'bin\nobj\n',
      'pawl.json': { tools: { build: { run: 'dotnet build', format: 'msbuild' } } },
      'App.csproj': project(),
      'Api.cs': 'static class Api { public static void Send() {} }\n',
    });
    repo.accept();
    const caller = (name) => ({ [`${name}.cs`]: `class ${name} {\n void Go() => Api.Send();\n}\n` });
    const obsolete = 'static class Api { [System.Obsolete("Post")] public static void Send() {} }\n';
    diverge(repo, { side: { 'Api.cs': obsolete, ...caller('Theirs') } }, caller('Ours')).git(
      'merge',
      '--no-commit',
      'side',
    );
    repo.write({ 'Ours.cs': 'half typed' });
    expect(repo.json('check', '--staged')).toMatchObject({
      blocking: ['Ours.cs:2'],
      notices: ['Theirs.cs:2'],
    });
    expect([repo.read('Ours.cs'), repo.read('Api.cs'), repo.git('stash', 'list')]).toEqual([
      'half typed',
      obsolete,
      '',
    ]);
  },
);
