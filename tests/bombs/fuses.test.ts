import { describe, expect, test } from 'vitest';
import { check as checkInProcess } from '../../src/check/check.js';
import { ENV, NOW, Repo } from '../support/repo.js';
import { check } from './support.js';

const todos = (conditions) => conditions.map((condition) => `// TODO [${condition}]: tidy\n`).join('');

/** The conditions of `path` that block, and those that cannot be checked. */
function outcomes(files, path, conditions) {
  const { findings } = check(new Repo({ ...files, [path]: todos(conditions) }));
  const having = (rule) =>
    findings.filter((found) => found.rule === rule).map(({ line }) => conditions[line - 1]);
  return { met: having('condition-met'), unchecked: having('unchecked') };
}

describe('conditions on a manifest', () => {
  test('the nearest package.json answers', () => {
    const files = {
      'package.json': { version: '9.0.0', dependencies: { outer: '1' } },
      'app/package.json': {
        version: '2.1.0-rc.1',
        engines: { node: '^22.1 || >=20.19' },
        dependencies: { react: '^18.2.0', '@scope/x': '~3.0', alias: 'npm:other@4', local: 'workspace:*' },
        devDependencies: { vitest: '>=1.5 <5' },
      },
      'app/src/package.json': { type: 'module' },
    };
    const met = [
      '>=2',
      '>1',
      '+react',
      '+vitest',
      '-outer',
      'react@>=18',
      '@scope/x@>=3',
      'alias@>3',
      'engine:node@>=20',
    ];
    const waiting = [
      '>=2.1.0',
      '>2',
      '+outer',
      '-react',
      'react@>18',
      'vitest@>=2',
      'absent@>=1',
      'engine:node@>=22',
    ];
    const unchecked = ['local@>=1', 'engine:bun@>=1'];
    expect(outcomes(files, 'app/src/a.ts', [...met, ...waiting, ...unchecked])).toEqual({ met, unchecked });
  });

  test('a .NET project answers, with central versions, properties and packages.config', () => {
    const files = {
      'Directory.Build.props':
        '<Project><PropertyGroup><VersionPrefix>3.1.0.7</VersionPrefix><Ef>8.0.*</Ef></PropertyGroup></Project>',
      'Directory.Packages.props':
        '<Project><ItemGroup><PackageVersion Include="Serilog" Version="4.0.0" /><PackageVersion Include="Unused" Version="1.0" /></ItemGroup></Project>',
      'App/App.csproj': `\ufeff<Project><ItemGroup>
        <PackageReference Include="Serilog" />
        <PackageReference Version="$(Ef)" Include="Ef.Core" />
        <PackageReference Include="Polly"><Version>[7.2,8)</Version></PackageReference>
        <PackageReference Include="Vague" Version="$(Elsewhere)" />
        <!-- <PackageReference Include="Gone" Version="1" /> -->
      </ItemGroup></Project>`,
      'App/packages.config': '<packages><package id="log4net" version="2.0.8" /></packages>',
      'App/Web/package.json': { version: '0.1.0' },
    };
    const met = [
      '>=3',
      '+serilog',
      'Serilog@>=4',
      'Ef.Core@>=8',
      'Polly@>=7.2',
      '-Gone',
      '-Unused',
      'log4net@>=2.0.8.0',
    ];
    const waiting = ['>=4', '-Serilog', '+Unused', 'Polly@>=8'];
    expect(outcomes(files, 'App/Web/A.cs', [...met, ...waiting, 'Vague@>=1'])).toEqual({
      met,
      unchecked: ['Vague@>=1'],
    });
  });

  test('with no manifest it is a notice, and with a broken one Pawl cannot decide', () => {
    const repo = new Repo({ 'a.ts': todos(['-react']) });
    expect(check(repo)).toMatchObject({ status: 0, rules: ['a.ts:1 unchecked'] });
    repo.write({ 'package.json': '{ "name": ' });
    expect(check(repo)).toMatchObject({
      status: 2,
      errors: [expect.stringMatching(/^package\.json: .* not valid JSON/)],
    });
  });

  test('a change to the manifest alone answers for the bombs it sets off, and no others', () => {
    const repo = new Repo();
    const base = repo.commit({
      'pawl.json': { gates: { bombs: { scope: 'changed' } } },
      'package.json': { dependencies: { react: '17' } },
      'src/a.ts': `${todos(['+react', 'react@>=18'])}// HACK until 2020-01-01\n`,
    });
    repo.stage({ 'package.json': { dependencies: { react: '18' } } });
    repo.write({ 'package.json': { dependencies: { react: '16' } } });
    const { findings } = check(repo, '--staged');
    expect(findings).toMatchObject([
      { line: 2, status: 'blocking', message: expect.stringContaining('has react at 18') },
    ]);
    repo.git('commit', '-qm', 'upgrade');
    expect(check(repo, '--base', base).blocking).toEqual(['src/a.ts:2']);
  });
});

describe('issues', () => {
  const files = {
    'a.ts': ['#1', '#1', '#2', 'https://git.example.com/org/repo/issues/3']
      .map((issue) => `// HACK until ${issue}\n`)
      .join(''),
  };

  test('outside pawl github each is a notice', () => {
    expect(check(new Repo(files))).toMatchObject({
      status: 0,
      notices: ['a.ts:1', 'a.ts:2', 'a.ts:3', 'a.ts:4'],
    });
  });

  test('a closed one blocks, an open one is silent, and each is asked about once', async () => {
    const asked = [];
    const answers = {
      1: { state: 'closed' },
      2: { state: 'open' },
      3: { state: 'unknown', why: 'another host' },
    };
    const issueState = async (issue) => (asked.push(issue), answers[issue.number]);
    const host = { cwd: new Repo(files).root, env: ENV, now: new Date(NOW), progress: () => () => {} };
    const { findings } = await checkInProcess({ gates: ['bombs'], issueState }, host);
    expect(findings.map(({ line, status }) => `${line} ${status}`)).toEqual([
      '1 blocking',
      '2 blocking',
      '4 notice',
    ]);
    expect(findings[2].message).toContain('another host');
    expect(asked).toEqual([
      { number: 1 },
      { number: 2 },
      { number: 3, host: 'git.example.com', repository: 'org/repo' },
    ]);
  });
});

test('the preset undated-todo goes by the tags and the dialect of the bombs gate', () => {
  const comments = ['TODO: 2030-01-01 tidy', 'DEBT until 2030-01-01', 'DEBT: tidy', 'TODO: tidy'];
  const undated = (bombs) =>
    new Repo({
      'pawl.json': { gates: { bombs, patterns: { presets: ['undated-todo'] } } },
      'a.ts': comments.map((words) => `// ${words}\n`).join('\n'),
    }).json('check', '--gate', 'patterns', '--now', NOW).blocking;
  expect(undated({})).toEqual(['a.ts:1', 'a.ts:7']);
  expect(undated({ tags: ['DEBT', 'to-be-done'], dateAfterTag: true })).toEqual(['a.ts:5', 'a.ts:7']);
});
