import { existsSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { check } from '../../src/check/check.js';
import { parsePolicy } from '../../src/policy/parse.js';
import { SourceFile } from '../../src/text/source-file.js';
import { ENV, Repo } from '../support/repo.js';
import { lintedRepo, sarifOf } from './support.js';

const calls = (repo) =>
  repo
    .read('.git/calls')
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\0').filter(Boolean));
const printing = (text, code = 0) => `echo "${text}"; exit ${code}`;
const WARNING = 'src/old.c:1:1: warning: it smells [-Wsmell]';

test('a linter that exits 1 is ratcheted, and one that prints nothing is clean', () => {
  const repo = lintedRepo();
  expect(repo.json('check')).toMatchObject({ status: 0, baselined: ['src/old.c:1'] });
  repo.stage({ 'src/a.c': 'one\nsmell\n' });
  expect(repo.json('check', '--staged')).toMatchObject({ status: 1, blocking: ['src/a.c:2'] });
  repo.write({ 'src/a.c': '', 'src/old.c': '' });
  expect(repo.json('check')).toMatchObject({ status: 0, fixed: { warnings: 1 } });
});

test('a tool that could not look is exit 2, and nothing counts as fixed', () => {
  const repo = lintedRepo();
  const baseline = repo.read('pawl.baseline');
  const scripts = [
    ['exit 1', 'exit code 1'],
    [printing(WARNING, 3), 'exit code 3'],
    [`echo "${WARNING}"; node -e "throw new Error('boom')"`, 'crash'],
    [printing('src/a.c:1:1: error: expected ;', 1), 'src/a.c:1:1: error: expected ;'],
    [printing("make: Nothing to be done for 'all'."), 'skipped compiling'],
    [printing(`${WARNING}\ncp: cannot stat 'x': No such file or directory`, 1), 'It said: cp: cannot stat'],
    [printing('BUILD SUCCESSFUL in 612ms\n1 actionable task: 1 up-to-date'), 'skipped compiling'],
    [printing('b.ts(1,1): error TS1: x'), 'in the format tsc'],
  ];
  const tools = Object.fromEntries([
    ...scripts.map((_, index) => [
      index === 0 ? 'lint' : `lint${index}`,
      { run: `sh ${index}.sh`, format: 'gcc' },
    ]),
    ['absent', { run: 'no-such-program-here' }],
    ['unknown', { run: 'echo strange words' }],
  ]);
  repo.write({
    'pawl.json': { tools },
    ...Object.fromEntries(scripts.map(([script], index) => [`${index}.sh`, script])),
  });
  const causes = [...scripts.map(([, said]) => said), 'no-such-program-here', 'no format that Pawl knows'];
  const { status, errors, fixed } = repo.json('check');
  expect({ status, errors, fixed }).toEqual({
    status: 2,
    errors: causes.map((said) => expect.stringContaining(said)),
    fixed: {},
  });
  repo.write({ 'pawl.json': { tools: { lint: tools.absent } } });
  expect(repo.pawl('baseline')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no-such-program-here'),
  });
  expect(repo.read('pawl.baseline')).toBe(baseline);
});

test('a linter that exits 1 with a summary has its fixes counted, and so has a full rebuild', () => {
  const repo = lintedRepo({}, { 'src/a.c': 'smell\n' });
  repo.write({ 'lint.sh': printing(`${WARNING}\nlint: 1 check failed`, 1) });
  for (const build of ['', 'gradle build --rerun-tasks', 'mvn clean compile']) {
    repo.write({ 'pawl.json': { tools: { lint: { run: `sh lint.sh ${build}`, format: 'gcc' } } } });
    expect(repo.json('check'), build).toMatchObject({ status: 0, fixed: { warnings: 1 } });
  }
});

test('a timeout ends everything the command started', { tags: ['costly'] }, async () => {
  const repo = new Repo({
    'pawl.json': { tools: { slow: { run: 'node parent', timeout: 3 } } },
    parent: `const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'], { detached: true });
      require('fs').writeFileSync('.git/child', String(child.pid));`,
  });
  expect(repo.json('check')).toMatchObject({
    status: 2,
    errors: [expect.stringContaining('timed out after 3 s')],
  });
  // An orphan that nobody has collected yet shows as a zombie.
  await vi.waitFor(() =>
    expect(repo.run('ps', ['-o', 'stat=', '-p', repo.read('.git/child')]).stdout).toMatch(/^(?:Z|$)/),
  );
});

