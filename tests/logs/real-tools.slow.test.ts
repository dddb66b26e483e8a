import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { below, fullPath } from '../../src/logs/paths.js';
import { identityOf } from '../../src/logs/identity.js';
import { readLog } from '../../src/logs/read-log.js';
import { isCrash, requireUsable } from '../../src/tools/outcome.js';
import { installed } from '../support/packages.js';
import { missing } from '../support/programs.js';
import { ENV, PROJECT, Repo } from '../support/repo.js';

const modules = () =>
  installed({
    '@biomejs/biome': '2.6.9',
    biome1: 'npm:@biomejs/biome@1.9.4',
    pyright: '1.1.414',
    stylelint: '16.23.1',
    svelte: '5.60.1',
    'svelte-check': '4.7.8',
    typescript: '5.9.3',
    vue: '3.5.47',
    'vue-tsc': '3.4.1',
  });
const BIOME = 'node node_modules/@biomejs/biome/bin/biome';
const OLD_BIOME = 'node node_modules/biome1/bin/biome';
const OXLINT = `node ${join(PROJECT, 'node_modules/oxlint/bin/oxlint')}`;
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Runs commands among these files. Each gives what Pawl reads, or throws as Pawl would refuse it. */
function project(files, withModules = false) {
  const { root } = new Repo({ '.gitignore': 'node_modules\n', ...files });
  if (withModules) symlinkSync(modules(), join(root, 'node_modules'));
  const env = { ...ENV, NO_COLOR: '1', PATH: [join(root, 'node_modules/.bin'), ENV.PATH].join(delimiter) };
  return (run, format) => {
    const { status, stdout, stderr } = spawnSync(run, { cwd: root, env, shell: true });
    const paths = [stdout, stderr].map((bytes, index) => {
      writeFileSync(join(root, `.git/${index}`), bytes);
      return join(root, `.git/${index}`);
    });
    const [named, detected] = [format, undefined].map((name) => {
      const log = readLog(paths, name);
      requireUsable(log, { run, format: name }, run);
      if (isCrash(status, [log]))
        throw new Error(`${run}: exit code ${status}\n${String(stdout)}${String(stderr)}`);
      return log.diagnostics
        .map((found) => {
          const path = below(root, fullPath(found) ?? '') ?? fullPath(found);
          return `${path}:${found.line} ${found.unparsed ? 'unparsed' : `${found.rule} ${identityOf(found.message)}`}`;
        })
        .sort();
    });
    expect(detected, run).toEqual(named);
    return [...new Set(named)];
  };
}

/** Every way to run the tool gives the same findings, which begin as expected. */
function expectAlike(read, format, commands, expected) {
  const [first, ...others] = commands.map((command) => read(command, format));
  expect(first.map((found, index) => found.slice(0, expected[index]?.length))).toEqual(expected);
  others.forEach((found, index) => expect(found, commands[index + 1]).toEqual(first));
}

const SCRIPTS = {
  'src/[id] é.js': 'export function f(é) {\n  debugger; // "a.c:1:1: warning: no"\n  return é;\n}\n',
  'src/bad.js': 'export const = 1;\n',
  'ok.js': 'export const a = 1;\n',
  'many.js': times(25, (index) => `export function f${index}() { debugger; }`),
};

test('oxlint', () => {
  const read = project({ ...SCRIPTS, 'min.js': `debugger;debugger;${'f();'.repeat(900)}` });
  const ways = ['-f default', '-f json', '-f github'].map((flag) => `${OXLINT} ${flag} src`);
  const found = 'src/[id] é.js:2 eslint(no-debugger) `debugger` statement is not allowed';
  expectAlike(read, 'oxlint', [...ways, `CI=true NO_COLOR= ${ways[0]}`], [found, 'src/bad.js:1 unparsed']);
  expectAlike(
    read,
    'oxlint',
    ['unix', 'agent'].map((name) => `${OXLINT} -f ${name} src/*id*`),
    [found],
  );
  expectAlike(
    read,
    'oxlint',
    [`${OXLINT} ok.js`, `${OXLINT} -f json ok.js`, `${OXLINT} -f default --quiet many.js`],
    [],
  );
  expect(read(`${OXLINT} -f json many.js`, 'rdjson')).toHaveLength(25);
  expect(() => read(`${OXLINT} -f default --silent many.js`)).toThrow('counts 25 diagnostics, but lists 0');
  expect(() => read(`${OXLINT} -f default min.js`)).toThrow('--format json');
});

