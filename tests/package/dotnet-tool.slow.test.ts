// The .NET tool as a team without Node gets it: packed, installed outside the checkout, and driven by real commits.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { installedGlobally } from '../support/packages.ts';
import { missing } from '../support/programs.ts';
import { ENV, PROJECT, Repo, scratchFolder } from '../support/repo.ts';

const FEED = join(inject('runFolder'), 'nuget-feed');
const GLOBAL_HOME = join(inject('runFolder'), 'home-of-the-global-tool');
const BIN = join(inject('runFolder'), 'bin-without-node');
const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));

const LIBRARY =
  '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>\n';
const SOLUTION = {
  '.gitignore': 'bin/\nobj/\n',
  'Shop.slnx': '<Solution><Project Path="A/A.csproj" /><Project Path="B/B.csproj" /></Solution>\n',
  'A/A.csproj': LIBRARY,
  'A/A.cs': 'public class A { [System.Obsolete("Use New.")] public static int Old() => 1; }\n',
  'B/B.csproj': LIBRARY,
  'B/Directory.Build.targets': '<Project>\r\n</Project>\r\n',
};

const nugetConfig = (feed) =>
  `<configuration><packageSources><clear /><add key="team" value="${feed}" /></packageSources></configuration>\n`;

/** Someone with a home folder of their own, no Node on PATH and an empty feed. */
function person() {
  const home = new Repo({}, scratchFolder()).write({ '.nuget/NuGet/NuGet.Config': nugetConfig(BIN) }).root;
  const env = {
    ...Object.fromEntries(
      Object.keys(ENV).map((key) => [key, /^(?:DOTNET|GIT)_/.test(key) ? ENV[key] : undefined]),
    ),
    HOME: home,
    DOTNET_CLI_HOME: home,
    PATH: [BIN, join(home, '.dotnet/tools')].join(delimiter),
    MSBUILDDISABLENODEREUSE: '1',
    npm_config_offline: 'true',
  };
  const run = (repo, line, more = {}) => repo.run('/bin/sh', ['-c', line], { env: { ...env, ...more } });
  const succeed = (repo, line, more = {}) => {
    const { status, output } = run(repo, line, more);
    expect(status, output).toBe(0);
    return output;
  };
  const commit = (repo, files) => {
    const outcome = run(repo.stage(files), 'git commit -m change');
    repo.git('reset', '-q', '--hard');
    return outcome;
  };
  /** The first to ask installs the global tool, and the others get a link to that. */
  const getGlobalTool = (repo) => {
    if (!existsSync(GLOBAL_HOME)) {
      mkdirSync(GLOBAL_HOME);
      succeed(repo, `dotnet tool install --global pawl-gate --source ${FEED}`, {
        DOTNET_CLI_HOME: GLOBAL_HOME,
      });
    }
    mkdirSync(join(home, '.dotnet'), { recursive: true });
    symlinkSync(join(GLOBAL_HOME, '.dotnet/tools'), join(home, '.dotnet/tools'));
  };
  return { home, run, succeed, commit, getGlobalTool };
}

function cloneOf(repo) {
  const root = join(scratchFolder(), "it's a clone (2), b");
  repo.git('clone', '-q', '.', root);
  return new Repo({}, root);
}

// A build as far as the point at which the import acts.
const prepare = (project) => `dotnet msbuild ${project} -t:PrepareForBuild -v:d`;
const hasHook = (repo) => existsSync(join(repo.root, '.git/hooks/pre-commit'));
const MARKED = { 'notes.txt': 'NOCHECKIN, says `pawl check`\n' };

