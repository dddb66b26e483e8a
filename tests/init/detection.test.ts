import { expect, test } from 'vitest';
import { callsIn } from '../../src/init/tools/node/scripts.js';
import { project } from '../dotnet/support.js';
import { Repo } from '../support/repo.ts';
import { inventoryOf } from './support.ts';

const commands = ({ tools }) => Object.values(tools).map(({ run }) => run);

test.each([
  [{ 'All.sln': 'Project("{1}") = "A", "a\\A.csproj", "{2}"', 'a/A.csproj': '' }, ['dotnet build All.sln']],
  [
    {
      'My App.slnx': '<Project Path="a/A.vbproj" /><Project Path="b/B.csproj" />',
      'a/A.sln': '"A.vbproj"',
      'a/A.vbproj': '',
      'b/B.csproj': '',
    },
    ['dotnet build "My App.slnx"'],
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
  [{ '$HOME.csproj': '', '-x.csproj': '' }, ['dotnet build ./-x.csproj']],
  [
    { 'r/Cargo.toml': '', 'r/member/Cargo.toml': '' },
    ['cargo check --workspace --all-targets --message-format json'],
  ],
  [
    { 'pom.xml': '', mvnw: '', 'core/pom.xml': '', 'core/A.java': '' },
    [expect.stringMatching(/^".\/mvnw" --batch-mode clean test-compile /)],
  ],
  [
    { 'app/settings.gradle.kts': '', 'app/A.kt': '', 'empty/build.gradle': '' },
    [expect.stringMatching(/^gradle --init-script .* --rerun-tasks /)],
  ],
])('what is proposed for %j', async (files, wanted) => {
  const found = await inventoryOf(new Repo(files));
  expect(commands(found)).toEqual(wanted);
  for (const tool of Object.values(found.tools)) {
    expect(tool).toHaveProperty('project');
    expect(tool).not.toHaveProperty('files');
  }
});

test('dotnet starts where it finds the global.json, and a second run knows that tool', async () => {
  const repo = new Repo({ 'src/global.json': {}, 'src/a/A.csproj': '' });
  const { tools } = await inventoryOf(repo);
  expect(tools.dotnet).toMatchObject({
    run: 'dotnet build a/A.csproj',
    cwd: 'src',
    project: 'src/a/A.csproj',
  });
  expect((await inventoryOf(repo, { tools })).tools).toEqual({});
});

test('a check that the policy runs already, excludes or declines is not proposed', async () => {
  const repo = new Repo({
    'a/A.csproj': '',
    'b/B.csproj': '',
    'r/Cargo.toml': '',
    'package.json': { scripts: { rust: 'cd r && cargo clippy' } },
  });
  const cases = [
    [{}, ['dotnet-A', 'dotnet-B', 'cargo']],
    [{ tools: { mine: { run: 'dotnet build a/A.csproj -v q' } } }, ['dotnet-B', 'cargo']],
    [{ tools: { mine: { run: 'dotnet build b' } } }, ['dotnet-A', 'cargo']],
    [{ tools: { mine: { run: 'dotnet build', cwd: 'b' } } }, ['dotnet-A', 'cargo']],
    [{ tools: { mine: { run: './build.sh', format: 'msbuild' } } }, ['cargo']],
    [{ tools: { mine: { run: 'npm run rust' } } }, ['dotnet-A', 'dotnet-B']],
    [{ tools: { 'dotnet-A': { run: 'dotnet build Gone.sln' } } }, ['dotnet-A-2', 'dotnet-B', 'cargo']],
    [{ declinedTools: ['dotnet-A', 'cargo'] }, ['dotnet-B']],
    [{ declinedTools: ['dotnet'] }, ['cargo']],
    [{ exclude: ['a/**'] }, ['dotnet', 'cargo']],
    [{ gates: { warnings: { enabled: false }, deprecated: { enabled: false } } }, []],
  ];
  for (const [policy, names] of cases)
    expect(Object.keys((await inventoryOf(repo, policy)).tools), JSON.stringify(policy)).toEqual(names);
});

test.each([
  ['eslint . && tsc -b || exit 1', [': eslint .', ': tsc -b', ': exit 1']],
  ['cross-env A=1 npx --no eslint "my src/**/*.ts" 2>&1 | tee log', [': eslint my src/**/*.ts', ': tee log']],
  ['(cd web && pnpm exec vue-tsc --noEmit)', ['web: vue-tsc --noEmit']],
  ['node --max-old-space-size=4096 ./node_modules/eslint/bin/eslint.js src', [': eslint src']],
  ['npm run -s base -- --ext .vue', [': eslint src --ext .vue']],
  ['pnpm -r exec tsc && npm --prefix web run base', [': ', ': ']],
  ['yarn loop', [': loop']],
  [`concurrently 'tsc -p a' "biome ci"`, [': tsc -p a', ': biome ci']],
])('the programs that %s starts', (line, wanted) => {
  const survey = { json: () => ({ scripts: { base: 'eslint src', loop: 'yarn loop' } }) };
  const calls = callsIn(survey, '', line);
  expect(calls.map(({ folder, program, args }) => `${folder}: ${[program, ...args].join(' ')}`)).toEqual(
    wanted,
  );
});
