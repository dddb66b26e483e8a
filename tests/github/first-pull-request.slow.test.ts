import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { packed } from '../support/packages.js';
import { missing } from '../support/programs.js';
import { PROJECT, Repo, scratchFolder } from '../support/repo.js';
import { MARKER, Project } from './support/project.js';
import { bash, machine, readYaml, runSteps } from './support/runner.js';

// Each installs several times, and builds as often.
vi.setConfig({ testTimeout: 1_200_000 });

// Checking the browser's types would be most of the compiler's time.
const LEAN = { strict: true, types: [], lib: ['es2020'], skipLibCheck: true, module: 'nodenext' };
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

async function expectGuarded(project, { clean, faulty, comments, schedule }) {
  const stepsOf = (name) => readYaml(join(project.origin.root, '.github/workflows', name)).jobs.pawl.steps;
  const [gate, scheduled] = [stepsOf('pawl.yml'), stepsOf('pawl-schedule.yml')];
  const runner = { ...machine(), MSBUILDDISABLENODEREUSE: '1', UseSharedCompilation: 'false' };
  const merge = project.push(clean).merge();
  const green = await runSteps(gate, {
    env: project.environment('pull_request', project.payload(), runner),
    checkOut: (depth) => project.checkOut(merge, depth),
  });
  expect([green.status, project.github.comments], green.output).toEqual([0, []]);
  expect(green.output).not.toMatch(/::warning|::notice|skipped/);

  // No later push changes what those steps install and build, so the later runs share that runner.
  const { workspace } = green;
  const lastStep = (steps, event, payload) =>
    runSteps(steps.slice(-1), { env: project.environment(event, payload, runner), workspace });
  const [clone, next] = [new Repo({}, workspace), project.push(faulty).merge()];
  clone.git('fetch', '-q', 'origin', next);
  clone.git('checkout', '-q', '--detach', 'FETCH_HEAD');
  const red = await lastStep(gate, 'pull_request', project.payload());
  const gates = project.github.lineComments.map(({ body }) => /\*\*Pawl\*\* `(\w+)/.exec(body)[1]);
  const found = project.commented.map((place, at) => `${place} ${gates[at]}`);
  expect([red.status, found], red.output).toEqual([1, comments]);

  const commands = (steps) => steps.filter(({ run }) => run);
  expect(commands(scheduled).map(({ run }) => run)).toEqual(schedule);
  expect(gate).toEqual(expect.arrayContaining(commands(scheduled)));
  const { output } = await lastStep(scheduled, 'schedule', {});
  expect(project.github.issues, output).toMatchObject([{ body: expect.stringContaining('Expired') }]);
}

test('a Node workspace whose types are build output', async () => {
  const compilerOptions = { ...LEAN, declaration: true, outDir: 'dist' };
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
    schedule: ['npm ci', 'npx --no pawl github'],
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
  const client = "import { program } from 'commander';\nexport const cli = program;\n";
  const project = await setUpAndClone(
    {
      '.gitignore': 'node_modules\nbin\nobj\n',
      'Web/Orders.cs': orders(),
      'Web/ClientApp/package.json': {
        private: true,
        dependencies: { commander: '12.1.0' },
        devDependencies: { typescript: '5.9.3' },
      },
      'Web/ClientApp/tsconfig.json': {
        compilerOptions: LEAN,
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
      'Web/ClientApp/src/main.ts': `${client}export const later = cli.addHelpCommand(true);\n`,
    },
    comments: [
      'Web/ClientApp/src/main.ts:3 deprecated',
      'Web/Orders.cs:7 markers',
      'Web/Orders.cs:8 bombs',
      'Web/Orders.cs:9 deprecated',
      'Web/Orders.cs:10 warnings',
    ],
    schedule: ['npm install --global --ignore-scripts ./.pawl/pawl-gate.tgz', 'pawl github'],
  });
});