test('a tool is skipped when none of its files changed, or when it opts out of the hook', () => {
  const repo = lintedRepo({ files: ['src/**'] });
  repo.stage({ 'notes.txt': 'hello', '.git/calls': '' });
  expect(repo.json('check', '--staged')).toMatchObject({ status: 0, fixed: {} });
  expect(calls(repo)).toEqual([]);
  repo.git('rm', '-q', 'src/old.c');
  expect(repo.json('check', '--staged').fixed).toEqual({ warnings: 1 });

  const base = repo.commit({ 'pawl.json': { tools: { lint: { run: 'sh lint.sh', hook: false } } } });
  expect(repo.stage({ 'src/a.c': 'smell\n' }).json('check', '--staged').status).toBe(0);
  repo.commit();
  expect(repo.json('check', '--base', base).blocking).toEqual(['src/a.c:1']);
});

test('file names stay text, and a long list is split', () => {
  const repo = lintedRepo({ run: 'sh lint.sh {files}', files: ['*.c'] });
  const odd = ['src/$(touch made) `x`.c', "src/it's; %PATH% & b.c", '-e.c'];
  repo.stage({ ...Object.fromEntries(odd.map((name) => [name, 'smell\n'])), '.git/calls': '' });
  const { blocking, fixed } = repo.json('check', '--staged');
  expect({ blocking, fixed }).toEqual({ blocking: odd.map((name) => `${name}:1`).sort(), fixed: {} });
  expect(calls(repo).flat()).toHaveLength(3);
  expect(existsSync(join(repo.root, 'made'))).toBe(false);

  const many = Array.from({ length: 600 }, (_, index) => [`src/${'n'.repeat(180)}${index}.c`, '']);
  repo.write({ ...Object.fromEntries(many), '.git/calls': '' }).json('check');
  expect(calls(repo).length).toBeGreaterThan(1);
  expect(new Set(calls(repo).flat()).size).toBe(605);
});

test('named files answer only for themselves, and only their entries are tightened', () => {
  const repo = lintedRepo().write({ 'src/a.c': 'smell\n', 'src/b.c': '', 'src/old.c': '' });
  expect(repo.json('check', 'src/b.c')).toMatchObject({ status: 0, findings: [] });
  expect(repo.json('check', 'src/b.c').fixed).toEqual({});
  expect(repo.json('check', 'src/a.c').blocking).toEqual(['src/a.c:1']);
});

test('a whole run drops the entries of a tool that left the policy', () => {
  const repo = lintedRepo().write({ 'pawl.json': { tools: { other: { run: 'true' } } } });
  expect(repo.pawl('baseline').status).toBe(0);
  expect(repo.read('pawl.baseline')).not.toContain('old.c');
});

test("tools get neither the job's token nor the hook's index", async () => {
  const repo = new Repo({
    'pawl.json': { tools: { spy: { run: 'env > ../.git/env', cwd: 'sub' } } },
    'sub/keep': '',
  }).stage();
  const env = { GITHUB_TOKEN: 'x', INPUT_TOKEN: 'x', GIT_INDEX_FILE: '.git/index', KEPT: 'x' };
  expect((await repo.pawlAsync(['check', '--staged'], env)).status).toBe(0);
  expect(repo.read('.git/env').match(/^(?:GITHUB_TOKEN|INPUT_|GIT_INDEX_FILE|KEPT)/gm)).toEqual(['KEPT']);
});

test('where code must not run, a notice says that the command was skipped', async () => {
  const repo = lintedRepo().write({ '.git/calls': '' });
  const result = await check(
    { runTools: false },
    { cwd: repo.root, env: ENV, now: new Date(), progress: () => () => {} },
  );
  expect(result.findings).toMatchObject([{ rule: 'tool-skipped', status: 'notice' }]);
  expect([result.fixed, calls(repo)]).toEqual([{}, []]);
});

