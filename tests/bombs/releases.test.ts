import { describe, expect, test } from 'vitest';
import { NOW, Repo } from '../support/repo.js';
import { check } from './support.js';

const policy = (bombs = {}, edition = 2) => ({ 'pawl.json': { edition, gates: { bombs } } });
const list = (repo, ...args) => repo.json('list', '--gate', 'bombs', '--now', NOW, ...args).findings;
const project = (body) => `<Project>${body}</Project>`;
const properties = (body) => `<PropertyGroup>${body}</PropertyGroup>`;

/** Each project is at version 6.x. Its source file is the key that has no content. */
const AT_SIX = {
  'package.json': { 'package.json': { version: '6.1.0' }, 'src/a.ts': '' },
  'a preview': { 'package.json': { version: '6.0.0-rc.1' }, 'a.ts': '' },
  'an npm workspace': {
    'package.json': { version: '6.1.0', workspaces: ['p/*'] },
    'p/a/package.json': { name: 'a' },
    'p/a/a.ts': '',
  },
  'a pnpm workspace, past a placeholder': {
    'package.json': { version: '6.1.0' },
    'pnpm-workspace.yaml': 'packages: [a]',
    'a/package.json': { version: '0.0.0-development' },
    'a/a.ts': '',
  },
  'a package with its own version': {
    'package.json': { version: '9.0.0', workspaces: ['a'] },
    'a/package.json': { version: '6.1.0' },
    'a/a.ts': '',
  },
  lerna: { 'lerna.json': { version: '6.1.0' }, 'a/package.json': { name: 'a' }, 'a/a.ts': '' },
  'MSBuild imports and properties': {
    'Directory.Build.props': project('<Import Project="eng\\Versions.props" />'),
    'eng/Versions.props': project(properties('<Major>6</Major><VersionPrefix>$(Major).1.0</VersionPrefix>')),
    'src/A/A.csproj': project(''),
    'src/A/A.cs': '',
  },
  'an import from a folder that MSBuild works out': {
    'build/v.props': project(properties('<Version>6.1.0</Version>')),
    'A/A.csproj': project('<Import Project="$(RepoRoot)build/v.props" /><Import Project="A.csproj" />'),
    'A/A.cs': '',
  },
  'an import of the file above': {
    'Common.props': project(properties('<Version>6.1.0</Version>')),
    'A/A.csproj': project(
      `<Import Project="$([MSBuild]::GetPathOfFileAbove('Common.props', '$(MSBuildThisFileDirectory)../'))" />`,
    ),
    'A/A.cs': '',
  },
  'MSBuild conditions': {
    'A.csproj': project(
      properties(
        `<Version>6.1.0</Version><Version Condition="'$(Version)' == ''">1.0.0</Version><Version Condition="'$(Nightly)'=='true'">99.0</Version>`,
      ),
    ),
    'A.cs': '',
  },
  'a Version that the build supplies': {
    'A.csproj': project(properties('<VersionPrefix>6.1.0</VersionPrefix><Version>$(FromCi)</Version>')),
    'A.cs': '',
  },
  'a source outside any project': {
    'Directory.Build.props': project(properties('<Version>6.1</Version>')),
    'Shared/A.cs': '',
  },
  Nerdbank: {
    'version.json': '{ /* c */ "version": "6.1-preview.{height}", }',
    'A/A.csproj': project(''),
    'A/A.cs': '',
  },
  Maven: {
    'pom.xml':
      '<project><artifactId>top</artifactId><properties><revision>6.1.0-SNAPSHOT</revision></properties></project>',
    'a/pom.xml':
      '<project><parent><artifactId>top</artifactId><version>${revision}</version></parent></project>',
    'a/package.json': { version: '1.0.0' },
    'a/A.java': '',
  },
  'AssemblyInfo.cs': {
    'A/A.csproj': project(''),
    'A/Properties/AssemblyInfo.cs':
      '// [assembly: AssemblyFileVersion("9.0")]\n[assembly: AssemblyVersion("5.0.0.0")]\n[assembly: AssemblyFileVersion("6.1.0.0")]',
    'A/Parts/A.cs': '',
  },
  'a shared AssemblyInfo.cs, past the template’s': {
    'SharedAssemblyInfo.cs': '[assembly: AssemblyVersion("6.1.*")]',
    'A/A.csproj': project(''),
    'A/Properties/AssemblyInfo.cs': '[assembly: AssemblyFileVersion("1.0.0.0")]',
    'A/A.cs': '',
  },
  'a Gradle script, past the versions of its tools': {
    'package.json': { version: '9.0.0' },
    'build.gradle': "plugins { id 'x' version '9.0' }\n// version = '9'\nallprojects {\n  version '6.1.0'\n}",
    'a/build.gradle.kts': 'javafx {\n  version = "17"\n}',
    'a/A.kt': '',
  },
  'an Android app': {
    'build.gradle.kts':
      'android {\n  cmake { version = "3.22" }\n  defaultConfig {\n    versionName = "6.1"\n  }\n}',
    'A.kt': '',
  },
  'gradle.properties': {
    'gradle.properties': 'kotlin.version=9.0\nversion = 6.1.0-SNAPSHOT',
    'a/build.gradle': 'version = "${major}.0"',
    'a/A.java': '',
  },
  Composer: { 'package.json': { version: '9.0.0' }, 'composer.json': { version: '6.1.0' }, 'a.php': '' },
  Cargo: {
    'Cargo.toml': '[workspace.package]\nversion = "6.1.0"',
    'a/Cargo.toml': '[package]\nversion.workspace = true',
    'a/a.rs': '',
  },
  pyproject: { 'pyproject.toml': '[project]\nversion = "6.1.0rc1"', 'a.py': '' },
  Poetry: { 'pyproject.toml': '[tool.poetry]\nversion = "6.1.0"', 'a.py': '' },
};

