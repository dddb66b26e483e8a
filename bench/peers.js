// Each workload gives Pawl's command and its peer's, on the same files.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { csharpFiles, csharpPath, largeTree } from './corpora.js';
import { DOTNET_TOOL_WORKLOAD } from './dotnet-tool.js';
import { EDITED, monorepo } from './monorepo.js';
import { LEAF, solution } from './solution.js';
import { acceptAll, commitAll, newRepository, OXLINT, pawl, PROJECT, run, write } from './workspace.js';

const HOOK = ['git', 'hook', 'run', 'pre-commit'];

/** Commits what is there, and stages a new line in the file. */
function editing(cwd, file, line) {
  let edits = 0;
  return () => {
    commitAll(cwd);
    appendFileSync(join(cwd, file), `${line(edits++)}\n`);
    run(cwd, ['git', 'add', file]);
  };
}

function wholeWorkspace() {
  const cwd = monorepo();
  return [
    { cwd, argv: pawl('check', '--gate', 'deprecated'), status: 1 },
    { cwd, argv: OXLINT, status: 1 },
  ];
}

function oneFile(argv, setUp) {
  const cwd = monorepo();
  setUp(cwd);
  const before = editing(cwd, EDITED, (edit) => `export const edit${edit} = ${edit};`);
  return [
    { cwd, before, argv },
    { cwd, argv: [...OXLINT, EDITED], status: 1 },
  ];
}

/** Each side has a clone of its own, so that neither builds for the other. */
function dotnetHook() {
  const [ours, theirs] = [solution('solution'), solution('solution-peer')];
  run(ours, pawl('init'));
  run(theirs, ['dotnet', 'build']);
  const edit = (cwd) => editing(cwd, `${LEAF}/Part0.cs`, (count) => `public class Edit${count} { }`);
  return [
    { cwd: ours, before: edit(ours), argv: HOOK },
    { cwd: theirs, before: edit(theirs), argv: ['dotnet', 'build', LEAF] },
  ];
}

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

function textTree() {
  const cwd = largeTree(1_000_000);
  return [
    { cwd, argv: pawl('check', '--gate', 'markers', '--gate', 'bombs') },
    { cwd, argv: ['git', 'grep', '-nIiE', 'nocheckin|nocommit|todo|hack|fixme'] },
  ];
}

export const PEER_WORKLOADS = [
  {
    name: 'workspace',
    title: 'Deprecations, whole workspace / oxlint',
    goal: 1.25,
    pairs: 5,
    prepare: wholeWorkspace,
  },
  {
    name: 'file',
    title: 'Deprecations, one staged file / oxlint',
    goal: 1.5,
    pairs: 7,
    prepare: () =>
      oneFile(pawl('check', '--staged', '--gate', 'deprecated'), (cwd) =>
        acceptAll(cwd, '--gate', 'deprecated'),
      ),
  },
  {
    name: 'hook',
    title: 'The hook as `init` wrote it / oxlint on the edited file',
    goal: 3,
    pairs: 5,
    prepare: () => oneFile(HOOK, (cwd) => run(cwd, pawl('init'))),
  },
  {
    name: 'dotnet',
    title: '.NET hook / `dotnet build` of the edited project',
    goal: 1.3,
    pairs: 5,
    prepare: dotnetHook,
  },
  {
    name: 'text-hook',
    title: '10 C# files staged among 8,000 / lint-staged and grep',
    goal: 0.6,
    pairs: 7,
    prepare: textHook,
  },
  { name: 'text', title: 'Markers and bombs, a million lines / git grep', pairs: 7, prepare: textTree },
  DOTNET_TOOL_WORKLOAD,
];
