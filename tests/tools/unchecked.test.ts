import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';

const WARNINGS = ['--gate', 'warnings'];
/** What a tool is taken to check follows from its settings, so its command need only be named. */
const tool = (command, settings = {}) => ({ run: `true ${command}`, ...settings });
const solution = (...paths) =>
  `<Solution>${paths.map((path) => `<Project Path="${path}" />`).join('')}</Solution>`;
const csharp = (name) => ({
  [`${name}/${name}.csproj`]: '<Project />',
  [`${name}/A.cs`]: `class ${name} {}\n`,
});
const typescript = (folder, config = {}) => ({
  [`${folder}/tsconfig.json`]: config,
  [`${folder}/src/a.ts`]: '',
});
const dotnet = { build: tool('dotnet', { format: 'msbuild', project: 'App.slnx' }) };

function unchecked(repo, ...args) {
  const { findings, errors } = repo.json('check', ...args, ...WARNINGS);
  expect(errors).toEqual([]);
  return findings
    .filter(({ status }) => status !== 'baselined')
    .map(({ status, path }) => `${status} ${path}`);
}

test('a project that no tool checks is refused by the hook, the pull request and a whole check', () => {
  const repo = new Repo({
    'pawl.json': { edition: 2, tools: dotnet },
    'App.slnx': solution('A/A.csproj'),
    ...csharp('A'),
    ...csharp('Retired'),
  });
  const base = repo.accept(...WARNINGS);
  const refused = ['blocking New/New.csproj'];
  repo.stage({ ...csharp('New'), 'App.slnx': solution('A/A.csproj', 'Retired/Retired.csproj') });
  expect(unchecked(repo, '--staged')).toEqual(refused);
  repo.commit();
  expect([unchecked(repo, '--base', base), unchecked(repo)]).toEqual([refused, refused]);
  expect(unchecked(repo.stage({ 'A/B.cs': '' }), '--staged')).toEqual([]);
  expect(unchecked(repo.stage({ 'New/B.cs': '' }), '--staged')).toEqual(refused);

  repo.stage({ 'App.slnx': solution('New/New.csproj') });
  expect(unchecked(repo, '--staged')).toEqual(['blocking A/A.csproj']);
});

test('each kind of project is held against what the tools reach', () => {
  const types = (project, flags = '-p') => tool(`tsc ${flags}`, { format: 'tsc', project });
  const repo = new Repo({
    'pawl.json': {
      edition: 2,
      tools: {
        root: types('tsconfig.json'),
        built: types('tsconfig.build.json', '-b'),
        rust: tool('cargo', { format: 'cargo', project: 'rust/Cargo.toml' }),
        maven: tool('mvn clean', { format: 'javac', project: 'maven/pom.xml' }),
        lint: tool('eslint', { format: 'eslint', cwd: 'apps' }),
      },
    },
    'tsconfig.json': { include: ['apps/*/src'], exclude: ['apps/left'], references: [{ path: 'referred' }] },
    'tsconfig.build.json': { files: [], references: [{ path: 'built' }] },
    ...Object.assign(
      {},
      ...['apps/in', 'apps/left', 'referred', 'built', 'examples/a'].map((at) => typescript(at)),
    ),
    'apps/in/src/b.ts': "import '../../../referred/src/a';\n",
    'apps/in/eslint.config.js': '',
    'built/eslint.config.js': '',
    'built/biome.json': {},
    'empty/tsconfig.json': {},
    'rust/Cargo.toml':
      '[workspace]\nmembers = ["mem*"]\nexclude = ["stray"]\n[workspace.dependencies]\nlog = "*"\n',
    'rust/stray/Cargo.toml': '',
    'rust/stray/lib.rs': '',
    'rust/needed/Cargo.toml': '',
    'rust/needed/lib.rs': '',
    'maven/pom.xml': '<modules><module>in</module><!-- <module>out</module> --></modules>',
    'maven/in/pom.xml': '',
    'maven/in/A.java': '',
    'maven/out/pom.xml': '',
    'maven/out/A.java': '',
    'rust/member/Cargo.toml': '[dependencies]\nneeded = { path = "../needed" }\n',
    'rust/member/lib.rs': '',
    'crate/Cargo.toml': '',
    'crate/lib.rs': '',
    'java/pom.xml': '',
    'java/A.java': '',
  });
  expect(unchecked(repo)).toEqual(
    [
      'apps/left/tsconfig.json',
      'built/eslint.config.js',
      'crate/Cargo.toml',
      'java/pom.xml',
      'maven/out/pom.xml',
      'referred/tsconfig.json',
      'rust/stray/Cargo.toml',
    ].map((path) => `blocking ${path}`),
  );
});

test('the first project of a language counts from edition 2, and an upgrade blocks on none that is committed', () => {
  const repo = new Repo({
    'pawl.json': { tools: dotnet },
    'App.slnx': solution('A/A.csproj'),
    ...csharp('A'),
    ...csharp('Old'),
    ...typescript('web'),
  });
  repo.commit();
  expect(unchecked(repo)).toEqual(['notice Old/Old.csproj']);
  repo.write({ 'pawl.json': { edition: 2 } }).accept(...WARNINGS);
  expect(unchecked(repo.stage(typescript('api')), '--staged')).toEqual(['blocking api/tsconfig.json']);
  repo.stage({ 'pawl.json': { edition: 2, tools: { all: tool('script') } } });
  expect(unchecked(repo, '--staged')).toEqual([]);
});
