import { describe, expect, test } from 'vitest';
import { missing } from '../support/programs.js';
import { Repo } from '../support/repo.js';

const TOOL_GATES = ['--gate', 'deprecated', '--gate', 'warnings'];

function judged(repo, run, ...args) {
  const { status, findings, errors } = repo
    .write({ 'pawl.json': { tools: { build: { run } } } })
    .json('check', ...TOOL_GATES, ...args);
  const found = findings.map(({ path, line, gate, rule, member }) =>
    [`${path}:${line}`, gate, rule, member].join(' ').trim(),
  );
  return { status, found, errors };
}

describe.skipIf(missing('gcc'))('gcc', () => {
  test('deprecations, warnings, -Werror and a failed compile', () => {
    const repo = new Repo({
      'a.c': 'void old(void) __attribute__((deprecated("no")));\nvoid f(void) {\n  old();\n  int x;\n}\n',
    });
    const found = ['a.c:3 deprecated -Wdeprecated-declarations old', 'a.c:4 warnings -Wunused-variable'];
    const gcc = 'gcc -Wall -fsyntax-only -fdiagnostics-color=always a.c';
    expect(judged(repo, gcc)).toEqual({ status: 1, found, errors: [] });
    expect(judged(repo, `${gcc} -Werror`)).toEqual({ status: 1, found, errors: [] });
    expect(judged(repo.write({ 'a.c': 'int f(' }), gcc)).toMatchObject({ status: 2, found: [] });
  });
});

describe.skipIf(missing('javac'))('javac', () => {
  test('deprecation and removal, and a notice when they are not listed', () => {
    const repo = new Repo({
      'Api.java': 'class Api { @Deprecated void old() {} @Deprecated(forRemoval = true) void gone() {} }',
      'Use.java': 'class Use { void m(Api api)\n{\n  api.old();\n  api.gone();\n  java.util.List raw;\n} }',
    });
    expect(judged(repo, 'javac -Xlint:all -d .git/out Api.java Use.java').found).toEqual([
      'Use.java:3 deprecated deprecation Api.old()',
      'Use.java:4 deprecated removal Api.gone()',
      'Use.java:5 warnings rawtypes',
    ]);
    expect(judged(repo, 'javac -d .git/out Api.java Use.java').found).toContain(
      'null:null warnings deprecations-unlisted',
    );
  });
});

describe.skipIf(missing('cargo'))('cargo', () => {
  test('each message format, also when the build is up to date', () => {
    const repo = new Repo({
      '.gitignore': 'target/',
      'Cargo.toml': '[package]\nname = "demo"\nversion = "0.1.0"\nedition = "2021"\n',
      'src/lib.rs': '#[deprecated]\npub fn old() {}\npub fn f() {\n    old();\n    let x = 1;\n}\n',
    });
    const found = ['src/lib.rs:4 deprecated deprecated old', 'src/lib.rs:5 warnings unused_variables'];
    expect(judged(repo, 'cargo check --offline --message-format json').found).toEqual(found);
    expect(judged(repo, 'cargo check --offline --message-format json').found).toEqual(found);
    expect(judged(repo, 'cargo check --offline').found).toEqual(found);
    expect(judged(repo.write({ 'src/lib.rs': 'fn f(' }), 'cargo check --offline').status).toBe(2);
  });
});

test('MSVC C4996 and rules that the policy names go to one gate, whichever gates run', () => {
  const repo = new Repo({
    'pawl.json': { gates: { deprecated: { rules: ['OLD1'] } }, tools: { build: { report: 'build.log' } } },
    'src/Main.cpp': '1\n2\n3\n',
    'build.log': ["(1): warning C4996: 'strdup': no", '(2): warning OLD1: no', '(3): warning C4101: unused']
      .map((rest) => `c:\\ci\\src\\main.cpp${rest}\r\n`)
      .join(''),
  });
  expect(repo.json('check', '--gate', 'deprecated').blocking).toEqual(['src/Main.cpp:1', 'src/Main.cpp:2']);
  expect(repo.json('check', '--gate', 'warnings').blocking).toEqual(['src/Main.cpp:3']);
});