test.each([BIOME, OLD_BIOME])('%s', (biome) => {
  const read = project(SCRIPTS, true);
  const ways = ['lint src', 'lint --reporter=json src', 'lint --colors=force src'].map(
    (way) => `${biome} ${way}`,
  );
  expectAlike(read, 'biome', ways, [
    'src/[id] é.js:2 lint/suspicious/noDebugger This is',
    'src/bad.js:1 unparsed',
  ]);
  expectAlike(read, 'biome', [`${biome} check ok.js`, `${biome} check --reporter=json ok.js`], []);
  expectAlike(
    read,
    'biome',
    [`${biome} check src/*id*`],
    ['src/[id] é.js:2 lint', 'src/[id] é.js:null format'],
  );
  expect(read(`GITHUB_ACTIONS=true ${biome} ci src/*id*`, 'biome')).toHaveLength(2);
  expect(() => read(`${biome} lint --reporter=gitlab src || true`, 'biome')).toThrow('not recognised');
  expect(() => read(`${biome} lint many.js`)).toThrow('--max-diagnostics=none');
  for (const flag of ['--reporter=json', '--max-diagnostics=none'])
    expect(read(`${biome} lint ${flag} many.js`, 'biome'), flag).toHaveLength(25);
  expect(() => read(`${biome} lint gone.js`)).toThrow('could not check gone.js');
});

test('stylelint', () => {
  const rules = { 'color-no-invalid-hex': true, 'block-no-empty': [true, { severity: 'warning' }] };
  const read = project(
    {
      '.stylelintrc.json': { rules },
      'wrong.json': { rules: { 'block-no-empty': 'x' } },
      'src/a.css': `a { color: #ggg; }${'\n'.repeat(11)}b {}\n`,
      'src/bad.css': 'a {',
      'ok.css': 'a { color: red; }',
    },
    true,
  );
  const ways = ['string', 'json', 'unix', 'compact'].map((name) => `stylelint -f ${name} "src/*.css"`);
  expectAlike(read, 'stylelint', ways, [
    'src/a.css:1 color-no-invalid-hex',
    'src/a.css:12 block-no-empty',
    'src/bad.css:1 unparsed',
  ]);
  expect(() => read('stylelint -f tap "src/*.css" || true', 'stylelint')).toThrow('not recognised');
  expectAlike(read, 'stylelint', ['stylelint ok.css', 'stylelint -f json ok.css'], []);
  for (const name of ['string', 'json'])
    expect(() => read(`stylelint -f ${name} -c wrong.json ok.css`)).toThrow('Invalid option value');
});

test('svelte-check and vue-tsc', () => {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    types: [],
    module: 'preserve',
    lib: ['es2022'],
  };
  const read = project(
    {
      'tsconfig.json': { compilerOptions },
      'A.svelte':
        '<script lang="ts">\nconst f: (a: number) => void = (a: string) => {};\n</script>\n<img src="a">\n',
      'B.vue': '<script setup lang="ts">\nconst n: number = "a";\n</script>\n',
      'c.ts': 'export const a: string = 1;\n',
    },
    true,
  );
  const ways = ['human-verbose', 'machine'].map((name) => `svelte-check --output ${name}`);
  expectAlike(read, 'svelte-check', ways, [
    'A.svelte:2 error Type',
    'A.svelte:4 a11y_missing_attribute `<img>`',
    'c.ts:1 error Type',
  ]);
  expectAlike(
    read,
    'svelte-check',
    ['svelte-check --output machine-verbose'],
    ['A.svelte:2 ts(2322)', 'A.svelte:4 a11y_missing_attribute', 'c.ts:1 ts(2322)'],
  );
  expectAlike(read, 'tsc', ['vue-tsc --noEmit'], ['B.vue:2 TS2322', 'c.ts:1 TS2322']);
});

const PYTHON = {
  'a.py': '"""Doc."""\nimport os\n\nB: list[int] = ["a"]\nreveal_type(B)\n',
  'bad.py': 'def (\n',
  'ok.py': '"""Doc."""\n',
};

test('pyright', () => {
  const read = project(PYTHON, true);
  expectAlike(
    read,
    'pyright',
    ['pyright a.py', 'pyright --outputjson a.py'],
    ['a.py:4 reportAssignmentType Type'],
  );
  expectAlike(read, 'pyright', ['pyright ok.py'], []);
});

