import { expect, test } from 'vitest';
import { PAWL, Repo } from '../support/repo.ts';

const COMMANDS = ['init', 'check', 'baseline', 'list', 'bomb', 'parse', 'github'];

test('a pass is one line', () => {
  const repo = new Repo({ 'a.py': 'import os  # noqa  # re-exported\n', 'logo.png': Buffer.alloc(40) });
  expect(repo.pawl('check')).toMatchObject({
    status: 0,
    stdout: 'pawl: passed (1 file judged, 1 binary not searched)\n',
    stderr: '',
  });
});

test('a rejection gives the place, the line, why and the way out, with no colour off a terminal', () => {
  const { status, stdout } = new Repo({ 'src/a.py': 'x = 1\n\timport os  # noqa: F401\n' }).pawl('check');
  expect(status).toBe(1);
  expect(stdout).toBe(`src/a.py:2:15: error: noqa (F401) gives no reason. [suppressions/noqa]
  2 |  import os  # noqa: F401
    |               ^
  Fix what it hides, or give the reason in a comment above it, or as in: # noqa: E501  # why

To keep it as known debt, run this and stage pawl.baseline:
  pawl baseline --accept --reason "why it has to stay"
pawl: rejected (1 blocking finding, 1 file judged)
`);
});

test('source text cannot steer the terminal, and a long line is cut around the finding', () => {
  const { stdout } = new Repo({
    'a.txt': `${'x'.repeat(5000)} \x1b[2J ##[error] NOCHECKIN ${'y'.repeat(5000)}\n`,
  }).pawl('check');
  const [, source, caret] = stdout.split('\n');
  expect(source.slice(caret.indexOf('^'))).toMatch(/^NOCHECKIN y+…$/);
  expect(stdout).not.toContain('\x1b');
  expect(stdout).not.toContain('##[');
});

test('the JSON result has its fixed fields', () => {
  expect(
    JSON.parse(new Repo({ 'a/b.txt': ' NOCHECKIN\n' }).pawl('check', '--format=json').stdout),
  ).toMatchObject({
    version: 1,
    ok: false,
    findings: [
      {
        gate: 'markers',
        rule: expect.any(String),
        path: 'a/b.txt',
        line: 1,
        column: 2,
        message: expect.any(String),
        status: 'blocking',
      },
    ],
  });
});

test('list shows debt and bombs by due date, and exits 0', () => {
  const text =
    '# HACK until 2031-01-01: later\n# HACK until 2020-01-01: past\n# HACK until 2030-01-01: sooner\nimport os  # noqa\n';
  const repo = new Repo({ 'a.py': text });
  const { status, findings } = repo.json('list', '--now', '2026-01-01');
  expect([status, findings.map(({ line }) => line)]).toEqual([0, [2, 3, 1, 4]]);
  expect(repo.pawl('list', '--now', '2026-01-01').stdout).toMatch(
    /^bombs \(3\)\n {2}a.py:2:[^]*suppressions \(1\)/,
  );
});

test.for([
  ['chek', 'Unknown command "chek". Did you mean "check"?'],
  ['check --stage', 'Unknown option --stage. Did you mean "--staged"?'],
  ['check --base', '--base needs a value'],
  ['check --base --staged', '--base needs a value'],
  ['check --staged=no', '--staged takes no value'],
  ['check --gate marker', 'Did you mean "markers"?'],
  ['check --format html', '--format: expected one of text, json, sarif, github'],
  ['check --now 2026-02-30', '--now: expected an ISO time'],
  ['check --now soon', '--now: expected an ISO time'],
  ['check --staged --base main', 'Give only one of'],
  ['doctor extra', 'Unexpected "extra"'],
  ['list extra', 'extra: no such file or folder'],
])('pawl %s is exit 2 and says why', ([line, message]) => {
  const { status, stderr } = new Repo().pawl(...line.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('every command has help with examples', () => {
  const repo = new Repo();
  const overview = repo.pawl('--help').stdout;
  for (const name of COMMANDS) {
    expect(overview).toContain(`\n  ${name} `);
    expect(repo.pawl(name, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(`Examples:\n[^]*pawl ${name}`),
    });
  }
  expect(repo.pawl('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('a Node that is too old is named, with the way out', () => {
  const repo = new Repo({
    'old.cjs': "Object.defineProperty(process.versions, 'node', { value: '18.20.0' });",
  });
  const { status, stderr } = repo.run(process.execPath, ['--require', './old.cjs', PAWL, 'check']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/needs Node 20.19 or later.*pawl.node/)]);
});
