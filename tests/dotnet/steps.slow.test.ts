import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { missing } from '../support/programs.js';
import { Repo, scratchFolder } from '../support/repo.js';
import { FRAMEWORK, project } from './support.js';

/** An incremental target that warns, at a line of source, when the file named after it says "bad". */
const step = (code, when, word = 'bad') => `
  <Target Name="${code}" ${when} Inputs="${code}.txt" Outputs="bin/${code}.stamp">
    <Exec Command="echo &quot;$(MSBuildProjectDirectory)/A.cs(1,1): warning ${code}: No.&quot;" Condition="$([System.IO.File]::ReadAllText('${code}.txt')) == '${word}'" />
    <MakeDir Directories="bin" />
    <Touch Files="bin/${code}.stamp" AlwaysCreate="true" />
  </Target>`;

const CODES = ['OLD1', 'OUT1', 'OWN1', 'PKG1', 'SDK1'];
const saying = (word) => Object.fromEntries(CODES.map((code) => [`${code}.txt`, word]));

test.skipIf(missing('dotnet'))(
  'the steps of a package, an SDK, an ignored import, an outer build and the project say what a clean build would',
  () => {
    const feed = scratchFolder();
    const packed = new Repo({
      'Lint.csproj': project().replace(
        '<ItemGroup>',
        '<ItemGroup><None Include="Lint.targets" Pack="true" PackagePath="build" /><None Include="Sdk.*" Pack="true" PackagePath="Sdk" />',
      ),
      'Lint.targets': `<Project>${step('PKG1', 'BeforeTargets="CoreCompile"')}</Project>`,
      'Sdk.props': '<Project />',
      'Sdk.targets': `<Project>${step('SDK1', 'BeforeTargets="CoreCompile"')}</Project>`,
    });
    expect(packed.run('dotnet', ['pack', '-o', join(feed, 'feed')]).status).toBe(0);
    const app = (word) =>
      project(`<TargetFrameworks>${FRAMEWORK}</TargetFrameworks><AnalysisMode>Recommended</AnalysisMode>`)
        .replace(
          '<ItemGroup>',
          '<Sdk Name="Lint" Version="1.0.0" /><Import Project="packages\\Old.targets" /><ItemGroup><PackageReference Include="Lint" Version="1.0.0" />',
        )
        .replace(
          '</Project>',
          () =>
            `${step('OUT1', 'AfterTargets="DispatchToInnerBuilds"')}${step('OWN1', 'BeforeTargets="CoreCompile"', word)}</Project>`,
        );
    const repo = new Repo({
      '.gitignore': 'bin/\nobj/\npackages/\n',
      'packages/Old.targets': `<Project>${step('OLD1', 'BeforeTargets="CoreCompile"')}</Project>`,
      'pawl.json': { edition: 2, tools: { build: { run: 'dotnet build' } } },
      'nuget.config': `<configuration><config><add key="globalPackagesFolder" value="${join(feed, 'packages')}" /></config><packageSources><clear /><add key="f" value="${join(feed, 'feed')}" /></packageSources></configuration>`,
      'A.csproj': app('bad'),
      'A.cs': 'public class A { }',
      ...saying('bad'),
    });
    const said = (files = {}) => {
      const { findings, errors } = repo.write(files).json('check', '--gate', 'warnings');
      return [...errors, ...findings.map(({ rule }) => rule).sort()];
    };

    expect(repo.run('dotnet', ['build']).status).toBe(0);
    expect(said()).toEqual(['CA1050', ...CODES]);
    expect(said(saying('good'))).toEqual(['CA1050']);
    // An analyzer's warning is the compiler's, and is repeated from the record.
    const builtAt = () => statSync(join(repo.root, 'bin/OWN1.stamp')).mtimeMs;
    const before = builtAt();
    expect([said(), builtAt()]).toEqual([['CA1050'], before]);
    expect(said({ 'A.csproj': app('good') })).toEqual(['CA1050', 'OWN1']);
  },
);
