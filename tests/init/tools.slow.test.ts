import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openRepository } from '../../src/git/repository.js';
import { worktreeSnapshot } from '../../src/git/worktree-snapshot.js';
import { suggestTools } from '../../src/init/tools/suggest.js';
import { suggestCargo } from '../../src/init/tools/cargo.js';
import { suggestDotnet } from '../../src/init/tools/dotnet.js';
import { Survey } from '../../src/init/tools/survey.js';
import { described, project } from '../dotnet/support.js';
import { missing } from '../support/programs.js';
import { ENV, PROJECT, Repo } from '../support/repo.js';

const hostOf = (repo) => ({ cwd: repo.root, env: ENV, now: new Date(), progress: () => () => {} });
const snapshotOf = async (repo) => worktreeSnapshot(await openRepository(hostOf(repo)));
const suggested = async (repo) => suggestTools(await snapshotOf(repo), hostOf(repo));

function nodeRepo(files) {
  const repo = new Repo({ '.gitignore': 'node_modules', ...files });
  // A real folder, so that tsc's cache is written here.
  repo.write({ 'node_modules/.keep': '' });
  for (const name of ['.bin', 'typescript', 'eslint'])
    symlinkSync(join(PROJECT, 'node_modules', name), join(repo.root, 'node_modules', name), 'junction');
  return repo;
}

test.each([
  [{ 'All.sln': 'Project("{1}") = "A", "a\\A.csproj", "{2}"', 'a/A.csproj': '' }, ['dotnet build All.sln']],
  [
    {
      'My App.slnx': '<Project Path="a/A.vbproj" /><Project Path="b/B.csproj" />',
      'a/A.sln': '"A.vbproj"',
      'a/A.vbproj': '',
      'b/B.csproj': '',
    },
    ['dotnet build "./My App.slnx"'],
  ],
  [
    { 'a/A.csproj': project('', ['..\\lib\\Lib.csproj']), 'b/B.vbproj': '', 'lib/Lib.csproj': '' },
    ['dotnet build a/A.csproj', 'dotnet build b/B.vbproj'],
  ],
  [{ 'A.csproj': project('', ['F.fsproj']), 'F.fsproj': '' }, ['dotnet build A.csproj --no-incremental']],
  [
    { 'A.csproj': '', 'A.cs': '#if !DEBUG\n[Obsolete("", true)]\n#endif' },
    ['dotnet build A.csproj', 'dotnet build A.csproj -c Release'],
  ],
  [{ '$HOME.csproj': '' }, []],
  [
    { 'r/Cargo.toml': '', 'r/member/Cargo.toml': '' },
    ['cargo check --workspace --all-targets --message-format json'],
  ],
])('what is proposed for %j', async (files, commands) => {
  const survey = await Survey.of(await snapshotOf(new Repo(files)));
  suggestDotnet(survey);
  suggestCargo(survey);
  expect(Object.values(survey.tools).map(({ run }) => run)).toEqual(commands);
});

test('the real tsc and eslint leave old errors as debt and reject new ones', async () => {
  const repo = nodeRepo({
    'package.json': { devDependencies: { typescript: '*', eslint: '*' } },
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { strict: true, types: [] }, include: ['src'] },
    'eslint.config.mjs': "export default [{ rules: { 'no-var': 'error' } }];\n",
    'src/a.ts': 'export const a: number = "old";\n',
    'b.js': 'var old;\n',
  });
  const { tools, notes } = await suggested(repo);
  expect([Object.keys(tools), notes]).toEqual([['tsc', 'eslint'], []]);
  repo.write({ 'pawl.json': { tools } }).accept('--gate', 'warnings');
  const staged = (files) => repo.stage(files).json('check', '--staged', '--gate', 'warnings');

  expect(staged({ 'src/c.ts': 'export const c = (x) => x;\n', 'd.js': '\nvar d;\n' })).toMatchObject({
    blocking: ['d.js:2', 'src/c.ts:1'],
    baselined: ['src/a.ts:1'],
  });
  // A syntax error keeps tsc from checking any types, and ESLint from checking that file.
  const broken = staged({ 'src/c.ts': 'export const c = (;\n', 'd.js': null });
  expect([broken.status, broken.fixed]).toEqual([2, {}]);
  const unparsed = staged({ 'src/c.ts': null, 'b.js': 'var (' });
  expect([unparsed.blocking, unparsed.fixed]).toEqual([['b.js:1'], {}]);
});

test("a compiler that is only Pawl's dependency is used, with a note", async () => {
  const repo = nodeRepo({
    'package.json': {},
    'tsconfig.json': { compilerOptions: { types: [] } },
    'eslint.config.mjs': 'export default [];',
    'a.ts': 'export {};',
  });
  const { tools, notes } = await suggested(repo);
  expect([Object.keys(tools), notes]).toEqual([['tsc'], [expect.stringContaining('the one that Pawl')]]);
});

test('a compiler that cannot pass is not set up, and having no tool is noted', async () => {
  const idle = expect.stringContaining('warnings gate has nothing to read');
  expect(await suggested(new Repo({ 'tsconfig.json': {} }))).toEqual({ tools: {}, notes: [idle] });
  const repo = nodeRepo({
    'package.json': { devDependencies: { typescript: '*' } },
    'tsconfig.json': { include: ['nothing'] },
  });
  expect(await suggested(repo)).toEqual({
    tools: {},
    notes: [expect.stringMatching(/TS18003[^]*left out/), idle],
  });
});

describe.skipIf(missing('dotnet'))('a solution with no .gitignore', () => {
  test('is green once baselined, and guarded', async () => {
    const repo = new Repo({
      'All.slnx': '<Solution><Project Path="a/A.csproj" /></Solution>',
      'a/A.csproj': project(),
      'a/A.cs': 'class A { void M() { int old; } }\n',
    });
    repo.write({ 'pawl.json': { tools: (await suggested(repo)).tools } }).accept();
    repo.write({ 'a/B.cs': 'class B { void M() { int fresh; } }\n' }).git('add', 'a/B.cs');
    const result = repo.json('check', '--staged');
    expect([described(result), result.blocking]).toEqual([
      ['a/A.cs:1 warnings/CS0168', 'a/B.cs:1 warnings/CS0168'],
      ['a/B.cs:1'],
    ]);
  });
});
