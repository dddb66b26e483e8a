import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import { build } from 'esbuild';
import { check, format } from 'prettier';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { parse } from 'yaml';
import { workflowHealth, writeWorkflows } from '../../src/init/workflow/index.js';
import { policySchema } from '../../src/policy/schema.js';
import { PROJECT, scratchFolder } from '../support/repo.js';

const GATE = '.github/workflows/pawl.yml';
const SCHEDULE = '.github/workflows/pawl-schedule.yml';
const read = (path) => readFileSync(join(PROJECT, path), 'utf8');

/** What GitHub's own parser has against a file. */
let faultsOf;

beforeAll(async () => {
  // It imports JSON in a way that only a bundler takes.
  const outfile = join(inject('runFolder'), 'workflow-parser.cjs');
  const contents = `export * from '@actions/workflow-parser';
    export { parseAction } from '@actions/workflow-parser/actions/action-parser';`;
  await build({ stdin: { contents, resolveDir: PROJECT }, bundle: true, platform: 'node', outfile });
  const parser = createRequire(import.meta.url)(outfile);
  faultsOf = async (content, kind = 'parseWorkflow') => {
    const { context, value } = parser[kind](
      { name: 'file.yml', content },
      new parser.NoOperationTraceWriter(),
    );
    if (value && kind === 'parseWorkflow') await parser.convertWorkflowTemplate(context, value);
    return context.errors.getErrors().map(({ message }) => message);
  };
});

/** A work tree as `init` sees it. */
function folderWith(files, { policy = {}, config, defaultBranch = 'main' } = {}) {
  const project = { root: scratchFolder(), files: [], defaultBranch };
  const given = [project, policySchema.parse(policy), config];
  const folder = {
    write(more) {
      for (const [path, content] of Object.entries(more)) {
        mkdirSync(dirname(join(project.root, path)), { recursive: true });
        const isText = typeof content === 'string' || Buffer.isBuffer(content);
        writeFileSync(join(project.root, path), isText ? content : JSON.stringify(content));
        project.files.push(path);
      }
      return folder;
    },
    has: (path) => existsSync(join(project.root, path)),
    read: (path) => readFileSync(join(project.root, path), 'utf8'),
    init: async () => (await writeWorkflows(...given)).map(({ did, note }) => did ?? note),
    health: async () =>
      (await workflowHealth(...given)).map(({ state, detail, fix = '' }) => `${state}: ${detail}. ${fix}`),
  };
  return folder.write(files);
}

/** The job in short, a line for the runner and for each step after the checkout. */
function outline(text) {
  const job = parse(text).jobs.pawl;
  const steps = job.steps
    .slice(1)
    .map(({ uses, with: { key: _key, ...inputs } = {}, run, 'working-directory': folder }) =>
      uses
        ? [/\/(?:setup-)?(\w+)/.exec(uses)[1], ...Object.values(inputs)].join(' ')
        : `${folder ? `${folder}: ` : ''}${run}`,
    );
  return [job['runs-on'], ...steps];
}

