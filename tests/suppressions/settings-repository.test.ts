import { expect, test } from 'vitest';
import { Repo } from '../support/repo.js';
import { biome, project, tsconfig } from './files.js';

// Warns of src/a.ts while its settings say "strict": true and nothing says "quiet".
const LINTER = `if grep -q '"strict": true' tsconfig.json && ! grep -q quiet tsconfig.json
  then echo 'src/a.ts:1:1: warning: lax [-Wlax]'; fi`;
function start() {
  const repo = new Repo({
    'pawl.json': {
      gates: { deprecated: { enabled: false } },
      tools: { lint: { run: 'sh lint.sh', format: 'gcc' } },
    },
    'lint.sh': LINTER,
    'tsconfig.json': tsconfig('"strict": true'),
    'src/a.ts': 'f();\n',
  });
  return { repo, base: repo.accept() };
}

test('a weakening is no fix, and blocks until it has a reason or approval', { tags: ['costly'] }, () => {
  const { repo, base } = start();
  repo.stage({ 'tsconfig.json': tsconfig('"strict": false') });
  const blocked = { status: 1, blocking: ['tsconfig.json:3'], notices: [] };
  for (const args of [[], ['--staged']]) expect(repo.json('check', ...args)).toMatchObject(blocked);
  expect(repo.json('check').fixed).toEqual({});
  expect(repo.pawl('baseline').stdout).toMatch(/holds 1 entry.*\n.*1 entry kept/);
  // Nor does it help to take the entry out by hand.
  repo.stage({ 'pawl.baseline': repo.read('pawl.baseline').replace(/^src.*\n/m, '') });
  expect(repo.json('check', '--staged')).toMatchObject(blocked);
  repo.commit();
  expect(repo.json('check', '--base', base)).toMatchObject(blocked);
  expect(repo.json('check', '--base', base, '--allow-loosening')).toMatchObject({
    status: 0,
    notices: ['tsconfig.json:3'],
  });
  expect(repo.json('check').status).toBe(0);
  repo.commit({ 'tsconfig.json': tsconfig('// Until the port is done.\n"strict": false') });
  expect(repo.json('check', '--base', base)).toMatchObject({
    status: 0,
    notices: ['tsconfig.json:4'],
    fixed: { warnings: 1 },
  });
});

test('entries that vanish for no reason Pawl knows give the reviewer a notice', () => {
  const { repo } = start();
  const rules = (files) =>
    repo
      .stage(files)
      .json('check', '--staged')
      .findings.map(({ rule, status }) => `${rule} ${status}`);
  expect(rules({ 'tsconfig.json': tsconfig('"strict": true, "quiet": 1') })).toEqual([
    'entries-vanished notice',
  ]);
  expect(rules({ 'src/a.ts': 'fixed();\n' })).toEqual([]);
  expect(rules({ 'tsconfig.json': '{ "strict' })).toEqual(['settings-unread notice']);
});

test('the policy holds the reason for a file that takes no comments, and a strict one wants approval too', () => {
  const repo = new Repo({ 'biome.json': '{}' });
  const policy = (suppressions) => ({ 'pawl.json': { gates: { suppressions } } });
  const base = repo.commit(policy({ strict: true }));
  const [{ remedy }] = repo
    .stage({ 'biome.json': biome('"rules": { "style": { "noVar": "off" } }') })
    .json('check', '--staged').findings;
  expect(remedy).toContain('"reasons": { "biome.json#noVar": "why" }');
  expect(
    repo.stage(policy({ strict: true, reasons: { 'biome.json#noVar': 'ES5' } })).json('check', '--staged')
      .status,
  ).toBe(0);
  repo.commit();
  expect(repo.json('check', '--base', base).blocking).toEqual(['biome.json:1']);
});

test('a suppression in a settings file is named once, and an old comment does not cover a wider one', () => {
  const repo = new Repo({
    'A.csproj': project('<NoWarn>CS1</NoWarn> <!-- internal -->'),
    'B.csproj': project(''),
  });
  repo.commit();
  repo.stage({
    'A.csproj': project('<NoWarn>CS1;CS2</NoWarn> <!-- internal -->'),
    'B.csproj': project('<NoWarn>CS1</NoWarn>'),
  });
  expect(repo.json('check', '--staged').blocking).toEqual(['A.csproj:3', 'B.csproj:3']);
});

test('a merge does not answer for what it brings in', () => {
  const repo = new Repo({ 'tsconfig.json': tsconfig('"strict": true') });
  const base = repo.commit();
  repo.commit({ 'tsconfig.json': tsconfig('"strict": false') });
  repo.git('checkout', '-qb', 'topic', base);
  repo.commit({ 'a.txt': 'a' });
  repo.git('merge', '--no-commit', 'main');
  expect(repo.json('check', '--staged').status).toBe(0);
  repo.stage({ 'tsconfig.json': tsconfig('"strict": false, "noCheck": true') });
  expect(repo.json('check', '--staged').findings).toMatchObject([
    { message: expect.stringContaining('noCheck') },
  ]);
});

test('a switch in a source file is weighed when warnings vanish with it', () => {
  const warn = `grep -c -e 'enable$' -e ts-check src/* | grep -v ':0' | while IFS=: read f n; do grep -q auto- $f || grep -Hn risky $f; done | sed 's/:risky/:1: warning: lax [-Wlax]/'`;
  const policy = { tools: { lint: { run: 'sh lint.sh', format: 'gcc' } } };
  const repo = new Repo({
    'pawl.json': policy,
    'lint.sh': warn,
    ...Object.fromEntries(
      ['A', 'B', 'C', 'D'].map((name) => [`src/${name}.cs`, `#nullable enable\nrisky\n`]),
    ),
    'src/clean.cs': '#nullable enable\nsafe\n',
    'src/e.js': '// @ts-check\nrisky\n',
  });
  repo.accept();
  repo.stage({
    'src/A.cs': 'risky\n',
    'src/B.cs': '#nullable enable annotations\nrisky\n',
    'src/C.cs': '// <auto-generated />\n#nullable enable\nrisky\n',
    'src/D.cs': 'mended\n',
    'src/clean.cs': 'safe\n',
    'src/e.js': 'risky\n',
  });
  const gates = ['--gate', 'warnings', '--gate', 'suppressions'];
  expect(repo.json('check', '--staged', ...gates)).toMatchObject({
    blocking: ['src/A.cs:null', 'src/B.cs:null', 'src/C.cs:null', 'src/e.js:null'],
    fixed: { warnings: 1 },
  });
  const reasons = { 'src/e.js#@ts-check': 'It is about to be deleted.' };
  repo.stage({ 'pawl.json': { ...policy, gates: { suppressions: { reasons } } } });
  expect(repo.json('check', '--staged', ...gates).notices).toEqual(['src/e.js:null']);
});
