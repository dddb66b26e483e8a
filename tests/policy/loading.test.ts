import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isCovered, matchGlobs } from '../../src/files/globs.ts';
import { Repo, scratchFolder } from '../support/repo.ts';

const FILES = { 'a.txt': 'NOCHECKIN\n', 'b.txt': 'NOCHECKIN\n' };

test('pawl.json comes before config/pawl.json, and --config before both', () => {
  const repo = new Repo({ ...FILES, 'config/pawl.json': { exclude: ['a.txt'] } });
  expect(repo.json('check').blocking).toEqual(['b.txt:1']);
  expect(repo.write({ 'pawl.json': { exclude: ['b.txt'] } }).json('check').blocking).toEqual(['a.txt:1']);
  const outside = join(scratchFolder(), 'policy.json');
  writeFileSync(outside, '{ "gates": { "markers": { "include": ["b.txt"] } } }');
  expect(repo.stage().json('check', '--staged', '--config', outside).blocking).toEqual(['b.txt:1']);
  expect(repo.pawl('check', '--config', 'none.json')).toMatchObject({
    status: 2,
    stderr: 'pawl: none.json: no such policy file.\n',
  });
});

test('the hook obeys the staged policy, not an unstaged edit of it', () => {
  const repo = new Repo({ ...FILES, 'pawl.json': { exclude: ['a.txt'] } }).stage();
  expect(repo.write({ 'pawl.json': { exclude: ['*.txt'] } }).json('check', '--staged').blocking).toEqual([
    'b.txt:1',
  ]);
});

test.for([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16 and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a policy saved with %s', ([, save]) => {
  const repo = new Repo({
    ...FILES,
    'café.txt': 'NOCHECKIN\n',
    'pawl.json': save('{\n"exclude": ["café.txt", "a.txt"]\n}\n'),
  });
  expect(repo.stage().json('check', '--staged').blocking).toEqual(['b.txt:1']);
});

test.for([
  ['vendor/**', 'vendor/.hidden/a.js', 'src/vendor/a.js'],
  ['vendor', 'src/vendor/a.js', 'vendored/a.js'],
  ['vendor/', 'vendor/a.js', 'vendor.js'],
  ['/vendor', 'vendor/a.js', 'src/vendor/a.js'],
  ['./src/*.ts', 'src/a.ts', 'lib/src/a.ts'],
  ['*.min.js', 'deep/a.min.js', 'a.js'],
])('the glob %s matches %s but not %s', ([glob, inside, outside]) => {
  expect([inside, outside].map(matchGlobs([glob]))).toEqual([true, false]);
});

test.for([
  ['vendor/big/**', 'vendor', true],
  ['src/vendor', 'vendor/', true],
  ['lib/a.ts', './lib/**', true],
  ['anything', '**', true],
  ['lib/', 'lib/**', false],
  ['library/**', 'lib/**', false],
  ['**', 'lib', false],
  ['{src,x/lib/y}/**', 'lib', false],
])('%s lies within %s: %s', ([glob, other, covered]) => {
  expect(isCovered(glob, [other])).toBe(covered);
});

test('an untracked policy does not override the committed one in the hook', () => {
  const repo = new Repo({ ...FILES, 'config/pawl.json': {} }).stage();
  expect(repo.write({ 'pawl.json': { exclude: ['*.txt'] } }).json('check', '--staged').blocking).toHaveLength(
    2,
  );
});

test('a policy that is a link is refused', () => {
  const repo = new Repo({ 'other.json': {} });
  symlinkSync('other.json', join(repo.root, 'pawl.json'));
  expect(repo.pawl('check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is a symbolic link'),
  });
});