describe('from Debian', () => {
  test.skipIf(missing('flake8'))('flake8', () => {
    const read = project(PYTHON);
    const ways = ['', '--show-source --statistics --count', '--format=pylint'].map(
      (flags) => `flake8 ${flags}`,
    );
    const expected = ["a.py:2 F401 'os'", 'a.py:5 F821', 'bad.py:1 unparsed'];
    expectAlike(read, 'flake8', ways, expected);
    expectAlike(read, 'gcc', ['flake8 --exit-zero'], expected);
    expect(() => read('flake8 gone.py')).toThrow('could not read gone.py');
  });

  test.skipIf(missing('pylint'))('pylint', () => {
    const read = project(PYTHON);
    const ways = ['text', 'json', 'parseable'].map((name) => `pylint --persistent=n -f ${name} a.py bad.py`);
    expectAlike(read, 'pylint', ways, ['a.py:2 W0611', 'a.py:5 E0602', 'bad.py:1 unparsed']);
    expectAlike(read, 'pylint', ['pylint --persistent=n ok.py', 'pylint --persistent=n -f json ok.py'], []);
    expect(() => read('pylint --persistent=n gone.py')).toThrow('could not check gone.py');
  });

  test.skipIf(missing('shellcheck'))('shellcheck', () => {
    const read = project({
      'a.sh': '#!/bin/sh\ncd "$2"\necho "a.c:1:1: warning: no" $1\n',
      'notes.sh': '#!/bin/sh\nrm $1\n',
      'ok.sh': '#!/bin/sh\ntrue\n',
    });
    const ways = (file) => ['tty', 'gcc', 'json', 'json1'].map((name) => `shellcheck -f ${name} ${file}`);
    expectAlike(read, 'shellcheck', ways('a.sh'), ['a.sh:2 SC2164', 'a.sh:3 SC2086']);
    expectAlike(read, 'gcc', ways('notes.sh'), ['notes.sh:2 SC2086']);
    expectAlike(read, 'shellcheck', ways('ok.sh'), []);
    expect(read('shellcheck -f checkstyle notes.sh', 'checkstyle')).toHaveLength(1);
    expect(() => read('shellcheck a.sh gone.sh')).toThrow('exit code 2');
  });

  test.skipIf(missing('cppcheck'))('cppcheck', () => {
    const read = project({
      'a.c': '#include "gone.h"\nint f(void) { const int a[2] = {0}; int u; return a[2]; }\n',
      'bad.c': 'void f( {\n',
      'ok.c': 'int main(void) { return 0; }\n',
    });
    const ways = ['--enable=missingInclude', '--enable=missingInclude --xml', '--template=gcc'].map(
      (flag) => `cppcheck --enable=style ${flag} a.c bad.c`,
    );
    const expected = ['a.c:2 arrayIndexOutOfBounds', 'a.c:2 unusedVariable', 'bad.c:1 unparsed'];
    expectAlike(read, 'cppcheck', ways, expected);
    expectAlike(read, 'gcc', ways.slice(0, 1), expected);
    expect(read('cppcheck -q --enable=style --template=edit a.c', 'cppcheck').join()).toContain(
      'a.c:2 style',
    );
    expectAlike(read, 'cppcheck', ['cppcheck ok.c', 'cppcheck --xml ok.c'], []);
  });

  test.skipIf(missing('go'))('go vet', () => {
    const read = project({
      'go.mod': 'module m\n\ngo 1.19\n',
      'a.go': 'package m\n\nfunc F(x int) { x = x }\n',
      'ok/b.go': 'package ok\n',
    });
    expectAlike(read, 'govet', ['go vet ./...'], ['a.go:3 warning self-assignment']);
    expectAlike(read, 'govet', ['go vet -json ./...'], ['a.go:3 assign self-assignment']);
    expectAlike(read, 'govet', ['go vet ./ok'], []);
  });
});

describe('a list that is cut short names the flag that lifts the limit', () => {
  const C = { 'a.c': times(25, (index) => `void f${index}(void) { int u; }`) };
  const JAVA = {
    'A.java': `class A { void f() {\n${times(105, () => 'new java.util.Date().getYear();')}\n}}`,
  };
  for (const [program, files, command, flag, count] of [
    ['clang', C, 'clang -Wall -Werror -fsyntax-only a.c', '-ferror-limit=0', 25],
    ['gcc', C, 'gcc -Wall -Werror -fmax-errors=3 -fsyntax-only a.c', '-fmax-errors=0', 25],
    ['javac', JAVA, 'javac -Xlint:deprecation A.java', '-Xmaxwarns 1000000', 105],
    [
      'javac',
      { 'A.java': JAVA['A.java'].replaceAll('getYear', 'gone') },
      'javac A.java',
      '-Xmaxerrs 1000000',
      105,
    ],
  ]) {
    test.skipIf(missing(program))(flag, () => {
      const read = project(files);
      expect(() => read(command)).toThrow(flag);
      expect(read([command, flag].map(String).join(' '))).toHaveLength(count);
    });
  }
});

test('a baseline that Pawl 0.1 wrote when it took oxlint’s JSON for rdjson stays green', () => {
  const repo = new Repo({ 'pawl.json': { tools: { l: { run: `${OXLINT} -f json src` } } }, 'src/a.js': '' });
  repo.accept();
  const misread = '-\twarnings\twarning\tl\t00000000\t`debugger` statement is not allowed\told\n';
  repo.commit({ 'pawl.baseline': repo.read('pawl.baseline') + misread, 'src/a.js': SCRIPTS['many.js'] });
  const { status, notices } = repo.json('check', '--gate', 'warnings');
  expect([status, notices.length]).toEqual([0, 25]);
  repo.stage({ 'src/a.js': `${SCRIPTS['many.js']}\ndebugger;\n` });
  expect(repo.json('check', '--staged', '--gate', 'warnings').blocking).toEqual(['src/a.js:26']);
});

test.skipIf(missing('clang'))('a warning of clang that has no place is read', () => {
  const found = project({ 'a.c': '' })('clang -Wmisspelt -fsyntax-only a.c', 'gcc');
  expect(found).toEqual([expect.stringContaining('null:null -Wunknown-warning-option')]);
});
