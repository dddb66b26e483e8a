import { expect, test } from 'vitest';
import { Repo } from '../../support/repo.js';
import { PLAIN, SECOND_EDITION, SOUND, UNUSUAL } from './cases.js';
import { check, marked, OLD } from './marked.js';

test('flags every kind of use, and no import, declaration, sound overload or namesake', () => {
  const result = check(new Repo(PLAIN));
  expect(result.errors).toEqual([]);
  expect(result.blocking).toEqual(marked(PLAIN));

  const at = (path, line) => result.findings.find((found) => found.path === path && found.line === line);
  expect(at('calls.ts', 5)).toMatchObject({
    rule: 'deprecated',
    member: 'old',
    column: 1,
    message: "'old' is deprecated: Use fresh instead. It goes in v2.",
  });
  expect(at('calls.ts', 13).message).toBe("'some' is deprecated: Pass a number.");
  expect(at('members.ts', 5)).toMatchObject({ member: 'Client.send', column: 8 });
  expect(at('calls.ts', 21)).toMatchObject({
    member: 'some',
    message: "'some' is deprecated: Pass a number.",
  });
  expect(JSON.stringify(result.findings)).not.toContain('pawl-test-');
});

test('the first edition rejects a committed use unless it takes data flow or a computed key to see', () => {
  const repo = new Repo({ ...PLAIN, 'pawl.json': {} });
  repo.commit();
  const excused = check(repo).findings.filter(({ status }) => status === 'notice');
  expect(excused.map(({ path, line }) => repo.read(path).split('\n')[line - 1].split(' //')[0])).toEqual([
    "held('a');",
    "picked('a');",
    "made('a');",
    "library.makeCallable()('a');",
    "export function run(given: library.Callable) { given('a'); }",
    'client[KEY];',
    "new Heir('address');",
    "some('a');",
  ]);
});

test('passes a sound overload, a merged namespace and all within a deprecated declaration', () => {
  expect(check(new Repo(SOUND))).toMatchObject({ errors: [], blocking: marked(SOUND) });
});

test("flags dependencies' accessors and exports, and uses in less usual places", () => {
  expect(check(new Repo(UNUSUAL))).toMatchObject({ errors: [], notices: [], blocking: marked(UNUSUAL) });
});

test('follows data flow, generic constraints, literal keys and components, from the second edition on', () => {
  const repo = new Repo(SECOND_EDITION);
  const result = check(repo);
  expect(result).toMatchObject({ errors: [], notices: [], blocking: marked(SECOND_EDITION) });
  const messages = result.findings.map(({ message }) => message);
  expect(messages).toContain("'Pick' is deprecated: Pass a number.");
  expect(messages).toContain("'anything' is deprecated: Name the key. Soon.");
  expect(result.findings.find(({ path }) => path === 'View.vue')).toMatchObject({ line: 12, column: 1 });

  repo.commit({ 'pawl.json': {} });
  const upgraded = check(repo);
  expect(upgraded.blocking).toEqual([]);
  expect(upgraded.notices.toSorted()).toEqual(marked(SECOND_EDITION));
  expect(check(repo.write({ 'pawl.json': { edition: 2 } })).blocking).toEqual(marked(SECOND_EDITION));
});

test('traces each use to the declaration that it is left of', () => {
  const repo = new Repo({
    'api.ts': `
/** @deprecated Will be removed on 2099-01-01. */
export function pick(a: string): void;
/** @deprecated Will be removed on 2099-02-01. */
export function pick(a: number): void;
export function pick(a: unknown) {}
`,
    'a.ts': "import { pick as renamed } from './api';\nrenamed(1);\nrenamed('a');\nrenamed('b');\n",
  });
  const bombs = repo.json('list').findings.filter(({ gate }) => gate === 'bombs');
  expect(bombs.map(({ line, usesLeft }) => [line, usesLeft])).toEqual([
    [2, 2],
    [4, 1],
  ]);
});

test('gives the same place however a file is saved', () => {
  const text = "import { old } from './old';\n\nconst é = '€'; old();\n";
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const saved = {
    'Crlf.vue': `<script setup>${text}</script>`.replaceAll('\n', '\r\n'),
    'Utf16.svelte': Buffer.from(`\ufeff<script>${text}</script>`, 'utf16le'),
    'bom.ts': `\ufeff${text}`,
    'cp1252.ts': Buffer.from(text.replace('€', '\x80'), 'latin1'),
    'cr.ts': text.replaceAll('\n', '\r'),
    'crlf.ts': text.replaceAll('\n', '\r\n'),
    'emoji.ts': text.replace("é = '€'", "é ='😀'"),
    'separator.ts': text.replace('€', '\u2028'),
    'utf16be.ts': Buffer.from(utf16).swap16(),
    'utf16le.ts': utf16,
    'with space #1 ü.ts': text,
  };
  const repo = new Repo({ ...saved, 'old.ts': Buffer.from(`\ufeff${OLD}`, 'utf16le') }).stage();
  for (const args of [[], ['--staged']]) {
    const places = check(repo, ...args).findings.map(({ path, line, column }) => `${path}:${line}:${column}`);
    expect(places).toEqual(Object.keys(saved).map((path) => `${path}:3:16`));
  }
});
