import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { avoidingBatchFiles } from '../../src/shell/batch-files.js';
import { scratchFolder } from '../support/repo.js';

test('a name with a percent sign never reaches a batch file', () => {
  const root = scratchFolder();
  const bin = join(root, '.bin');
  mkdirSync(bin);
  for (const [name, text] of Object.entries({
    'eslint.cmd':
      'SET "_prog=node"\r\ntitle %COMSPEC% & "%_prog%"  "%dp0%\\..\\eslint\\bin\\eslint.js" %*\r\n',
    'oxlint.cmd': 'node  "%~dp0\\..\\oxlint\\cli.js" %*\r\n',
    'own.bat': 'call lint %*\r\n',
    'gcc.exe': '',
  }))
    writeFileSync(join(bin, name), text);
  const line = (run, name = '100%PATH%.c') => avoidingBatchFiles(run, ['a.c', name], root, { Path: bin });

  expect(line('eslint -f json {files}')).toEqual({
    program: 'node',
    rest: `"${join(root, 'eslint/bin/eslint.js')}" -f json {files}`,
  });
  expect(line('oxlint {files}')).toEqual({
    program: 'node',
    rest: `"${join(root, 'oxlint/cli.js')}" {files}`,
  });
  expect(line('gcc {files}')).toEqual({ program: join(bin, 'gcc.exe'), rest: '{files}' });
  expect(line('own {files}', 'b.c')).toBeNull();
  for (const run of ['own {files}', 'gcc --version && own {files}'])
    expect(() => line(run)).toThrow('cannot be given the file 100%PATH%.c');
});