/** Lays projects side by side, and gives their sources these comments. */
function sideBySide(projects, commentsOf) {
  const files = Object.entries(projects).flatMap(([name, own], index) =>
    Object.entries(own).map(([path, content]) => {
      const leader = path.endsWith('.py') ? '#' : path.endsWith('.php') ? '<?php //' : '//';
      return [
        `p${index}/${path}`,
        content ||
          commentsOf(name)
            .map((words) => `${leader} ${words}\n\n`)
            .join(''),
      ];
    }),
  );
  const findings = list(new Repo({ ...Object.fromEntries(files), ...policy() }));
  return Object.keys(projects).map((name, index) => [
    name,
    findings.filter(({ path }) => path.startsWith(`p${index}/`)),
  ]);
}

test('the version is found where projects keep it', () => {
  const found = sideBySide(AT_SIX, () => ['TODO: remove in 6.0.0', 'TODO(v7): tidy']);
  expect(found.map(([name, own]) => [name, ...own.map(({ rule, release }) => `${release} ${rule}`)])).toEqual(
    Object.keys(AT_SIX).map((name) => [name, '6.0.0 condition-met', '7.0.0 pending']),
  );
});

test('a named fuse goes by the lowest version that the project supports', () => {
  const npm = {
    'package.json': {
      engines: { node: '>=20.1' },
      devDependencies: { typescript: '^5.4' },
      workspaces: ['a'],
    },
    'pnpm-workspace.yaml': 'catalog:\n  widget: ^10.10\ncatalogs:\n  old:\n    gadget: 2',
    'a/package.json': {
      name: '@acme/tools',
      version: '6.0.0',
      dependencies: { widget: 'catalog:', gadget: 'catalog:old' },
      peerDependencies: { eslint: '^8 || ^9' },
      devDependencies: { eslint: '^9' },
    },
    'a/a.ts': '',
  };
  const projects = {
    npm,
    dotnet: {
      'A.csproj': project(properties('<TargetFrameworks>net8.0-windows;net9.0</TargetFrameworks>')),
      'A.cs': '',
    },
    framework: {
      'A.csproj': project(properties('<TargetFrameworks>net8.0;net472</TargetFrameworks>')),
      'A.cs': '',
    },
    python: {
      'pyproject.toml': '[project]\nrequires-python = "<4, >=3.10"\ndependencies = ["Django[a]>=4.2"]',
      'a.py': '',
    },
    java: {
      'pom.xml':
        '<project><properties><maven.compiler.release>11</maven.compiler.release></properties></project>',
      'A.java': '',
    },
    php: { 'composer.json': { require: { php: '^8.1|^7.4' } }, 'a.php': '' },
    gradle: { 'build.gradle': 'version = "6.0"', 'A.java': '' },
    vendored: { 'package.json': { version: '6.0.0' }, 'vendor/lib/a.js': '' },
    calendar: { 'package.json': { version: '2026.3.0' }, 'a.js': '' },
  };
  const drop = (what) => `TODO: remove when we drop ${what}`;
  const rules = {
    npm: {
      [drop('Node 18')]: 'condition-met',
      [drop('Node.js 20')]: 'pending',
      [drop('ESLint 7')]: 'condition-met',
      [drop('ESLint 8')]: 'pending',
      [drop('IE 11')]: 'unchecked',
      'TODO: remove once we require TS 5.4': 'condition-met',
      'TODO [peer:eslint@>=8]': 'condition-met',
      'TODO [peer:eslint@>=9]': 'pending',
      'TODO [widget@>=10.10]': 'condition-met',
      'TODO [gadget@>=3]': 'pending',
      '@deprecated Will be removed in Tools 6': 'condition-met',
      '@deprecated Will be removed in Chrome 5': undefined,
      'TODO: remove after v6': 'pending',
      'TODO 1.2: read the file': undefined,
      'TODO 5.2: tidy': 'condition-met',
    },
    dotnet: {
      [drop('.NET 6')]: 'condition-met',
      [drop('net8.0')]: 'pending',
      [drop('netstandard2.0')]: 'condition-met',
    },
    framework: {
      [drop('net462')]: 'condition-met',
      [drop('net472')]: 'pending',
      [drop('.NET Framework 4.8')]: 'pending',
      [drop('.NET Standard 2.0')]: 'condition-met',
    },
    python: {
      [drop('Python 3.9')]: 'condition-met',
      [drop('Python 3.10')]: 'pending',
      [drop('Django 3')]: 'condition-met',
    },
    java: { [drop('Java 8')]: 'condition-met', [drop('JDK 11')]: 'pending' },
    php: { [drop('PHP 7.3')]: 'condition-met', [drop('PHP 7.4')]: 'pending' },
    gradle: { 'TODO [-guava]': 'unchecked' },
    vendored: { 'TODO: remove in v3': undefined },
    calendar: { 'TODO: remove in v3': 'unchecked', 'TODO: remove after the 2026.2 release': 'condition-met' },
  };
  const found = sideBySide(projects, (name) => Object.keys(rules[name])).map(([name, own]) => [
    name,
    Object.fromEntries(
      Object.keys(rules[name]).map((words, at) => [words, own.find(({ line }) => line === 2 * at + 1)?.rule]),
    ),
  ]);
  expect(Object.fromEntries(found)).toEqual(rules);
});

