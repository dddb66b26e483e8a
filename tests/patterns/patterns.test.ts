import { Script } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { check } from '../../src/check/check.ts';
import { exitStatus } from '../../src/check/result.ts';
import { PRESET_NAMES } from '../../src/gates/patterns/definition.ts';
import { ENV, NOW, Repo } from '../support/repo.ts';

const CASES = [
  ['a.ts', '// TODO: tidy up', 'undated-todo'],
  ['a.py', '# FIXME (abc, 2019-03-01): written then, not due then', 'undated-todo'],
  ['a.ts', '// HACK until 2030-01-01: dated', null],
  ['a.ts', '// TODO [>=2]: has a fuse', null],
  ['a.ts', 'const state = "TODO"; // the `TODO` column', null],
  ['a.cs', 'int F() => throw new NotImplementedException();', 'not-implemented'],
  ['a.py', 'raise NotImplementedError', 'not-implemented'],
  ['a.rs', 'fn f() { todo!() }', 'not-implemented'],
  ['a.ts', "throw new Error('Method not implemented.');", 'not-implemented'],
  ['a.cs', 'try { } catch (NotImplementedException) { }', null],
  ['a.ts', "it.skip('works', () => {});", 'disabled-test'],
  ['a.js', "xdescribe('all', () => {});", 'disabled-test'],
  ['a.cs', '[Fact(Skip = "flaky")]', 'disabled-test'],
  ['a.cs', '[Test, Ignore("flaky")]', 'disabled-test'],
  ['a.cs', '[Ignore]\npublic void Works() { }', 'disabled-test'],
  ['a.cs', '[Ignore]\npublic int Column { get; set; }', null],
  ['A.java', '@Disabled void works() {}', 'disabled-test'],
  ['a.py', '@pytest.mark.skip(reason="flaky")', 'disabled-test'],
  ['a.py', '@pytest.mark.skipif(windows, reason="no links")', null],
  ['a.js', "process.exit('x'); model.fit('x');", null],
  ['a.ts', "describe.only('this', () => {});", 'focused-test'],
  ['a.ts', "// it.only('this', () => {});", null],
  ['a.js', 'if (a) debugger;', 'debugger'],
  ['a.js', 'session.debugger; const text = "debugger;"; // debugger;', null],
  ['a.cs', 'System.Diagnostics.Debugger.Break();', 'debugger'],
  ['a.py', 'breakpoint()', 'debugger'],
  ['README.md', 'TODO: it.only\n\ndebugger', null],
];

test('the presets', () => {
  const repo = new Repo(
    Object.fromEntries(CASES.map(([name, text], index) => [`c${index}/${name}`, `${text}\n`])),
  );
  expect(repo.json('check', '--gate', 'patterns').findings).toEqual([]);
  repo.write({ 'pawl.json': { gates: { patterns: { presets: PRESET_NAMES } } } });
  const { findings } = repo.json('check', '--gate', 'patterns', '--now', NOW);
  const seen = CASES.map(([, text], index) => [
    text,
    findings.filter(({ path }) => path.startsWith(`c${index}/`)).map(({ rule }) => rule),
  ]);
  expect(seen).toEqual(CASES.map(([, text, rule]) => [text, rule ? [rule] : []]));
});

test('a named expression, with its message, place and scope', () => {
  const rules = {
    sleep: {
      pattern: 'thread\\.sleep',
      message: 'Await a delay.',
      in: 'code',
      ignoreCase: true,
      exclude: ['tests/**'],
    },
  };
  const text = '// Thread.Sleep is bad\n  Thread.Sleep(1);\n';
  const repo = new Repo({
    'pawl.json': { gates: { patterns: { rules } } },
    'a.cs': text,
    'tests/a.cs': text,
  });
  expect(repo.json('check').findings).toMatchObject([
    { rule: 'sleep', path: 'a.cs', line: 2, column: 3, message: 'Await a delay.' },
  ]);
});

test('each match counts, so a wrapped line passes and a second match on a known line does not', () => {
  const policy = { gates: { patterns: { rules: { any: { pattern: '\\bany\\b' } } } } };
  const repo = new Repo({ 'pawl.json': policy, 'a.txt': 'f(a: any, b: any, c: int)\n' });
  repo.accept();
  const status = (text) => repo.stage({ 'a.txt': text }).pawl('check', '--staged').status;
  expect(['f(\n  a: any,\n  b: any,\n  c: int,\n)\n', 'f(a: any, b: any, c: any)\n'].map(status)).toEqual([
    0, 1,
  ]);
});

test('implementing one method does not pay for leaving another unimplemented', () => {
  const method = (name, body) => `void ${name}()\n{\n  ${body};\n}\n`;
  const STUB = 'throw new NotImplementedException()';
  const policy = { gates: { patterns: { presets: ['not-implemented'] } } };
  const repo = new Repo({ 'pawl.json': policy, 'a.cs': method('A', STUB), 'b.cs': method('B', 'Run()') });
  repo.accept();
  const blocking = (a, b) => repo.stage({ 'a.cs': a, 'b.cs': b }).json('check', '--staged').blocking;
  expect(blocking(method('A', 'Work()'), method('B', STUB))).toEqual(['b.cs:3']);
  expect(blocking('', method('B', 'Run()') + method('A', STUB))).toEqual([]);
});

test('an expression that never ends is exit 2', async () => {
  const repo = new Repo({
    'pawl.json': { gates: { patterns: { rules: { slow: { pattern: '(a+)+$' } } } } },
    'a.txt': `${'a'.repeat(60)}!`,
  });
  // The limit stays the gate's own, on a clock that runs a hundred times as fast.
  const run = Reflect.get(Script.prototype, 'runInContext');
  const hurried = vi.spyOn(Script.prototype, 'runInContext').mockImplementation(function (
    context,
    { timeout },
  ) {
    return run.call(this, context, { timeout: timeout / 100 });
  });
  onTestFinished(() => hurried.mockRestore());
  const host = { cwd: repo.root, env: ENV, now: new Date(NOW), progress: () => () => {} };
  const result = await check({}, host);
  expect(exitStatus(result)).toBe(2);
  expect(result.errors).toEqual([expect.stringContaining('a.txt: the pattern "slow" ran for 10 s')]);
});
