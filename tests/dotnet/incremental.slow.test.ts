import { cpSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { missing } from '../support/programs.js';
import { PROJECT, Repo, scratchFolder } from '../support/repo.js';
import { described, FRAMEWORK, IGNORED, project } from './support.js';

const accept = (repo) => expect(repo.pawl('baseline', '--accept', '--reason', 'legacy').status).toBe(0);

describe.skipIf(missing('dotnet'))('a plain `dotnet build`', () => {
  test('the example passes, and its guards satisfy CA1062', () => {
    const root = scratchFolder();
    cpSync(join(PROJECT, 'examples/csharp'), root, {
      recursive: true,
      filter: (path) => !/[\\/](?:bin|obj)$/.test(path),
    });
    const repo = new Repo({}, root);
    const result = repo.json('check');
    expect([result.status, described(result)]).toEqual([
      0,
      ['Orders.cs:10 deprecated/CS0618', 'Orders.cs:10 warnings/CA1062', 'Orders.cs:17 warnings/CS8602'],
    ]);

    repo.commit();
    const guarded = repo.read('Orders.cs');
    repo.stage({ 'Orders.cs': guarded.replace(/ *Guard\.Required.*\n/, '') });
    repo.write({ 'Orders.cs': guarded, 'Draft.cs': 'does not compile' });
    expect(repo.json('check', '--staged')).toMatchObject({ status: 1, blocking: ['Orders.cs:22'] });
    // The build of the staged content must not pass for a build of what is back on disk.
    expect(repo.write({ 'Draft.cs': null }).json('check').status).toBe(0);
  });

  test('is right when the build is up to date, for every project and target framework', () => {
    const library = (attribute) => `public class L { ${attribute} public static void Old() { int unused; } }`;
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { tools: { build: { run: 'dotnet build App' } } },
      'Lib/Lib.csproj': project(),
      'Lib/L.cs': library(''),
      'App/App.csproj': project(`<TargetFrameworks>${FRAMEWORK};${FRAMEWORK}-browser</TargetFrameworks>`, [
        '../Lib/Lib.csproj',
      ]),
      'App/A.cs': 'class A {\n void M() { L.Old(); int a; }\n#if BROWSER\n void N() { int b; }\n#endif\n}',
    });
    repo.commit();
    accept(repo);
    const output = join(repo.root, 'Lib/obj/Debug');
    const compiledAt = () => statSync(join(output, readdirSync(output)[0], 'Lib.dll')).mtimeMs;
    const before = compiledAt();
    const replayed = repo.json('check');
    expect([replayed.baselined, replayed.fixed]).toEqual([['App/A.cs:2', 'App/A.cs:4', 'Lib/L.cs:1'], {}]);
    expect(compiledAt()).toBe(before);

    // The user builds first, which leaves nothing for the hook's build to do.
    repo.stage({ 'Lib/L.cs': library('[System.Obsolete]') });
    const { mtime } = statSync(join(repo.root, 'Lib/L.cs'));
    utimesSync(join(repo.root, 'Lib/L.cs'), mtime, mtime);
    expect(repo.run('dotnet', ['build', 'App']).status).toBe(0);
    expect(repo.json('check', '--staged')).toMatchObject({ status: 1, blocking: ['App/A.cs:2'] });

    repo.write({ 'Lib/L.cs': 'public class L { public static void Old() { } }' });
    // New content under the old time, which MSBuild alone would take for no change.
    utimesSync(join(repo.root, 'Lib/L.cs'), mtime, mtime);
    expect(repo.json('check')).toMatchObject({ status: 0, fixed: { warnings: 1 } });
  });

  test('a failed compile is exit 2, a warning made an error is exit 1, and neither fixes anything', () => {
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { tools: { build: { run: 'dotnet build --no-incremental', format: 'msbuild' } } },
      'A.csproj': project('<WarningsAsErrors>CS0219</WarningsAsErrors>'),
      'A.cs': 'class A { void M() { int unused; } }',
    });
    repo.accept();
    const broken = repo.write({ 'A.cs': 'class A { Missing m; }' }).json('check');
    expect([broken.status, broken.fixed, broken.errors]).toEqual([
      2,
      {},
      [expect.stringContaining('A.cs:1:11: CS0246')],
    ]);
    const promoted = repo.write({ 'A.cs': 'class A { void M() { int a = 1; } }' }).json('check');
    expect([promoted.status, promoted.fixed, described(promoted)]).toEqual([
      1,
      {},
      ['A.cs:1 warnings/CS0219'],
    ]);
  });

  test('the hook restores whenever a project or its assets have changed', () => {
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { tools: { build: { run: 'dotnet build App' } } },
      'App/App.csproj': project(),
      'App/A.cs': 'class A { }',
      'Lib/Lib.csproj': project(),
      'Lib/L.cs': 'public class L { void M() { int unused; } }',
    });
    repo.accept();
    repo.stage({ 'App/App.csproj': project('', ['../Lib/Lib.csproj']) });
    expect(repo.json('check', '--staged').blocking).toEqual(['Lib/L.cs:1']);
    repo.write({ 'Lib/obj/project.assets.json': null });
    expect(repo.json('check', '--staged').blocking).toEqual(['Lib/L.cs:1']);
  });

  test('a skipped compile that Pawl cannot replay is exit 2', () => {
    const repo = new Repo({
      ...IGNORED,
      'pawl.json': { tools: { build: { run: 'dotnet build' } } },
      'A.csproj': project(
        '<CustomAfterMicrosoftCSharpTargets>own.targets</CustomAfterMicrosoftCSharpTargets>',
      ),
      'A.cs': 'class A { void M() { int unused; } }',
    });
    accept(repo);
    expect(repo.json('check')).toMatchObject({
      status: 2,
      errors: [expect.stringContaining('--no-incremental')],
    });
  });
});