test('a report is judged only when it is there, whole and fresh', () => {
  const repo = new Repo({
    '.gitignore': 'out/',
    'pawl.json': { tools: { lint: { report: 'out/lint.sarif' } } },
    'a.cs': 'one\ntwo\n',
    'out/lint.sarif': sarifOf(['a.cs', 1]),
  });
  repo.accept();
  repo.write({ 'out/lint.sarif': sarifOf(['a.cs', 1], ['file:///D:/ci/a.cs', 2]) });
  expect(repo.json('check')).toMatchObject({ status: 1, blocking: ['a.cs:2'] });

  const error = () => repo.json('check').errors.join();
  utimesSync(join(repo.root, 'out/lint.sarif'), 1e9, 1e9);
  expect(error()).toContain('stale report: a.cs changed');
  repo.write({ 'pawl.json': { tools: { lint: { run: 'true', report: 'out/lint.sarif' } } } });
  expect(error()).toContain('was not written by this run');
  repo.git('checkout', 'pawl.json');
  repo.write({ 'out/lint.sarif': { version: '2.1.0', runs: [{ tool: { driver: { name: 'lint' } } }] } });
  expect(error()).toContain('has no "results"');
  expect(repo.pawl('parse', 'out/lint.sarif').status).toBe(0);
  repo.write({ 'out/lint.sarif': '' });
  expect(error()).toContain('it is empty');
  repo.write({ 'out/lint.sarif': null });
  expect(error()).toContain('out/lint.sarif is missing');
});

test('what may be a partial account fixes nothing, and says so', () => {
  const doubt = (rule) => ({ status: 0, findings: [{ rule, status: 'notice' }] });
  const repo = lintedRepo().write({ 'src/old.c': '' });
  const judged = (tool, ...args) => {
    const result = repo.write({ 'pawl.json': { tools: { lint: tool } } }).json('check', ...args);
    expect(result.fixed).toEqual({});
    return result;
  };
  const builds = ['make all', './gradlew build', 'mvn -B compile', 'ant'];
  const tools = builds.map((build, index) => [index || 'lint', { run: `exit 0 || ${build}` }]);
  const incremental = repo.write({ 'pawl.json': { tools: Object.fromEntries(tools) } }).json('check');
  expect([incremental.status, incremental.fixed]).toEqual([0, {}]);
  expect(incremental.findings).toMatchObject(
    builds.map(() => ({ rule: 'incremental-build', status: 'notice' })),
  );

  repo.write({ '.git/A.dll': '', '.git/log': 'A -> .git/A.dll\nBuild succeeded.\nTime Elapsed 00:00:01.50' });
  utimesSync(join(repo.root, '.git/A.dll'), 1e9, 1e9);
  expect(judged({ report: '.git/log' })).toMatchObject(doubt('report-unverified'));

  repo.stage().write({ 'src/a.c': 'not staged', '.git/log': '' });
  expect(judged({ report: '.git/log' }, '--staged')).toMatchObject(doubt('report-unverified'));
});

test('a command may write its report', () => {
  const repo = new Repo({
    'pawl.json': { tools: { lint: { run: 'sh write.sh', report: 'out.sarif' } } },
    'write.sh': 'cp .git/next out.sarif; echo chatter; exit 1',
    'a.cs': 'one\n',
    '.git/next': sarifOf(['a.cs', 1]),
  });
  expect(repo.json('check').blocking).toEqual(['a.cs:1']);
  expect(repo.write({ '.git/next': sarifOf() }).json('check').errors.join()).toContain('exit code 1');
});

test.each([
  [{ report: 'out/{api,web}/*.sarif' }, 'out/web/*.sarif is missing'],
  [{ report: ['out/api/*', 'out/web/*'] }, 'out/web/* is missing'],
  [{ report: 'out/**/*.sarif', parts: 2 }, '1 report of the 2'],
])('a missing part of %j is exit 2', (tool, said) => {
  const repo = new Repo({
    'pawl.json': { tools: { matrix: tool } },
    'api.cs': 'x\n',
    'web.cs': 'y\n',
    'out/api/r.sarif': sarifOf(['api.cs', 1]),
    'out/web/r.sarif': sarifOf(['web.cs', 1]),
  });
  expect(repo.json('check').blocking).toEqual(['api.cs:1', 'web.cs:1']);
  repo.write({ 'out/web/r.sarif': null });
  expect(repo.json('check')).toMatchObject({ status: 2, errors: [expect.stringContaining(said)] });
});

test.each([
  [{}, '"run", "report" or both'],
  [{ run: 'x', format: 'eslnit' }, 'Did you mean "eslint"?'],
  [{ run: 'x', format: '(?<message>' }, 'regular expression'],
  [{ run: 'x {files}' }, '"files"'],
  [{ run: 'x', cwd: '../up' }, 'inside the repository'],
  [{ run: 'x', project: '/App.sln' }, 'inside the repository'],
  [{ run: 'x', hook: 'commit' }, '"push"'],
])('the tool %j is refused', (tool, said) => {
  expect(() => parsePolicy(new SourceFile('pawl.json', JSON.stringify({ tools: { tool } })))).toThrow(said);
});