test('with no version a fuse is only listed, until a tag, the policy or --release gives one', () => {
  const repo = new Repo();
  repo.commit({ ...policy(), 'a.go': '// TODO(v6): tidy\n\n// TODO(v7): tidy\n' });
  expect(check(repo)).toMatchObject({ status: 0, rules: [] });
  expect(list(repo)).toMatchObject([
    { status: 'notice', release: '6.0.0' },
    { status: 'notice', release: '7.0.0' },
  ]);
  expect(list(repo, '--release', '6.0.0').filter(({ rule }) => rule === 'condition-met')).toMatchObject([
    { line: 1 },
  ]);

  for (const tag of ['v6.0.0', 'v5.10.0', 'tools@9.0.0']) repo.git('tag', tag);
  repo.git('tag', 'v9.0.0', repo.git('commit-tree', '-m', 'elsewhere', 'HEAD^{tree}'));
  expect(check(repo).findings).toMatchObject([
    { line: 1, status: 'blocking', message: expect.stringContaining('the tag v6.0.0') },
  ]);
  expect(check(repo.stage(policy({ version: '7.0' })), '--staged').blocking).toEqual(['a.go:3']);
});

test('a bump answers for the fuses it sets off in files it leaves alone, and for no others', () => {
  const repo = new Repo();
  const versions = (version) => project(properties(`<Version>${version}</Version>`));
  repo.commit({
    ...policy(),
    'web/package.json': { version: '5.0.0', engines: { node: '>=18' } },
    'web/a.ts':
      '// TODO(v5): old\n\n/** @deprecated Will be removed\n * in version\n * 6 */\n\n// Remove this when we drop Node 18\n',
    'eng/v.props': versions(5),
    'src/A.csproj': project('<Import Project="../eng/v.props" />'),
    'src/A.cs': Buffer.from('\ufeff// 6.0 TODO: merge it\r\n', 'utf16le'),
  });
  repo.stage({
    'web/package.json': { version: '6.0.0', engines: { node: '>=20' } },
    'eng/v.props': versions(6),
  });
  expect(check(repo, '--staged').blocking).toEqual(['src/A.cs:1', 'web/a.ts:3', 'web/a.ts:7']);
});

