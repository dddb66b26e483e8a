import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/cli/output.js';
import { scratchFolder } from '../support/repo.js';
import { MARKER, Project } from './support/project.js';

const ZERO = '0'.repeat(40);

async function blockedByPush(project, branch, before, depth = 1) {
  const after = project.origin.git('rev-parse', branch);
  const { status, stdout } = await project.run({
    event: 'push',
    payload: { ref: `refs/heads/${branch}`, before, after, repository: { default_branch: 'main' } },
    clone: project.checkOut(after, depth),
  });
  const files = [...stdout.matchAll(/^::error file=([^,]*)/gm)].map(([, file]) => file);
  expect(status).toBe(files.length > 0 ? 1 : 0);
  return files;
}

test(
  'a push answers for its own commits: ordinary, new branch and forced',
  { tags: ['costly'] },
  async () => {
    const project = await Project.create({ 'old.txt': `${MARKER}\n` });
    const first = project.commit('topic', { 'first.txt': `${MARKER} 1\n` });
    project.commit('topic', { 'second.txt': `${MARKER} 2\n` });
    const before = project.commit('topic', {});
    expect(await blockedByPush(project, 'topic', first)).toEqual(['second.txt']);
    expect(await blockedByPush(project, 'topic', ZERO)).toEqual(['first.txt', 'second.txt']);

    project.commit('main', { 'theirs.txt': `${MARKER} 3\n` });
    project.origin.git('rebase', '-q', 'main', 'topic');
    expect(await blockedByPush(project, 'topic', before, 0)).toEqual(['first.txt', 'second.txt']);
    expect(await blockedByPush(project, 'topic', 'f'.repeat(40))).toEqual(['first.txt', 'second.txt']);
    expect(project.github.requests).toEqual([]);
  },
);

test('with nothing to compare a push with, the whole tree is judged; a deletion passes', async () => {
  const project = await Project.create({ 'old.txt': `${MARKER}\n` });
  expect(await blockedByPush(project, 'main', ZERO)).toEqual(['old.txt']);
  expect(await blockedByPush(project, 'main', 'f'.repeat(40))).toEqual(['old.txt']);
  const clone = project.checkOut('main');
  expect((await project.run({ event: 'workflow_dispatch', clone })).status).toBe(1);
  expect(
    (await project.run({ event: 'push', payload: { before: 'f'.repeat(40), after: ZERO }, clone })).status,
  ).toBe(0);
});

