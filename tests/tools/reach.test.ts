import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toolSchema } from '../../src/tools/schema.js';
import { throughLinks } from '../../src/tools/reach/links.js';
import { projectOf, reachOf } from '../../src/tools/reach/project.js';
import { Repo } from '../support/repo.js';
import { snapshotOf } from './support.js';

/** For each path, the projects that a change to it can affect. */
async function affected(snapshot, projects, paths) {
  const table = {};
  const reaches = await Promise.all(Object.values(projects).map((project) => reachOf(project, snapshot)));
  for (const path of paths) {
    const answers = await Promise.all(reaches.map(async (reach) => reach.isAffectedBy([path])));
    table[path] = Object.keys(projects)
      .filter((_, index) => answers[index])
      .join(' ');
  }
  return table;
}

test('a change affects the TypeScript projects that can see it, and no others', async () => {
  const member = (name, config = {}, manifest = {}, source = '') => ({
    [`packages/${name}/package.json`]: { name: `@shop/${name}`, ...manifest },
    [`packages/${name}/tsconfig.json`]: { extends: '../../tsconfig.base', include: ['src'], ...config },
    [`packages/${name}/src/index.ts`]: source,
  });
  const repo = new Repo({
    'package.json': { workspaces: ['packages/*'] },
    'tsconfig.base.json': '\uFEFF{ /* shared */ "compilerOptions": { "paths": { "~/*": ["./shared/*"] }, } }',
    'shared/money.ts': "export * from './round.js';",
    'shared/round.ts': '',
    'shared/unused.ts': '',
    'packages/config/package.json': { name: '@shop/config' },
    'packages/config/strict.json': { include: ['${configDir}/lib'] },
    ...member('core'),
    ...member('declares', {}, { dependencies: { '@shop/core': 'workspace:*' } }),
    ...member('links', {}, { devDependencies: { other: 'file:../declares' } }),
    ...member('refers', { references: [{ path: '../core' }] }),
    ...member('imports', {}, {}, "import type { A } from '@shop/core/sub';"),
    ...member(
      'climbs',
      {},
      {},
      Buffer.from("\uFEFFimport(/* lazy */ '../../core/dist/index.js');", 'utf16le'),
    ),
    ...member('aliases', {}, {}, "import { money } from '~/money';"),
    ...member(
      'based',
      { compilerOptions: { baseUrl: '../..' } },
      {},
      '/// <reference path="../../../types/env.d.ts" />\nimport "shared/round"; <Route path="/" />;',
    ),
    ...member('extends', { extends: '@shop/config/strict.json', include: undefined }),
    ...member('generated', { extends: './.kit/tsconfig.json' }),
  }).stage();
  const names = 'core declares links refers imports climbs aliases based extends generated';
  const projects = Object.fromEntries(
    names.split(' ').map((name) => [name, `packages/${name}/tsconfig.json`]),
  );
  const expected = {
    'packages/core/src/index.ts': 'core declares links refers imports climbs',
    'packages/core/src/added.vue': 'core declares links refers imports climbs',
    'packages/core/README.md': '',
    'packages/declares/src/index.ts': 'declares links',
    'packages/aliases/src/index.ts': 'aliases',
    'packages/aliases/package.json': 'aliases',
    'packages/aliases/vite.config.ts': '',
    'shared/round.ts': 'aliases based',
    'types/env.d.ts': 'based',
    'shared/money.d.ts': 'aliases',
    'shared/unused.ts': '',
    'packages/config/strict.json': 'extends',
    'packages/extends/lib/a.ts': 'extends',
    'packages/extends/src/index.ts': '',
    'packages/generated/routes/a.svelte': 'generated',
    'tsconfig.base.json': 'core declares links refers imports climbs aliases based',
    'pnpm-lock.yaml': names,
    'patches/react.patch': names,
    'docs/package-lock.json': '',
    'Api/A.cs': '',
  };
  const snapshot = await snapshotOf(repo);
  expect(await affected(snapshot, projects, Object.keys(expected))).toEqual(expected);

  const forPackage = {
    'packages/declares/a.css': 'lint',
    'eslint.config.js': 'lint',
    'packages/core/src/index.ts': 'lint',
    'packages/refers/src/index.ts': '',
  };
  expect(await affected(snapshot, { lint: 'packages/declares' }, Object.keys(forPackage))).toEqual(
    forPackage,
  );
});

