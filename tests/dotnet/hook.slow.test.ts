import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { missing } from '../support/programs.js';
import { Repo, scratchFolder } from '../support/repo.js';
import { IGNORED, project } from './support.js';

const rules = ({ findings }, status) =>
  findings
    .filter((found) => found.status === status)
    .map(({ rule }) => rule)
    .sort();
const resources = (...names) =>
  `<root><resheader name="resmimetype"><value>text/microsoft-resx</value></resheader><resheader name="version"><value>2.0</value></resheader>${names.map((name) => `<data name="${name}"><value>x</value></data>`).join('')}</root>`;

describe.skipIf(missing('dotnet'))('a .NET build in the hook', () => {
  test('takes in the touched projects and their dependents, also one added since the policy was written', () => {
    const root = join(scratchFolder(), "it's (x86) & co");
    mkdirSync(root);
    const names = ['Core', 'Data', 'Web', 'Other'];
    const solution = names.map(
      (name, index) =>
        `Project("{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}") = "${name}", "${name}\\${name}.csproj", "{0000000${index}-0000-0000-0000-000000000000}"\nEndProject`,
    );
    const settings = names.flatMap((_, index) =>
      ['ActiveCfg', 'Build.0'].map(
        (key) => `{0000000${index}-0000-0000-0000-000000000000}.Debug|Any CPU.${key} = Debug|Any CPU`,
      ),
    );
    const data = (attribute) => `public class D { ${attribute} public static void Old() { } }`;
    const repo = new Repo(
      {
        ...IGNORED,
        'pawl.json': { tools: { build: { run: 'dotnet build All.sln', files: ['Core/**/*.cs'] } } },
        'All.sln': [
          'Microsoft Visual Studio Solution File, Format Version 12.00',
          ...solution,
          'Global\nGlobalSection(SolutionConfigurationPlatforms) = preSolution\nDebug|Any CPU = Debug|Any CPU\nEndGlobalSection',
          'GlobalSection(ProjectConfigurationPlatforms) = postSolution',
          ...settings,
          'EndGlobalSection\nEndGlobal',
        ].join('\n'),
        'Directory.Solution.props':
          '<Project><Target Name="Own" BeforeTargets="Build"><Touch Files="$(MSBuildThisFileDirectory).git/own" AlwaysCreate="true" /></Target></Project>',
        'Core/Core.csproj': project(),
        'Core/C.cs': 'class C { void M() { int unused; } }',
        'Data/Data.csproj': project('', ['../Core/Core.csproj']),
        'Data/D.cs': data(''),
        'Web/Web.csproj': project('', ['../Data/Data.csproj']),
        'Web/W.cs': 'class W { void M() => D.Old(); }',
        'Other/Other.csproj': project(),
        'Other/O.cs': 'class O { void M() { int unused; } }',
      },
      root,
    );
    repo.git('remote', 'add', 'origin', 'https://github.com/example/shop.git');
    repo.commit();
    repo.accept();
    expect(repo.read('pawl.baseline')).toMatch(/\.NET SDK \d/);
    const times = () =>
      names.map((name) => {
        const output = join(root, name, 'obj/Debug');
        return statSync(join(output, readdirSync(output)[0], `${name}.dll`)).mtimeMs;
      });
    const compiledBy = (work) => {
      const before = times();
      const result = work();
      return {
        ...result,
        compiled: times().flatMap((time, index) => (time === before[index] ? [] : names[index])),
      };
    };

    // HEAD has moved since the last build.
    expect(compiledBy(() => repo.json('check'))).toMatchObject({ status: 0, compiled: [] });
    // Building Other would fail.
    repo
      .stage({ 'Data/D.cs': data('[System.Obsolete]') })
      .write({ 'Other/obj/Other.csproj.broken.targets': '<', '.git/own': null });
    const result = compiledBy(() => repo.json('check', '--staged'));
    expect(result).toMatchObject({ status: 1, blocking: ['Web/W.cs:1'], compiled: ['Data', 'Web'] });
    expect([result.fixed, repo.read('.git/own')]).toEqual([{}, '']);
  });

  test("sees every incremental step's warnings, whoever built last", () => {
    const step = `<Target Name="Lint" BeforeTargets="CoreCompile" Inputs="rules.txt" Outputs="$(MSBuildThisFileDirectory)bin/lint.stamp">
      <Warning Code="LINT1" Text="Bad rules." Condition="$([System.IO.File]::ReadAllText('rules.txt')) == 'bad'" />
      <Touch Files="bin/lint.stamp" AlwaysCreate="true" />
    </Target>
    <Target Name="Kept" BeforeTargets="CoreCompile" Inputs="@(Compile)" Outputs="rules.txt;%(Filename).x;|%(Compile.Identity)|;@(Compile->'$(OutDir)%(Filename).y')" />
    <ItemGroup><None Include="extra/*" Pack="true" PackagePath="extra" /></ItemGroup></Project>`;
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { tools: { build: { run: 'dotnet build' } } },
      'A.csproj': project('<GeneratePackageOnBuild>true</GeneratePackageOnBuild>').replace(
        '</Project>',
        step,
      ),
      'A.cs': 'class A { }',
      'S.resx': resources('a'),
      'rules.txt': 'good',
    });
    repo.accept();
    const hookAfterOwnBuild = (files) => {
      expect(repo.stage(files).run('dotnet', ['build']).status).toBe(0);
      return repo.json('check', '--staged');
    };
    repo.run('dotnet', ['build']);
    repo.json('check');
    expect(rules(hookAfterOwnBuild({ 'extra/x.dll': 'x', 'rules.txt': 'bad' }), 'blocking')).toEqual([
      'LINT1',
      'NU5100',
    ]);
    expect(statSync(join(repo.root, 'rules.txt')).mtime.getFullYear()).toBeGreaterThan(2001);
    const all = ['LINT1', 'MSB3568', 'NU5100'];
    expect(rules(hookAfterOwnBuild({ 'S.resx': resources('a', 'a') }), 'blocking')).toEqual(all);

    // A policy of the first edition is not turned red by what was there before this release first looked.
    repo.commit();
    rmSync(join(repo.root, '.git/pawl/dotnet'), { recursive: true });
    expect(rules(repo.json('check'), 'notice')).toEqual(all);
    repo.accept();
    const result = repo.stage({ 'A.cs': 'class B { }', 'rules.txt': 'good' }).json('check');
    expect([rules(result, 'baselined'), result.fixed]).toEqual([['MSB3568', 'NU5100'], { warnings: 1 }]);
  });
});