test('the schedule keeps one issue, closes it and reopens it', async () => {
  const project = await Project.create();
  const { github } = project;
  for (let number = 1; number <= 4; number++) github.add('issues', { number, state: 'open', body: 'Theirs' });
  const tick = async (text, files) => {
    project.commit('main', { 'a.cs': text, ...files });
    const { status } = await project.run({
      event: 'schedule',
      payload: {},
    });
    return [status, ...github.issues.slice(4).map(({ state }) => state)];
  };
  const [expired, soon, far] = ['2026-06-01', '2026-06-20', '2030-01-01'].map(
    (day) => `// HACK until ${day} x\n`,
  );

  expect(await tick(`${far}// HACK until 01/02/2031 ambiguous\n`)).toEqual([0]);
  expect(await tick(far + soon + expired)).toEqual([1, 'open']);
  expect(github.issues[4].body).toMatch(/Expired\n\n- \[`a.cs:3`.*\n\n#### Due soon\n\n- \[`a.cs:2`.*\n$/);
  expect(await tick(soon)).toEqual([0, 'open']);
  expect(github.issues[4].body).not.toContain('Expired');
  expect(await tick(far, { 'pawl.json': '{ broken' })).toEqual([2, 'open']);
  expect(await tick(far, { 'pawl.json': null })).toEqual([0, 'closed']);
  expect(await tick(expired)).toEqual([1, 'open']);
  github.fail('issues/get', { status: 500 });
  expect(await tick('// HACK until #1\n')).toEqual([0, 'open']);
});

test('the schedule’s own workflow takes over the issue that the gate’s workflow opened', async () => {
  const project = await Project.create({ 'a.c': '// HACK until 2026-06-01 x\n' });
  for (const GITHUB_WORKFLOW of ['Pawl', 'Pawl schedule'])
    await project.run({ event: 'schedule', payload: {}, env: { GITHUB_WORKFLOW } });
  expect(project.github.issues).toHaveLength(1);
});

test(
  'code scanning is given all that stands or nothing, and no known debt',
  { tags: ['costly'] },
  async () => {
    const lint = { run: 'echo a.c:1:1: warning: unused [-Wunused]', format: 'gcc', files: ['*.c'] };
    const tools = { lint: { ...lint, pullRequests: 'when-affected' } };
    const project = await Project.create({ 'pawl.json': { tools }, 'a.c': 'int x;\n' });
    project.origin.accept();
    const alertsOf = ({ outputs }) => {
      if (!outputs['sarif-file']) return null;
      const [{ results, automationDetails }] = JSON.parse(readFileSync(outputs['sarif-file'], 'utf8')).runs;
      return [automationDetails?.id, ...results.map(({ ruleId }) => ruleId)];
    };
    const pushed = (files, args) => {
      const payload = { before: project.idOf('main'), after: project.commit('main', files) };
      return project.run({ event: 'push', payload, args });
    };

    const standing = [undefined, 'markers/marker'];
    expect(alertsOf(await pushed({ 'b.c': `${MARKER}\n` }))).toEqual(standing);
    const later = await pushed({ 'c.c': 'int y;\n' });
    expect([later.status, alertsOf(later)]).toEqual([0, standing]);
    expect(alertsOf(await pushed({}, ['--gate', 'bombs']))).toEqual(['pawl-part/bombs/']);
    expect(alertsOf(await project.run({ event: 'schedule', payload: {} }))).toBe(null);
    expect(alertsOf(await project.run({ event: 'push', payload: { after: ZERO } }))).toBe(null);

    const skipping = await pushed({ 'README.md': 'more\n' });
    expect([skipping.status, alertsOf(skipping)]).toEqual([0, null]);
    expect(skipping.jobSummary).toMatch(/#### Tools skipped\n\n- `lint`: \w/);
  },
);

test('a bomb that waits for an issue expires when it closes, and only the configured GitHub is asked', async () => {
  const project = await Project.create();
  project.github.add('issues', { number: 1, state: 'open' });
  project.github.add('issues', { number: 2, state: 'closed' });
  const fuses = [
    '#1',
    '#2',
    'https://github.example/owner/repo/issues/2',
    '#3',
    'https://other.example/owner/repo/issues/1',
  ];
  project.push({ 'a.cs': fuses.map((fuse) => `// HACK until ${fuse}\n\n`).join('') });
  const judged = async () =>
    JSON.parse((await project.run({ args: ['--format', 'json'] })).stdout).findings.map(
      ({ line, status }) => `${line} ${status}`,
    );

  expect(await judged()).toEqual(['3 blocking', '5 blocking', '7 notice', '9 notice']);
  expect(project.github.count('issues/get')).toBe(3);
  project.github.fail('issues/get', {});
  expect(await judged()).toEqual([1, 3, 5, 7, 9].map((line) => `${line} notice`));
});

const LINTER = `printf %s "\${GITHUB_TOKEN-undefined}" > "$TRACE"
awk '/^unused/ { print "a.c:" NR ":1: warning: unused [-Wunused]" }' a.c`;

async function lintedProject() {
  const policy = { tools: { lint: { run: 'sh lint.sh', format: 'gcc' } } };
  const project = await Project.create({ 'pawl.json': policy, 'lint.sh': LINTER, 'a.c': 'a\nb\nc\nd\ne\n' });
  project.push({ 'a.c': 'a\nb\nc\nd\ne\nunused\n' }).commit('main', { 'a.c': 'new\na\nb\nc\nd\ne\n' });
  return { project, env: { TRACE: join(scratchFolder(), 'trace') } };
}

test('tools run on the merge, without the token, and their lines become the head’s', async () => {
  const { project, env } = await lintedProject();
  await project.run({ env, clone: project.checkOut(project.merge()) });
  expect([project.commented, readFileSync(env.TRACE, 'utf8')]).toEqual([['a.c:6'], 'undefined']);
});

test('under pull_request_target no tool runs, and the other gates judge the head', async () => {
  const { project, env } = await lintedProject();
  project.push({ 'b.txt': `${MARKER}\n` });
  const { status } = await project.run({
    event: 'pull_request_target',
    clone: project.checkOut('main', 1),
    env,
  });
  expect([status, project.commented, existsSync(env.TRACE)]).toEqual([1, ['b.txt:1'], false]);
});

test('no format of any command lets ##[ through, on either stream', { tags: ['costly'] }, async () => {
  const tools = { '##[tool]': { run: 'echo "##[error]crashed" && exit 3' } };
  const project = await Project.create();
  const bomb = '// HACK until 2020-01-01 ##[error]why';
  project.push({ 'pawl.json': { tools }, '##[group]a.c': `${MARKER} ##[error]x\n${bomb}\n` });
  const { origin } = project;
  const runs = [
    ...FORMATS.map((format) => origin.pawl('check', '--format', format)),
    ...['text', 'json', 'sarif', 'html'].map((format) => origin.pawl('list', '--format', format)),
    await origin.pawlAsync(
      ['github', '--format', 'json'],
      project.environment('pull_request', project.payload()),
    ),
  ];
  for (const { stdout, output } of runs) {
    expect(stdout).toContain('group');
    expect(output).not.toContain('##[');
  }
  expect(runs.at(-1).stderr).toContain('## [error]crashed');
  expect(JSON.parse(runs.at(-1).stdout).findings.map(({ path }) => path)).toContain('##[group]a.c');
});
