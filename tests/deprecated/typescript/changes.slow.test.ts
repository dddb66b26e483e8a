import { expect, test } from 'vitest';
import { Repo } from '../../support/repo.js';
import { check, OLD, using } from './marked.js';

const SOUND = 'export function old() {}\nexport function fresh() {}\n';

test('judges what is staged or committed, whatever the disk holds', () => {
  const repo = new Repo({
    'tsconfig.json': { compilerOptions: { paths: { lib: ['./lib.js'] } } },
    'lib.js': OLD,
    'gone/index.ts': OLD,
    'globals.d.ts': '/** @deprecated */\ndeclare function oldGlobal(): void;\n',
  });
  const base = repo.commit();
  repo.stage({
    'a.ts': using('lib'),
    'b.ts': using('./lib'),
    'c.ts': using('./gone'),
    'd.ts': 'oldGlobal();\n',
    'clean.ts': '',
  });
  repo.write({
    'tsconfig.json': { files: [] },
    'lib.js': SOUND,
    'lib.ts': SOUND,
    'gone/index.ts': null,
    'globals.d.ts': null,
    'a.ts': `\n\n${using('lib')}`,
    'b.ts': null,
    'clean.ts': '"a".substr(1);\n',
  });
  const expected = { errors: [], notices: [], blocking: ['a.ts:2', 'b.ts:2', 'c.ts:2', 'd.ts:1'] };
  expect(check(repo, '--staged')).toMatchObject(expected);
  repo.git('commit', '-qm', 'change');
  expect(check(repo, '--base', base)).toMatchObject(expected);
});

const OVERLOADS = [
  'export function pick(a: string): void;',
  '/** @deprecated */',
  'export function pick(a: unknown): void;',
  'export function pick(a: unknown) {}',
];

test('the hook looks at other files when the change could flag them, and only then', () => {
  const repo = new Repo({
    'old.ts': OLD,
    'sound.ts': SOUND,
    'barrel.ts': "export { fresh as chosen } from './sound';\n",
    'overloads.ts': OVERLOADS.join('\n'),
    'tsconfig.json': { compilerOptions: { paths: { lib: ['./sound.ts'] } } },
    'known.ts': using('./old'),
    'a.ts': using('lib'),
    'b.ts': "import { chosen } from './barrel';\nchosen();\n",
    'c.ts': "import { pick } from './overloads';\npick('a');\n",
  });
  repo.accept();
  const staged = (files) => {
    const result = check(repo.stage(files), '--staged');
    repo.git('reset', '-q', '--hard');
    return result;
  };

  expect(staged({ 'old.ts': `// edited\n${OLD}` })).toMatchObject({ status: 0, baselined: [] });
  expect(staged({ 'sound.ts': OLD })).toMatchObject({ blocking: ['a.ts:2'], baselined: ['known.ts:2'] });
  expect(staged({ 'barrel.ts': "export { old as chosen } from './old';\n" }).blocking).toEqual([
    'b.ts:2',
    'barrel.ts:1',
  ]);
  expect(staged({ 'overloads.ts': OVERLOADS.slice(1).join('\n') }).blocking).toEqual(['c.ts:2']);
  expect(staged({ 'tsconfig.json': { compilerOptions: { paths: { lib: ['./old.ts'] } } } }).blocking).toEqual(
    ['a.ts:2'],
  );
  const members = [{ name: 'sound.ts#old', message: 'No.' }];
  expect(staged({ 'pawl.json': { gates: { deprecated: { members } } } }).blocking).toEqual(['a.ts:2']);
});

test('under the first edition, a new tag rejects its old callers however they reach it', () => {
  const signatures = (tag) => `export interface Pick {\n(a: number): void;\n${tag}(a: string): void }\n`;
  const caller = "declare const all: import('./pick').Pick[];\nall[0]('a');\nexport {};\n";
  const repo = new Repo({
    'pawl.json': {},
    'pick.ts': signatures(''),
    'a.ts': caller,
    'b.ts': "'a'.big();\n",
  });
  repo.accept();
  expect(check(repo.stage({ 'pick.ts': signatures('/** @deprecated */\n') }), '--staged').blocking).toEqual([
    'a.ts:2',
  ]);
});

test('a renamed or reworded member is the same debt, and another member is not', () => {
  const library = (name, text) =>
    `/** @deprecated ${text} */\nexport function ${name}() {}\n/** @deprecated Too slow. */\nexport function other() {}\n`;
  const call = (name, args = '') => `import * as lib from './lib';\nlib.${name}(${args});\n`;
  const repo = new Repo({ 'lib.ts': library('old', 'Use fresh().'), 'a.ts': call('old') });
  repo.accept();
  const blocking = (files) => check(repo.stage(files), '--staged').blocking;

  expect(blocking({ 'a.ts': call('other') })).toEqual(['a.ts:2']);
  expect(blocking({ 'lib.ts': library('older', 'Use fresh().'), 'a.ts': call('older') })).toEqual([]);
  expect(blocking({ 'lib.ts': library('old', 'Gone soon.'), 'a.ts': call('old', '...[]') })).toEqual([]);
});