describe.skipIf(missing('dotnet') || process.platform === 'win32')(
  'the .NET tool',
  { timeout: 1_200_000 },
  () => {
    beforeAll(() => {
      execFileSync(process.execPath, ['scripts/dotnet-tool/pack.js', '--output', FEED], {
        cwd: PROJECT,
        env: ENV,
      });
      mkdirSync(BIN);
      const programs = ENV.PATH.split(delimiter)
        .filter((folder) => existsSync(folder) && !folder.includes('node_modules'))
        .flatMap((folder) => readdirSync(folder).map((name) => [name, join(folder, name)]));
      for (const [name, path] of new Map(programs.reverse()))
        if (!/^(?:node|nodejs|npm|npx|corepack|pawl|dotnet-pawl)$/.test(name))
          symlinkSync(path, join(BIN, name));
    }, 1_200_000);

    test('installed locally, it guards commits, and a teammate’s after their first build', () => {
      const [first, repo] = [person(), new Repo({ ...SOLUTION, 'nuget.config': nugetConfig(FEED) })];
      repo.commit();
      expect(first.run(repo, 'command -v node').status).not.toBe(0);
      const offer = first.succeed(repo, `dotnet tool install pawl-gate --source ${FEED} && dotnet pawl init`);
      expect(offer).toContain('"dotnet pawl init --attach"');
      expect(existsSync(join(repo.root, 'Directory.Build.targets'))).toBe(false);
      expect(first.succeed(repo, 'dotnet pawl init --attach')).toMatch(/ guarded +hooks in other clones/);
      first.succeed(repo.stage(), 'git commit -m "Adopt Pawl"');
      const obsolete = first.commit(repo, { 'A/Use.cs': 'class Use { int x = A.Old(); }\n' });
      expect(obsolete.output).toMatch(
        /A\/Use\.cs:1:\d+: error: .*CS0618[^]* {2}dotnet pawl baseline --accept/,
      );
      expect(obsolete.status).toBe(1);

      const [mate, clone] = [person(), cloneOf(repo)];
      mate.succeed(clone, prepare('A'), { CI: 'true' });
      expect(hasHook(clone)).toBe(false);
      const built = mate.succeed(clone, 'dotnet build -warnaserror -v:d');
      expect(built.match(/Pawl now guards/g)).toHaveLength(1);
      expect(built.includes('attach.targets')).toBe(true);
      expect(clone.git('status', '--porcelain')).toBe('');
      expect(clone.git('config', 'pawl.node')).toContain(mate.home);
      expect(mate.commit(clone, MARKED)).toMatchObject({
        status: 1,
        output: expect.stringContaining('[markers/'),
      });
      mate.succeed(clone.stage({ 'B/B.cs': 'public class B { }\n' }), 'git commit -m clean');
      expect(mate.succeed(clone, prepare('B')).includes('attach.targets')).toBe(false);

      const linked = join(scratchFolder(), 'linked');
      clone.git('worktree', 'add', '-q', linked);
      const startsAttach = () => mate.succeed(clone, prepare(`${linked}/B`)).includes('Pawl now guards');
      expect([startsAttach(), startsAttach()]).toEqual([true, false]);

      // A version that no feed has is never passed over in silence.
      const manifest = clone.read('dotnet-tools.json').replace(version, '999.0.0');
      const behind = mate.commit(clone, { ...MARKED, 'dotnet-tools.json': manifest });
      expect(behind.output).toMatch(/could not restore version 999\.0\.0[^]*\[markers\//);

      rmSync(join(clone.root, '.git'), { recursive: true });
      expect(mate.succeed(clone, prepare('B'))).not.toMatch(/attach\.targets|PAWL001|Pawl now/);
    });

    test('installed globally, it carries a compiler and the licences, and names its own command', () => {
      const [user, repo] = [
        person(),
        new Repo({ 'api.ts': '/** @deprecated */\nexport function old() {}\n' }),
      ];
      repo.commit({ 'package.json': { name: 'app', private: true } });
      user.getGlobalTool(repo);
      user.succeed(repo, 'dotnet pawl init');
      user.succeed(repo.stage(), 'git commit -m "Adopt Pawl"');
      const { status, output } = user.commit(repo, {
        ...MARKED,
        'use.ts': "import { old } from './api';\nold();\n",
      });
      expect(output).toMatch(/1 \| NOCHECKIN, says `pawl check`[^]*use\.ts:2:1: error: .*\[deprecated\//);
      expect(status).toBe(1);

      const said = user.run(
        repo,
        'dotnet-pawl --help; for c in init doctor check baseline list bomb parse github; do sh .pawl/pawl $c --help; done; dotnet-pawl nonsense; sh .pawl/pawl check --tighten --base main',
      ).output;
      expect(said).toMatch(
        /Usage: dotnet pawl baseline[^]*See dotnet pawl --help[^]*Run `dotnet pawl baseline`/,
      );
      expect(said.match(/^.*(?<!dotnet )\bpawl [a-z-].*$/gm)).toBeNull();

      const folder = dirname(repo.git('config', 'pawl.node'));
      const licences = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
        /LICENSE/.test(path),
      );
      expect(licences.sort()).toEqual([
        'LICENSE',
        'LICENSE-node.txt',
        'dist/LICENSES.txt',
        `node_modules/@typescript/typescript-${process.platform}-${process.arch}/LICENSE`,
        'node_modules/husky/LICENSE',
        'node_modules/typescript/LICENSE',
      ]);

      // An update removes the recorded folder.
      for (const key of ['pawl.node', 'pawl.path']) repo.git('config', key, '/gone');
      expect(user.commit(repo, MARKED).output).toContain('[markers/');
      expect(dirname(repo.git('config', 'pawl.node'))).toBe(folder);
    });

    test('without a feed, the workflow runs from the copy, and a teammate is told the way out', () => {
      const [first, repo] = [person(), new Repo({ ...SOLUTION, 'nuget.config': nugetConfig(BIN) })];
      repo.commit();
      first.getGlobalTool(repo);
      expect(first.succeed(repo, 'dotnet pawl init --attach')).toContain('No tool manifest names');
      expect(existsSync(join(repo.root, 'dotnet-tools.json'))).toBe(false);
      // The starter knows where systems keep Node, which this teammate is to lack.
      repo.commit({ '.pawl/pawl': repo.read('.pawl/pawl').replaceAll('/bin/node', '/bin/no-node') });

      const [mate, clone] = [person(), cloneOf(repo)];
      const built = mate.succeed(clone, 'dotnet build -warnaserror -p:MSBuildWarningsNotAsErrors=NU1901');
      expect(built).toMatch(/warning PAWL001: Pawl does not guard .* dotnet tool install --global pawl-gate/);
      expect(built).toContain('1 Warning(s)');
      expect(hasHook(clone)).toBe(false);
      mate.getGlobalTool(clone);
      mate.succeed(clone, prepare('A'));
      expect(mate.commit(clone, MARKED).output).toContain('[markers/');

      const runner = cloneOf(repo).write({ 'A/Use.cs': 'class Use { int x = A.Old(); }\n' });
      const [, copy] = /run: npm install --global --ignore-scripts (.*)/.exec(
        runner.read('.github/workflows/pawl.yml'),
      );
      const pawl = join(installedGlobally(join(runner.root, copy)), 'bin/pawl');
      const verdict = runner.run(pawl, ['check'], { env: { GITHUB_EVENT_NAME: 'push' } });
      expect(verdict.output).toMatch(/CS0618[^]* {2}dotnet pawl baseline --accept/);
    });
  },
);
