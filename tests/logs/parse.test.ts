import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runInProcess } from '../support/in-process.js';
import { ENV, scratchFolder } from '../support/repo.js';

function parse(content, ...args) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'build.log'), content.replaceAll('HERE', cwd));
  return runInProcess(['parse', ...args], cwd, ENV);
}

const LOG = `HERE/src/A.cs(3,9): warning CS0618: 'B.C()' is obsolete: 'no' [HERE/a.csproj::TargetFramework=net8.0]
HERE/src/A.cs(3,9): warning CS0618: 'B.C()' is obsolete: 'no' [HERE/a.csproj::TargetFramework=net48]
CSC : error CS5001: No entry point [HERE/a.csproj]`;

test('parse needs no repository, and shows a diagnostic once for all target frameworks', () => {
  const { status, stdout } = parse(LOG, 'build.log', '--format', 'json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).findings).toMatchObject([
    { gate: 'deprecated', rule: 'CS0618', path: 'src/A.cs', line: 3, column: 9 },
    { gate: 'warnings', rule: 'CS5001', path: null, line: null, message: 'No entry point' },
  ]);
  expect(parse(LOG, 'build.log').stdout).toContain('pawl: 2 diagnostics (msbuild)');
});

test.each([
  [['gone.log'], 'gone.log: no such file'],
  [[], 'Name the file'],
  [['build.log', '--input-format', 'msbiuld'], 'Did you mean "msbuild"?'],
  [['build.log', '--input-format', 'sarif'], 'not in the format sarif'],
])('parse %j says what is wrong', (args, said) => {
  expect(parse(LOG, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(said) });
});

test.each([
  ['Compiling a.c', 0, 'pawl: not recognised'],
  ['a.lua:3:7: unused variable', 2, 'pawl: not recognised'],
  ['a.c:1:1: warning: one\na.lua:3:7: unused variable', 2, 'pawl: 1 diagnostic'],
  ['Build succeeded.', 0, 'pawl: 0 diagnostics'],
])('parse of %j exits %i', (content, status, said) => {
  expect(parse(content, 'build.log')).toMatchObject({ status, stdout: expect.stringContaining(said) });
});
