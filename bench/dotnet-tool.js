// The same hook on the same small change, started from the .NET tool and from the npm package.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, newRepository, pawl, PROJECT, run, WORKSPACE, write } from './workspace.js';

function guarded(name, init) {
  const cwd = newRepository(name);
  run(cwd, init);
  commitAll(cwd);
  write(cwd, { 'Edit.cs': 'class Edit { }\n' });
  run(cwd, ['git', 'add', '-A']);
  return { cwd, argv: ['git', 'hook', 'run', 'pre-commit'] };
}

function hooks() {
  const [feed, tool] = ['feed', 'tool'].map((name) => join(WORKSPACE, `dotnet-${name}`));
  rmSync(tool, { recursive: true, force: true });
  run(PROJECT, [process.execPath, 'scripts/dotnet-tool/pack.js', '--output', feed]);
  run(WORKSPACE, ['dotnet', 'tool', 'install', 'pawl-gate', '--source', feed, '--tool-path', tool]);
  return [guarded('tool-hook', [join(tool, 'dotnet-pawl'), 'init']), guarded('npm-hook', pawl('init'))];
}

export const DOTNET_TOOL_WORKLOAD = {
  name: 'dotnet-tool',
  title: 'Start-up of the .NET tool’s hook / the npm package’s',
  goal: 1.5,
  pairs: 21,
  prepare: hooks,
};
