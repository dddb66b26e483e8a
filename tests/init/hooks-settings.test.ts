// Edits to other programs' settings, which must keep the file's layout and pass its formatter.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from 'prettier';
import { expect, test } from 'vitest';
import { SettingsFile } from '../../src/init/hooks/edit/settings-file.ts';
import { extendCommand } from '../../src/init/hooks/edit/shell.ts';
import { scratchFolder } from '../support/repo.ts';

function edited(name, text, keys, value) {
  const root = scratchFolder();
  writeFileSync(join(root, name), text);
  const file = new SettingsFile(root, name);
  file.set(keys.split('.'), value);
  file.save('');
  return readFileSync(join(root, name), 'utf8');
}

// «…» is what the edit adds.
const ADDITIONS = [
  ['a.json', '{\n  "keep": ["x", "y"]«,\n  "a": {\n    "b": "v"\n  }»\n}\n', 'a.b', 'v'],
  ['a.json', '{\n  "a": { "x": 1«, "b": "v"» }\n}\n', 'a.b', 'v'],
  ['a.json', '{\n  "a": {«\n    "b": "v"\n  »}\n}\n', 'a.b', 'v'],
  [
    'package.json',
    '{\n  "devDependencies": {\n    «"b": "v",\n    »"c": "1"\n  }\n}\n',
    'devDependencies.b',
    'v',
  ],
  ['a.yml', '# Ours\na:\n  x: [1, 2] # why«\n  b:\n    run: v»\n\n# Next\nc: 1\n', 'a.b', { run: 'v' }],
  ['a.yml', 'a:\n  x: |\n    text«\n  b: v»\nc: 1\n', 'a.b', 'v'],
  ['a.yml', '# Nothing yet«\na:\n  b: v»\n', 'a.b', 'v'],
  ['a.yml', '«a:\n  b: v\n»', 'a.b', 'v'],
  ['a.yml', 'a:«\n  b: v»\nc: 1\n', 'a.b', 'v'],
  ['a.yml', 'a:\n  - id: x«\n  - id: y\n    on: [p, q]»\n\nc: 1\n', 'a.-', { id: 'y', on: ['p', 'q'] }],
  ['a.yml', 'a: [x«, y»] # why\nb:\n  - 1\n', 'a.-', 'y'],
  ['a.yml', 'a:\n  - x«\n  - y»\n', 'a.-', 'y'],
  ['a.yml', 'a: x« && y» # why\n', 'a', 'x && y'],
  ['a.cjs', 'module.exports = {\n  «"pre-push": "v",\n  »"pre-commit": "x", // why\n};\n', 'pre-push', 'v'],
  ['a.mjs', 'export default { "pre-commit": "x« && y»" };\n', 'pre-commit', 'x && y'],
];
const UNFORMATTED = [
  ['a.yml', 'a:\n-   id: x«\n- id: y»\n', 'a.-', { id: 'y' }],
  ['a.yml', 'a:\n    x: 1«\n    b:\n        run: v»\n', 'a.b', { run: 'v' }],
  ['a.toml', '[a]\nx = 1 # why\n«\n[a.b]\nrun = "v"\n»', 'a.b', { run: 'v' }],
  ['.huskyrc', '{"hooks": {"a": "x« && y»"}}', 'hooks.a', 'x && y'],
  [
    'a.js',
    "module.exports = {\n  // 'pre-commit': 'old',\n  'pre-commit': 'echo \\'x\\'« && y»'\n}",
    'pre-commit',
    "echo 'x' && y",
  ],
];

const before = (text) => text.replace(/«[^»]*»/g, '');
const after = (text) => text.replace(/[«»]/g, '');

test.for([...ADDITIONS, ...UNFORMATTED])('%s: %j', ([name, text, keys, value]) => {
  expect(edited(name, before(text), keys, value)).toBe(after(text));
  if (!before(text).includes('\n')) return;
  const windows = (plain) => `\ufeff${plain.replaceAll('\n', '\r\n')}`;
  expect(edited(name, windows(before(text)), keys, value)).toBe(windows(after(text)));
});

test.for(['{\n  «"a": 1,\n  »"b": 2\n}\n', '{\n  "b": 2«,\n  "a": {}»\n}\n', '{«\n  "a": 1\n»}\n'])(
  'a key is taken out of %j',
  (text) => {
    expect(edited('a.json', after(text), 'a', undefined)).toBe(before(text));
  },
);

test('what Prettier passed, it still passes', async () => {
  for (const [filepath, text] of ADDITIONS) expect(await check(after(text), { filepath }), text).toBe(true);
});

test('flow style is laid out anew, with its content whole', () => {
  expect(edited('a.yml', 'a: { x: 1 }\nrepos: []\n', 'a.b', 'v')).toBe('a: { x: 1, b: v }\nrepos: []\n');
});

test.for([
  ['a.cjs', "module.exports = { 'pre-commit': tasks(['a']) }", 'pre-commit'],
  ['a.cjs', "module.exports = { 'pre-commit': 'a' + b }", 'pre-commit'],
  ['a.cjs', "module.exports = require('shared')", 'pre-commit'],
  ['a.toml', 'a = { x = 1 }', 'a.b'],
  ['a.yml', 'a: [\n', 'a.b'],
  ['a.json', '{ "a": ', 'a.b'],
  ['a.json', '{ "a": "other.json" }', 'a.b'],
])('%s is refused by name when it cannot be edited safely: %s', ([name, text, keys]) => {
  expect(() => edited(name, text, keys, 'v')).toThrow(`${name}: `);
});

test.for([
  'echo a',
  'echo a;',
  'echo a # why',
  'cd / && echo a',
  'echo a; exit 0',
  'echo a\ntrue',
  'exec echo a',
])('a command after %j runs, in the same folder, unless that fails', (earlier) => {
  const cwd = scratchFolder();
  const run = (existing, sharesInput) =>
    spawnSync('sh', ['-c', extendCommand(existing, 'pwd', sharesInput)], {
      cwd,
      encoding: 'utf8',
      input: '',
    });
  for (const sharesInput of [false, true]) {
    expect(run(earlier, sharesInput).stdout).toBe(`a\n${cwd}\n`);
    expect(
      run(`${earlier.replace('echo a', 'false').replace(/; exit 0|\ntrue/, '')}`, sharesInput),
    ).toMatchObject({ status: 1, stdout: '' });
  }
});
