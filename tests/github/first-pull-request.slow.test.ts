import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { packed } from '../support/packages.js';
import { missing } from '../support/programs.js';
import { PROJECT, Repo, scratchFolder } from '../support/repo.js';
import { MARKER, Project } from './support/project.js';
import { bash, machine, readYaml, runSteps } from './support/runner.js';

// Each installs four times and builds as often.
vi.setConfig({ testTimeout: 1_200_000 });

const EXPIRED = '// HACK until 2020-01-01 the old format';

/** Follows one of the README's routes, and gives a clone elsewhere after all else is deleted. */
async function setUpAndClone(files, prepare, route) {
  const author = new Repo(files);
  const [downloads, prefix] = [scratchFolder(), scratchFolder()];
  const tarball = join(downloads, 'pawl-gate.tgz');
  copyFileSync(packed().tarball, tarball);
  const readme = readFileSync(join(PROJECT, 'README.md'), 'utf8');
  const commands = new RegExp(`^npm install ${route} \\S+\\.tgz .*`, 'm').exec(readme)[0];
  const commit = 'git add -A && git commit -qm step';
  const script = [prepare, commit, commands.replace(/\S+\.tgz/, tarball), commit].map(
    (line) => `(${line}\n)`,
  );
  const { status, output } = await bash(script.join('\n'), author.root, machine(prefix));
  expect(status, output).toBe(0);
  // The cache of npm could stand in for a tarball that is gone.
  expect(author.run('git', ['grep', '-lF', basename(downloads)]).stdout).toBe('');

  const elsewhere = scratchFolder();
  author.git('clone', '-q', '.', elsewhere);
  for (const folder of [downloads, prefix, author.root]) rmSync(folder, { recursive: true });
  return Project.of(new Repo({}, elsewhere));
}

function runWorkflow(project, name, event, payload, revision) {
  const { steps } = readYaml(join(project.origin.root, '.github/workflows', name)).jobs.pawl;
  return runSteps(steps, {
    env: project.environment(event, payload, { MSBUILDDISABLENODEREUSE: '1', UseSharedCompilation: 'false' }),
    checkOut: (depth) => project.checkOut(revision, depth),
  });
}

async function expectGuarded(project, { clean, faulty, comments }) {
  const pullRequest = (files) =>
    runWorkflow(project.push(files), 'pawl.yml', 'pull_request', project.payload(), project.merge());
  const green = await pullRequest(clean);
  expect([green.status, project.github.comments], green.output).toEqual([0, []]);
  expect(green.output).not.toMatch(/::warning|::notice|skipped/);

  const red = await pullRequest(faulty);
  const gates = project.github.lineComments.map(({ body }) => /\*\*Pawl\*\* `(\w+)/.exec(body)[1]);
  const found = project.commented.map((place, at) => `${place} ${gates[at]}`);
  expect([red.status, found], red.output).toEqual([1, comments]);

  const scheduled = await runWorkflow(project, 'pawl-schedule.yml', 'schedule', {}, 'topic');
  expect(project.github.issues, scheduled.output).toMatchObject([
    { body: expect.stringContaining('Expired') },
  ]);
}

test('a Node workspace whose types are build output', async () => {
  const compilerOptions = { strict: true, types: [], module: 'nodenext', declaration: true, outDir: 'dist' };
  const tsconfig = { compilerOptions, include: ['src'] };
  const uses =
    "import { fresh, old } from '@shop/lib';\nexport const debt = old();\nexport const fine = fresh();\n";
  const project = await setUpAndClone(
    {
      '.gitignore': 'node_modules\ndist\n',
      '.nvmrc': `${process.versions.node}\n`,
      'package.json': {
        name: 'shop',
        private: true,
        workspaces: ['packages/*'],
        scripts: { build: 'npm run build --workspaces --if-present', lint: 'eslint .' },
        devDependencies: { eslint: '9.39.1', typescript: '5.9.3' },
      },
      'eslint.config.mjs': "export default [{ ignores: ['**/dist'] }, { rules: { 'no-var': 'warn' } }];\n",
      'packages/lib/package.json': {
        name: '@shop/lib',
        version: '1.0.0',
        main: 'dist/index.js',
        scripts: { build: 'tsc' },
      },
      'packages/lib/tsconfig.json': tsconfig,
      'packages/lib/src/index.ts':
        'export const fresh = () => 1;\n/** @deprecated Use fresh. */\nexport function old() {\n  return 1;\n}\n',
      'packages/app/package.json': {
        name: '@shop/app',
        version: '1.0.0',
        dependencies: { '@shop/lib': '*' },
      },
      'packages/app/tsconfig.json': tsconfig,
      'packages/app/src/index.ts': uses,
      'tools/seed.js': 'export var debt = 1;\n',
    },
    'npm install && npm run build',
    '--save-dev',
  );
  await expectGuarded(project, {
    clean: { 'packages/app/src/index.ts': `${uses}export const more = fresh();\n` },
    faulty: {
      'packages/app/src/index.ts': `${uses}${MARKER}\n${EXPIRED}\nexport const more = old() + 1;\n`,
      'tools/seed.js': 'export var debt = 1;\nexport var more = 2;\n',
    },
    comments: [
      'packages/app/src/index.ts:4 markers',
      'packages/app/src/index.ts:5 bombs',
      'packages/app/src/index.ts:6 deprecated',
      'tools/seed.js:2 warnings',
    ],
  });
});

test.skipIf(missing('dotnet'))('a .NET solution with a ClientApp', async () => {
  const orders = (...body) =>
    [
      'public class Orders',
      '{',
      '    [System.Obsolete("Use Ship.")] void Send() { }',
      '    public void Ship()',
      '    {',
      '        Send();',
      ...body,
      '    }',
      '}',
      '',
    ].join('\n');
  const client = "import { EMPTY } from 'rxjs';\nexport const nothing = EMPTY;\n";
  const project = await setUpAndClone(
    {
      '.gitignore': 'node_modules\nbin\nobj\n',
      'Web/Orders.cs': orders(),
      'Web/ClientApp/package.json': {
        private: true,
        dependencies: { rxjs: '7.8.2' },
        devDependencies: { typescript: '5.9.3' },
      },
      'Web/ClientApp/tsconfig.json': {
        compilerOptions: { strict: true, types: [], module: 'nodenext' },
        include: ['src'],
      },
      'Web/ClientApp/src/main.ts': client,
      'Web/Web.csproj': `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
        <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
        <DefaultItemExcludes>$(DefaultItemExcludes);ClientApp/**</DefaultItemExcludes>
      </PropertyGroup></Project>`,
    },
    'dotnet new sln --name Shop && dotnet sln add Web && cd Web/ClientApp && npm install',
    '--global',
  );
  await expectGuarded(project, {
    clean: { 'Web/Orders.cs': orders('        System.Console.WriteLine();') },
    faulty: {
      'Web/Orders.cs': orders(MARKER, EXPIRED, '        this.Send();', '        int unused;'),
      'Web/ClientApp/src/main.ts': `${client}export const later = nothing.toPromise();\n`,
    },
    comments: [
      'Web/ClientApp/src/main.ts:3 deprecated',
      'Web/Orders.cs:7 markers',
      'Web/Orders.cs:8 bombs',
      'Web/Orders.cs:9 deprecated',
      'Web/Orders.cs:10 warnings',
    ],
  });
});