const COPY = ['npm install --global --ignore-scripts ./.pawl/pawl-gate.tgz', 'pawl github'];
const ON_COPY = { devDependencies: { 'pawl-gate': 'file:.pawl/pawl-gate.tgz' } };
const LINUX = 'ubuntu-latest';
const needing = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });
const library = (name, more) => ({ name, main: 'dist/index.js', scripts: { build: 'tsc' }, ...more });
const app = (folder, lock = 'package-lock.json', text = '') => ({
  [`${folder}/package.json`]: needing('react'),
  [`${folder}/${lock}`]: text,
  [`${folder}/src/a.js`]: '',
});
const csproj = (properties) =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup></Project>`;
const WPF = csproj('<TargetFramework>net9.0-windows</TargetFramework><UseWPF>true</UseWPF>');
const running = (run, more) => ({ policy: { tools: { build: { run, ...more } } } });
const dotnet = (runner, sdk, ...more) => [
  runner,
  `dotnet ${sdk}`,
  'cache ~/.nuget/packages',
  ...more,
  'node 24',
  ...COPY,
];

test.each([
  ['no packages', { 'a.py': '' }, [LINUX, 'node 24', ...COPY]],
  [
    'Pawl from a registry',
    { 'package.json': { ...needing('pawl-gate'), engines: { node: '>=18' } } },
    [LINUX, 'node package.json', 'npm install', 'npx --no pawl github'],
  ],
  [
    'packages side by side, but not those that Pawl leaves alone',
    {
      ...app('frontend'),
      ...app('docs', 'yarn.lock', '# yarn lockfile v1'),
      ...app('old'),
      ...app('tests/fixtures/a'),
      'scripts/package.json': needing('zx'),
      'scripts/a.ts': '',
      'wwwroot/lib/package.json': needing('grunt'),
      'wwwroot/lib/a.js': '',
      'styles/package.json': needing('stylelint'),
      'unused/package.json': needing('sass'),
    },
    [
      LINUX,
      'node 24',
      'npm install --global --force yarn@1',
      'node yarn docs/yarn.lock',
      'docs: yarn install --frozen-lockfile',
      'node npm frontend/package-lock.json',
      'frontend: npm ci',
      'scripts: npm install',
      'styles: npm install',
      ...COPY,
    ],
    { policy: { exclude: ['old'], tools: { css: { run: 'stylelint .', cwd: 'styles' } } } },
  ],
  [
    'a pnpm workspace, with its libraries built in order and a package outside it',
    {
      'package.json': { ...ON_COPY, packageManager: 'pnpm@9.15.0+sha512.abc' },
      'pnpm-lock.yaml': '',
      'pnpm-workspace.yaml': "packages:\n  - ./packages/*\n  - '!packages/site'\n",
      'packages/app/package.json': library('app', needing('b', 'source')),
      'packages/b/package.json': library('b', needing('c')),
      'packages/c/package.json': library('c', { exports: { '.': { types: './dist/c.d.ts' } } }),
      'packages/source/package.json': library('source', { exports: { './*': './src/*.ts' } }),
      'packages/source/src/a.ts': '',
      ...app('packages/site', 'pnpm-lock.yaml', "lockfileVersion: '6.0'"),
    },
    [
      LINUX,
      'node 24',
      'npm install --global pnpm@9.15.0',
      'node pnpm pnpm-lock.yaml\npackages/site/pnpm-lock.yaml',
      'pnpm install --frozen-lockfile',
      'npm install --global pnpm@8',
      'packages/site: pnpm install --frozen-lockfile --ignore-workspace',
      'npm install --global pnpm@9.15.0',
      'packages/c: pnpm run build',
      'packages/b: pnpm run build',
      'pnpm exec pawl github',
    ],
  ],
  [
    'Yarn 4, with one build for the workspace and generated types',
    {
      'package.json': { ...ON_COPY, workspaces: { packages: ['libs/**'] }, scripts: { build: 'tsc -b' } },
      'yarn.lock': '__metadata:\r\n  version: 8\r\n',
      'libs/a/package.json': { name: 'a', types: 'out/a.d.ts' },
      'libs/deep/site/package.json': needing('@sveltejs/kit'),
    },
    [
      LINUX,
      'node 24',
      'npm install --global --force @yarnpkg/cli-dist@4',
      'node yarn yarn.lock',
      'yarn install --immutable',
      'yarn run build',
      'libs/deep/site: yarn run svelte-kit sync',
      'yarn run pawl github',
    ],
  ],
  [
    'the types of Next, where its version can generate them',
    {
      'package.json': { ...ON_COPY, workspaces: ['*'] },
      'new/package.json': { dependencies: { next: 'catalog:' } },
      'old/package.json': { dependencies: { next: '^14.2.0' } },
    },
    [LINUX, 'node 24', 'npm install', 'new: npx --no next typegen', 'npx --no pawl github'],
  ],
  [
    'bun, saved by a Windows editor',
    {
      'package.json': `\ufeff${JSON.stringify(ON_COPY)}`,
      'bun.lock': '',
      '.tool-versions': 'ruby 3\r\nnodejs 22.11.0\r\n',
    },
    [
      LINUX,
      'node .tool-versions',
      'npm install --global bun@1',
      'cache ~/.bun/install/cache',
      'bun install --frozen-lockfile',
      'bun run pawl github',
    ],
  ],
  [
    'a Node that is too old for Pawl, and a library linked by its path',
    {
      ...app('web'),
      'web/.nvmrc': 'v16.20.2\n',
      'web/package.json': { dependencies: { shared: 'file:../shared' } },
      ...app('shared'),
      'shared/package.json': library('shared', needing('tslib')),
      '.node-version': '# For the tools\nlts/gallium\n',
    },
    [
      LINUX,
      'node lts/gallium npm shared/package-lock.json\nweb/package-lock.json',
      'shared: npm ci',
      'node web/.nvmrc',
      'web: npm ci',
      'node lts/gallium',
      'shared: npm run build',
      'node 24',
      ...COPY,
    ],
  ],
  [
    'the SDK of global.json',
    { 'src/A/A.csproj': csproj(''), 'src/global.json': '{ /* pinned */ "sdk": { "version": "8.0.100" } }' },
    dotnet(LINUX, 'src/global.json'),
  ],
  ['WPF', { 'A.csproj': Buffer.from(`\ufeff${WPF}`, 'utf16le') }, dotnet('windows-latest', '9.0.x')],
  [
    'WPF that a solution reaches',
    {
      'All.sln': 'Project("{1}") = "A", "A\\a.csproj", "{2}"\r\nEndProject\r\n',
      'A/A.csproj': '<Project><ProjectReference Include="..\\B\\B.csproj" /></Project>',
      'B/B.csproj': WPF,
    },
    dotnet('windows-latest', '9.0.x'),
    running('dotnet build All.sln'),
  ],
  [
    'WPF that no tool builds',
    {
      'A/A.csproj': csproj('<!-- <UseWPF>true</UseWPF> --><TargetFrameworks>net48;net8.0</TargetFrameworks>'),
      'B/B.csproj': WPF,
    },
    dotnet(LINUX, '8.0.x'),
    running('dotnet build "./A/A.csproj"'),
  ],
  [
    'WPF that builds anywhere',
    { 'B/B.csproj': WPF, 'Directory.Build.props': '<EnableWindowsTargeting>true</EnableWindowsTargeting>' },
    dotnet(LINUX, '9.0.x'),
  ],
  [
    'the .NET Framework under MSBuild',
    { 'A.csproj': '<TargetFrameworkVersion>v4.7.2</TargetFrameworkVersion>' },
    dotnet('windows-latest', '10.0.x').toSpliced(2, 0, 'msbuild'),
    running('msbuild /t:Rebuild'),
  ],
  [
    'a workload',
    { 'My App.csproj': csproj('<TargetFramework>net9.0-android</TargetFramework>') },
    dotnet(LINUX, '9.0.x', "dotnet workload restore './My App.csproj'"),
  ],
  [
    'Maven',
    { 'api/pom.xml': '<maven.compiler.release>25</maven.compiler.release>' },
    [LINUX, 'java temurin 25 maven', 'node 24', ...COPY],
    running('mvn compile', { cwd: 'api' }),
  ],
  [
    'Gradle',
    { '.java-version': '1.8\n' },
    [LINUX, 'java temurin 8 gradle', 'node 24', ...COPY],
    running('./gradlew classes'),
  ],
  ['cargo', {}, [LINUX, 'cache ~/.cargo/registry', 'node 24', ...COPY], running('cargo check')],
  [
    'odd names, and a package.json that is none',
    { ...app('a: ${{ b }} #c'), 'broken/package.json': '{{ template', 'list/package.json': '[]' },
    [
      LINUX,
      "node 24 npm a: ${{ '${{' }} b }} #c/package-lock.json",
      "a: ${{ '${{' }} b }} #c: npm ci",
      COPY[0],
      'pawl github --config "$PAWL_POLICY"',
    ],
    { config: 'x: y.json', defaultBranch: 'a,"b"]#+' },
  ],
])('the workflows fit %s', async (_name, files, expected, options?) => {
  const folder = folderWith(files, options);
  expect(await folder.init()).toEqual(['wrote', 'wrote']);
  expect(outline(folder.read(GATE))).toEqual(expected);
  expect(outline(folder.read(SCHEDULE))).toEqual(expect.arrayContaining([LINUX, expected.at(-1)]));
  for (const text of [folder.read(GATE), folder.read(SCHEDULE)]) {
    expect(await faultsOf(text)).toEqual([]);
    expect(await check(text, { parser: 'yaml' }), text).toBe(true);
  }
  expect(await folder.health()).toEqual([`guarded: ${GATE}. `]);
  expect(await folder.init()).toEqual(['kept', 'kept']);
});

test('submodules are checked out for a build', async () => {
  const folder = folderWith({ '.gitmodules': '' }, running('make'));
  await folder.init();
  expect(parse(folder.read(GATE)).jobs.pawl.steps[0].with).toEqual({
    'fetch-depth': 0,
    submodules: 'recursive',
  });
});

test('types that nothing builds get a note', async () => {
  const files = {
    'package.json': { ...ON_COPY, workspaces: ['*'] },
    'a/package.json': { types: 'out/a.d.ts' },
  };
  expect(await folderWith(files).init()).toContainEqual(
    expect.stringMatching(/^a: its types are build output/),
  );
});

describe('a second init', () => {
  const reformatted = (text) =>
    format(text, { parser: 'yaml', tabWidth: 4, singleQuote: true, printWidth: 40, endOfLine: 'crlf' });
  const firstRelease = (name) => read(`tests/github/first-release/${name}.yml`);

  test.each([
    ['dotnet', { 'A.csproj': WPF }, undefined],
    ['pnpm', { 'package.json': ON_COPY }, 'api/pawl.json'],
  ])('mends what the first release wrote for %s, also after a formatter', async (name, files, config) => {
    const folder = folderWith({ ...files, [GATE]: await reformatted(firstRelease(name)) }, { config });
    expect(await folder.health()).toContainEqual(
      expect.stringMatching(/^broken.*has a schedule.*Run ".*pawl init"/),
    );
    expect(await folder.init()).toEqual(['wrote', 'wrote']);
    expect(await folder.health()).toEqual([`guarded: ${GATE}. `]);
    expect([GATE, SCHEDULE].map((path) => Object.keys(parse(folder.read(path)).on))).toEqual([
      ['pull_request', 'merge_group', 'push'],
      ['schedule'],
    ]);
    expect(parse(folder.read(GATE)).on.pull_request.types).toContain('labeled');
  });

  test('adds a new package, and takes no formatting for an edit', async () => {
    const folder = folderWith({});
    await folder.init();
    folder.write({ [GATE]: await reformatted(folder.read(GATE)) });
    expect(await folder.init()).toEqual(['kept', 'kept']);
    expect(await folder.write(app('docs')).health()).toEqual([
      expect.stringMatching(/^broken.*packages of docs/),
    ]);
    expect(await folder.init()).toEqual(['wrote', 'kept']);
    expect(outline(folder.read(GATE))).toContain('docs: npm ci');

    folder.write({ [GATE]: `${folder.read(GATE)}# Ours\n`, ...app('web') });
    expect(await folder.init()).toEqual(['kept', 'kept']);
  });

  test('keeps an edited workflow, and says what to change', async () => {
    const edited = firstRelease('dotnet').replace('node-version: 24', 'node-version: 22');
    const folder = folderWith({
      [GATE]: edited,
      '.github/workflows/comment.yml':
        'jobs: { a: { steps: [run: npx --yes pawl-gate@0.1.0 github --post x] } }',
      'A.csproj': WPF,
      'ClientApp/package.json': { ...needing('react'), workspaces: ['lib'] },
      'ClientApp/lib/package.json': library('lib', { types: 'dist/a.d.ts' }),
      'ClientApp/a.ts': '',
    });
    expect([await folder.init(), folder.read(GATE)]).toEqual([['kept', 'wrote'], edited]);
    expect(await folder.health()).toEqual(
      [
        /comment.yml fetches pawl-gate by name/,
        /Take out "schedule"/,
        /pawl.yml fetches pawl-gate by name.*\.pawl\/pawl-gate\.tgz/,
        /A.csproj.*runs-on: windows-latest/,
        /"run: npm install" with "working-directory: ClientApp"/,
        /"run: npm run build" with "working-directory: ClientApp\/lib"/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each([
    [
      'ci.yml',
      'on: [pull_request]\njobs: { a: { steps: [run: make deps, run: npx --no pawl github] } }',
      /^guarded.*ci.yml/,
    ],
    [
      'pawl.yml',
      'on: pull_request\njobs: { a: { uses: team/shared/.github/workflows/a.yml@v1 } }',
      /^guarded/,
    ],
    [
      'pawl.yml',
      'on: pull_request\njobs: { a: { steps: [run: echo, null] }, b: }',
      /^broken.*does not run Pawl/,
    ],
    ['pawl.yml', 'on: push\njobs: { a: { steps: [uses: ./] } }', /^broken.*not run on pull requests/],
    ['pawl.yml', 'on:\n  a: [\n', /^broken.*not valid YAML.*line 3/],
  ])('keeps the user’s own %s: %j', async (name, text, row) => {
    const folder = folderWith({ ...app('web'), [`.github/workflows/${name}`]: text });
    expect(await folder.init()).toEqual(['kept', 'wrote']);
    expect([await folder.health(), folder.has(GATE)]).toEqual([
      [expect.stringMatching(row)],
      name === 'pawl.yml',
    ]);
  });

  test('leaves the workflow of another policy alone', async () => {
    const first = folderWith({}, { config: 'api/pawl.json' });
    await first.init();
    const second = folderWith({ [GATE]: first.read(GATE) }, { config: 'web/pawl.json' });
    expect((await second.init())[0]).toBe('kept');
    expect(await second.health()).toEqual([expect.stringMatching(/^broken.*does not use web\/pawl.json/)]);
  });
});

test('with no workflow, pull requests are not guarded', async () => {
  expect(await folderWith({}).health()).toEqual([
    expect.stringMatching(/^broken/),
    expect.stringMatching(/^off/),
  ]);
});

test('GitHub’s parser accepts the Action and every written workflow, and none fetches Pawl by name', async () => {
  const written = ['.github/workflows', 'examples/workflows'].flatMap((folder) =>
    readdirSync(join(PROJECT, folder)).map((name) => read(`${folder}/${name}`)),
  );
  for (const workflow of written) {
    expect(await faultsOf(workflow)).toEqual([]);
    const events = Object.keys(parse(workflow).on);
    if (events.includes('schedule')) expect(events).toHaveLength(1);
  }
  for (const text of [...written, read('docs/github.md')])
    expect(text).not.toMatch(/npx (?!--no )\S*\s*pawl|\spawl-gate(?:@|\s)/);
  expect(await faultsOf(read('action.yml'), 'parseAction')).toEqual([]);

  expect(await faultsOf(written[0].replace('runs-on', 'run-on'))).not.toEqual([]);
  expect(await faultsOf(read('action.yml').replace('shell: bash', ''), 'parseAction')).not.toEqual([]);
});
