import { expect, test } from 'vitest';
import { toolSchema } from '../../src/tools/schema.js';
import { claimOf, clash, inTurns } from '../../src/tools/turns.js';

const job = (run, { folders, project, ...tool } = {}) => ({
  tool: toolSchema.parse({ run, ...tool }),
  project,
  reach: folders ? { folders: () => folders } : null,
  files: run.includes('{files}') ? [] : null,
});
const types = (project, folders = ['']) => job('tsc --noEmit', { project, folders });
const dotnet = (folder) => job('dotnet build', { folders: [folder] });

test.each([
  ['two type checks', types('a.json'), types('b.json'), 'always'],
  ['a type check and a linter', types('a.json'), job('eslint {files}', { files: ['*.js'] }), 'always'],
  ['a solution and a client beside it', dotnet('Api'), types('a.json', ['web']), 'always'],
  ['scripts in two folders', job('make', { cwd: 'a' }), job('make', { cwd: 'b' }), 'in hooks'],
  ['scripts in one folder', job('make', { cwd: 'a' }), job('make', { cwd: 'a/b' }), 'never'],
  ['two checks of one project', types('a.json'), types('a.json'), 'never'],
  ['two .NET builds', dotnet('A'), dotnet('B'), 'never'],
  ['a project and a client inside it', dotnet('Api'), types('a.json', ['Api/web']), 'never'],
  ['a build and its dependent', job('tsc -b', { folders: ['a'] }), types('b.json', ['b', 'a']), 'never'],
])('%s run side by side: case %#', async (_, a, b, when) => {
  const together = async (partial) => !clash(await claimOf(a, partial), await claimOf(b, partial));
  expect([await together(true), await together(false)]).toEqual([when !== 'never', when === 'always']);
});

test('work fills the cores, keeps the order of what clashes, and outlasts a failure', async () => {
  const events = [];
  const items = ['a/1', 'a/2', 'b/1', 'c/1'].map((name) => ({
    name,
    claim: { folders: [name[0]], builds: true },
  }));
  const all = inTurns(items, 2, async ({ name }) => {
    events.push(`+${name}`);
    await new Promise(setImmediate);
    events.push(`-${name}`);
    if (name === 'a/1') throw new Error('boom');
  });
  await expect(all).rejects.toThrow('boom');
  expect(events).toEqual(['+a/1', '+b/1', '-a/1', '+a/2', '-b/1', '+c/1', '-a/2', '-c/1']);
});