test('a change to a manifest searches only the files whose versions it changes', { tags: ['costly'] }, () => {
  const repo = new Repo();
  // Whoever reads this file refuses it.
  const tripwire = '// HACK until 2999-01-01\n\n'.repeat(10_001);
  const manifests = (more, version) => ({
    'package.json': { version: '1.0.0', scripts: { more } },
    'Directory.Build.props': project(properties(`<NoWarn>${more}</NoWarn>`)),
    'eng/v.props': project(properties(`<Version>${version}</Version>`)),
  });
  repo.commit({
    ...policy(),
    ...manifests('a', 5),
    'a.ts': tripwire,
    'old/Old.csproj': project(''),
    'old/Old.cs': tripwire,
    'src/A.csproj': project('<Import Project="../eng/v.props" />'),
    'src/A.cs': '// TODO(v6): merge it\n',
  });
  expect(check(repo.stage(manifests('b', 6)), '--staged')).toMatchObject({
    status: 1,
    blocking: ['src/A.cs:1'],
  });
  expect(check(repo.stage({ 'package.json': { version: '2.0.0' } }), '--staged').status).toBe(2);
});

describe('a repository that has not opted in', () => {
  test('gets notices for what only this edition sees, until a line is new', () => {
    const repo = new Repo();
    repo.commit({
      'package.json': { version: '6.0.0', dependencies: { widget: 'catalog:' } },
      'pnpm-workspace.yaml': 'catalog:\n  widget: ^10.5.0\n',
      'catalog.ts': '// TODO [widget@>=10]\n',
      'date.ts': '// Keep until 2020-01-01\n',
      'known.ts': '// TODO [>=6]\n',
      'release.ts': '// TODO(v6): tidy\n',
      'template/Cargo.toml': 'name = {{name}}',
      'template/a.rs': '// TODO(v6): tidy\n\n// TODO [>=7]\n',
    });
    expect(check(repo.write({ 'new.ts': '// TODO(v6): new\n' }))).toMatchObject({
      status: 1,
      blocking: ['known.ts:1', 'new.ts:1'],
      notices: ['catalog.ts:1', 'date.ts:1', 'release.ts:1'],
    });
    expect(check(repo.write(policy()))).toMatchObject({
      status: 2,
      errors: [expect.stringMatching(/^template\/Cargo\.toml: .* not valid TOML/)],
    });
  });
});

test('a new date that may be a deadline gets a notice with the sure spelling, and an old one none', () => {
  const repo = new Repo();
  repo.commit({ 'a.ts': '// TODO: 2020-01-01, remove the alias\n' });
  const added = [
    'TODO: remove this (2030-03-04)',
    'TODO(2020-01-01): tidy',
    'TODO: remove the column added on 2020-01-01',
  ];
  repo.stage({ 'a.ts': [repo.read('a.ts'), ...added.map((words) => `// ${words}\n`)].join('\n') });
  const expected = [{ line: 3, status: 'notice', message: expect.stringContaining('"TODO [2030-03-04]"') }];
  expect(check(repo, '--staged').findings).toMatchObject(expected);
  expect(check(repo).findings).toMatchObject(expected);
});