test('a change affects the .NET projects that read it, and those that depend on them', async () => {
  const project = (body = '') => `<?xml version="1.0"?>\r\n<Project>${body}</Project>`;
  const items = (body) => project(`<ItemGroup>${body}</ItemGroup>`);
  const projects = {
    Core: project(),
    App: items('<ProjectReference Include="..\\core\\CORE.csproj" />'),
    Rooted: items('<ProjectReference Include="$(Src)App\\App.csproj" />'),
    Computed: items(
      "<ProjectReference Include=\"$([MSBuild]::NormalizePath($(Src), 'Core', 'Core.csproj'))\" />",
    ),
    ByFile: items('<Reference Include="X"><HintPath>..\\..\\out\\Lone.dll</HintPath></Reference>'),
    Lone: items('<Compile Remove="../**" /><AdditionalFiles Include="$(Unknown)\\rules.txt" />'),
    Linked: items('<Compile Include="..\\..\\Shared Code\\**\\*.cs" Link="%(Filename).cs" />'),
    Imports: project('<Import Project="..\\..\\build\\gen.targets" />'),
    After: project(),
  };
  const entry = (name, id) =>
    `Project("{9A}") = "${name}", "src\\${name}\\${name}.csproj", "{${id}}"\r\n${
      name === 'After'
        ? '\tProjectSection(ProjectDependencies) = postProject\r\n\t\t{6} = {6}\r\n\tEndProjectSection\r\n'
        : ''
    }EndProject\r\n`;
  const repo = new Repo({
    'All.sln': Object.keys(projects).map(entry).join(''),
    'App.slnx': '<Solution><Folder Name="/a/"><Project Path="src/App/App.csproj" /></Folder></Solution>',
    'ci/Lone.slnf': { solution: { path: '..\\All.sln', projects: ['src\\Lone\\Lone.csproj'] } },
    'Directory.Build.props': project(
      '<PropertyGroup><Src>$(MSBuildThisFileDirectory)src\\</Src></PropertyGroup>',
    ),
    'build/gen.targets': project(
      '<Target Name="G"><Exec Command="node $(MSBuildThisFileDirectory)gen.js" /></Target>',
    ),
    ...Object.fromEntries(
      Object.entries(projects).map(([name, text]) => [`src/${name}/${name}.csproj`, text]),
    ),
    'Opaque/Opaque.csproj': items('<ProjectReference Include="@(Found)" />'),
  }).stage();
  const snapshot = await snapshotOf(repo);
  const { graph } = await reachOf('All.sln', snapshot);
  const nameOf = (path) => path.split('/')[1];
  const builds = (path) => {
    if (!graph.reads(path)) return '';
    const others = graph.unaffectedBy([path])?.projects.map(nameOf);
    return others
      ? Object.keys(projects)
          .filter((name) => !others.includes(name))
          .join(' ')
      : 'all';
  };
  const expected = {
    'src/Core/A.cs': 'Core App Rooted Computed',
    'src/App/New/A.fs': 'App Rooted',
    'src/Rooted/PublicAPI.Shipped.txt': 'Rooted',
    'src/Rooted/AnalyzerReleases.Shipped.md': 'Rooted',
    'src/Rooted/README.md': '',
    'src/Rooted/ClientApp/main.ts': '',
    'src/Imports/ClientApp/main.ts': 'Imports',
    'src/Lone/A.cs': 'ByFile Lone',
    'config/rules.txt': 'ByFile Lone',
    'Shared Code/deep/A.cs': 'Linked After',
    'build/gen.targets': 'Imports',
    'build/gen.js': 'Imports',
    'src/App/Directory.Build.targets': 'Core App Rooted',
    'Directory.Packages.props': 'all',
    'src/.editorconfig': 'all',
    'NuGet.Config': 'all',
    'All.sln': 'all',
    'App.slnx': '',
    'samples/A.cs': '',
  };
  expect(Object.fromEntries(Object.keys(expected).map((path) => [path, builds(path)]))).toEqual(expected);
  const unneeded = graph.unaffectedBy(['src/Rooted/A.cs', 'src/ByFile/A.cs', 'src/After/A.cs']).unneeded;
  expect(unneeded.map(nameOf)).toEqual(['Core', 'App', 'Computed', 'Imports']);

  const entries = {
    slnx: 'App.slnx',
    slnf: 'ci/Lone.slnf',
    app: 'src/App/App.csproj',
    opaque: 'Opaque/Opaque.csproj',
  };
  const byEntry = {
    'src/Core/A.cs': 'slnx app opaque',
    'src/Lone/A.cs': 'slnf opaque',
    'All.sln': 'slnf opaque',
  };
  expect(await affected(snapshot, entries, Object.keys(byEntry))).toEqual(byEntry);
});

test('a command names its project only when it does so plainly', async () => {
  const files = ['All.sln', 'a b/A.csproj', 'two/A.csproj', 'two/B.csproj', 'web/tsconfig.json'];
  const snapshot = { files: async () => files };
  for (const [tool, project] of [
    [{ run: 'dotnet build' }, 'All.sln'],
    [{ run: 'dotnet build -c Release "./a b"' }, 'a b/A.csproj'],
    [{ run: 'msbuild.exe ..\\All.sln /t:Rebuild', cwd: 'two' }, 'All.sln'],
    [{ run: 'dotnet build', cwd: 'two' }, undefined],
    [{ run: 'dotnet build All.sln && dotnet build two/A.csproj' }, undefined],
    [{ run: 'dotnet build $SOLUTION' }, undefined],
    [{ run: 'npx tsc --noEmit', cwd: 'web/' }, 'web/tsconfig.json'],
    [{ run: 'pnpm exec vue-tsc -p web' }, 'web/tsconfig.json'],
    [{ run: 'yarn run tsc -p web' }, 'web/tsconfig.json'],
    [{ run: 'yarn run -TB tsc -p web' }, 'web/tsconfig.json'],
    [{ run: 'yarn tsc', cwd: 'web' }, undefined],
    [{ run: 'tsc -b a b', cwd: 'web' }, undefined],
    [{ run: 'tsc ../main.ts', cwd: 'web' }, undefined],
    [{ run: 'npm run check', project: './' }, ''],
  ])
    expect(await projectOf(toolSchema.parse(tool), snapshot), tool.run).toBe(project);
});

test.skipIf(process.platform === 'win32')(
  'a link gives a changed file a second name, and a moved link can change anything',
  async () => {
    const repo = new Repo({ 'shared/a.ts': '', 'web/keep': '' });
    symlinkSync('../shared', join(repo.root, 'web/lib'));
    expect(await throughLinks(await snapshotOf(repo.stage()), ['shared/a.ts'])).toBeNull();
    repo.commit();
    expect(await throughLinks(await snapshotOf(repo), ['shared/a.ts'])).toEqual([
      'shared/a.ts',
      'web/lib/a.ts',
    ]);
  },
);
