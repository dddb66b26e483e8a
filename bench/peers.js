// Each workload gives Pawl's command and its peer's, on the same files.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { csharpFiles, csharpPath, largeTree, sourceRepository } from './corpora.js';
import { acceptAll, commitAll, MODULES, newRepository, pawl, PROJECT, run, write } from './workspace.js';

const OXLINT = ['oxlint', '--type-aware', '-A', 'all', '-D', 'typescript/no-deprecated'];
const ESLINT_CONFIG = `import tseslint from 'typescript-eslint';
export default [{
  files: ['src/**/*.ts'],
  linterOptions: { noInlineConfig: true },
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  plugins: { ts: tseslint.plugin },
  rules: { 'ts/no-deprecated': 'error' },
}];
`;

function textHook() {
  const cwd = newRepository('text-hook');
  const config = { '*.cs': 'sh -c \'! grep -niE "nocheckin|nocommit" "$@"\' --' };
  write(cwd, { ...csharpFiles(8000), '.lintstagedrc.json': JSON.stringify(config) });
  commitAll(cwd);
  run(cwd, pawl('init'));
  commitAll(cwd);
  for (let index = 0; index < 10; index++) appendFileSync(join(cwd, csharpPath(index)), '// edited\n');
  run(cwd, ['git', 'add', '-A']);
  const lintStaged = [process.execPath, join(PROJECT, 'node_modules/lint-staged/bin/lint-staged.js')];
  return [
    { cwd, argv: pawl('check', '--staged') },
    { cwd, argv: lintStaged },
  ];
}

// The least that any Node program must do.
const READ_ONLY = `for (const path of child_process.execSync('git ls-files -z').toString().split('\\0')) if (path) fs.readFileSync(path)`;

function textTree(argv) {
  const cwd = largeTree(1_000_000);
  return [
    { cwd, argv },
    { cwd, argv: ['git', 'grep', '-nIiE', 'nocheckin|nocommit|todo|hack|fixme'] },
  ];
}

function typescriptHook() {
  const cwd = sourceRepository('rxjs');
  const file = 'src/internal/operators/concatMapTo.ts';
  acceptAll(cwd);
  appendFileSync(join(cwd, file), 'export const edited = 1;\n');
  run(cwd, ['git', 'add', '-A']);
  return [
    { cwd, argv: pawl('check', '--staged') },
    { cwd, argv: [...OXLINT, file], status: 1 },
  ];
}

function wholeProject(name, peer) {
  const cwd = sourceRepository(name);
  write(cwd, { '.git/info/exclude': 'eslint.config.mjs\n', 'eslint.config.mjs': ESLINT_CONFIG });
  return [
    { cwd, argv: pawl('check', '--gate', 'deprecated'), status: 1 },
    { cwd, argv: [...peer, 'src'], status: 1 },
  ];
}

function csharpHook() {
  const cwd = newRepository('csharp-hook');
  const project =
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework></PropertyGroup></Project>';
  write(cwd, { ...csharpFiles(300), 'Shop.csproj': project, '.gitignore': 'bin/\nobj/\n' });
  run(cwd, pawl('init'));
  commitAll(cwd);
  let edits = 0;
  const before = () => {
    appendFileSync(join(cwd, csharpPath(0)), `// edit ${edits++}\n`);
    run(cwd, ['git', 'add', '-A']);
  };
  return [
    { cwd, before, argv: pawl('check', '--staged') },
    { cwd, before, argv: ['dotnet', 'build'] },
  ];
}

const ESLINT = [process.execPath, join(MODULES, 'eslint/bin/eslint.js')];

export const PEER_WORKLOADS = [
  {
    name: 'hook',
    title: '10 C# files staged among 8,000 / lint-staged and grep',
    goal: 0.6,
    pairs: 15,
    prepare: textHook,
  },
  {
    name: 'text',
    title: 'Markers and bombs, a million lines / git grep',
    goal: 1,
    pairs: 15,
    prepare: () => textTree(pawl('check', '--gate', 'markers', '--gate', 'bombs')),
  },
  {
    name: 'floor',
    title: 'Not Pawl: Node only reading those files / git grep',
    pairs: 15,
    prepare: () => textTree([process.execPath, '-e', READ_ONLY]),
  },
  { name: 'ts-hook', title: 'One rxjs file staged / oxlint', goal: 1, pairs: 15, prepare: typescriptHook },
  {
    name: 'rxjs',
    title: 'Deprecations in rxjs / oxlint',
    goal: 1,
    pairs: 9,
    prepare: () => wholeProject('rxjs', OXLINT),
  },
  {
    name: 'effect',
    title: 'Deprecations in effect / oxlint',
    goal: 1,
    pairs: 3,
    prepare: () => wholeProject('effect', OXLINT),
  },
  {
    name: 'eslint',
    title: 'Deprecations in rxjs / typescript-eslint',
    goal: 0.1,
    pairs: 3,
    prepare: () => wholeProject('rxjs', ESLINT),
  },
  {
    name: 'dotnet',
    title: 'C# hook after one edit / dotnet build',
    goal: 1.2,
    pairs: 7,
    prepare: csharpHook,
  },
];
