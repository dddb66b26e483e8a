import { expect, test } from 'vitest';
import { lines, MARKER, Project } from '../support/project.js';

const writes = ({ requests }) => requests.filter((name) => /create|update|delete|remove/.test(name));

test('a clean pull request gets no comment, whatever lies elsewhere in the tree', async () => {
  const project = await Project.create({ 'old.c': `${MARKER}\n// HACK until 2026-06-20 soon\n` });
  const { status, jobSummary, outputs } = await project.push({ 'a.txt': 'fine\n' }).run();
  expect([status, outputs.verdict]).toEqual([0, 'passed']);
  expect(writes(project.github)).toEqual([]);
  expect(jobSummary).toMatch(/Bombs due soon\n\n- \[`old.c:2`/);
});

test('one review and one summary, from the first finding to the last fix', async () => {
  const project = await Project.create();
  const { github } = project;
  const [first, second] = [`${MARKER} first`, `${MARKER} second`];
  await project.push({ 'a.txt': lines(9, { 2: first, 6: second }) }).run();
  expect(project.commented).toEqual(['a.txt:2', 'a.txt:6']);
  expect(project.summary).toContain('| markers | 2 | 0 | 0 |');
  const [{ id }] = github.comments;

  github.requests.length = 0;
  await project.run();
  expect(writes(github)).toEqual([]);

  // GitHub calls a comment outdated when the lines around it change.
  github.lineComments[0].line = null;
  await project.push({ 'a.txt': `\n\n${lines(9, { 2: `  ${first}`, 6: second })}` }).run();
  expect(writes(github)).toEqual(['issues/update-comment']);

  await project.push({ 'a.txt': lines(9, { 6: second }) }).run();
  expect(project.commented).toEqual(['a.txt:6']);

  const { status } = await project.push({ 'a.txt': lines(9) }).run();
  expect([status, project.commented, github.reviews.length]).toEqual([0, [], 1]);
  expect(github.comments).toMatchObject([{ id, body: expect.stringContaining('Pawl: passed') }]);
});

test('the table counts new, fixed and remaining debt', async () => {
  const project = await Project.create({ 'a.py': 'f(1)  # type: ignore\n', 'b.py': 'g()  # noqa\n' });
  project.pull.base.sha = project.origin.accept();
  await project.push({ 'a.py': 'f(1)\n', 'c.py': 'x = 1  # noqa\ny = 2  # noqa\n' }).run();
  expect(project.summary).toContain('| suppressions | 2 | 1 | 1 |');
  expect(project.summary).toContain('pawl baseline --accept --reason');
});

test('a copy of a flagged line above it gets the new comment', async () => {
  const project = await Project.create();
  await project.push({ 'a.txt': lines(9, { 8: MARKER }) }).run();
  await project.push({ 'a.txt': lines(9, { 2: MARKER, 8: MARKER }) }).run();
  expect(project.commented).toEqual(['a.txt:8', 'a.txt:2']);
  await project.push({ 'a.txt': lines(9, { 8: MARKER }) }).run();
  expect(project.commented).toEqual(['a.txt:8']);
});

test('comments are capped across runs, and everything stays within GitHub’s limits', async () => {
  const project = await Project.create();
  const flood = Array.from({ length: 3000 }, (_, at) => `${MARKER} ${at} ${'語'.repeat(100)}\n`).join('');
  const { stdout, jobSummary } = await project.push({ 'a.txt': flood }).run();
  await project.run();

  expect([project.commented.length, project.github.reviews.length]).toEqual([20, 1]);
  expect(project.summary).toMatch(/20 findings have a line comment[^]*`a.txt:21`[^]*… and \d+ more/);
  expect(stdout.match(/^::error /gm)).toHaveLength(10);
  expect(Buffer.byteLength(jobSummary)).toBeLessThan(2 ** 20);
});

test('a flood is told by its cause, with a few comments and the command that accepts it', async () => {
  const project = await Project.create();
  const uses = (count) => Array.from({ length: count }, (_, at) => `x = ${at}  # noqa\n`).join('');
  await project.push({ 'a.py': uses(30), 'b.py': uses(5), 'c.py': uses(5), 'z.txt': `${MARKER}\n` }).run();
  expect(project.commented).toEqual(['z.txt:1', 'a.py:1', 'b.py:1', 'c.py:1']);
  expect(project.github.lineComments[1].body).toMatch(/one of 40 findings of .* in 3 files/);
  expect(project.summary).toMatch(
    /\n- 40 findings of .* in 3 files, such as:\n(?: {2}- \[.*\n){3} {2}- … and 37 more.*pawl baseline --accept --rule \S+ --reason/,
  );
  await project.push({ '0.py': uses(1) }).run();
  expect(project.commented).toHaveLength(4);
});

test.each([
  ['token-of-actions', false],
  ['token-of-an-app', true],
])('with %s, a comment with replies is kept; resolved: %s', async (GITHUB_TOKEN, isResolved) => {
  const project = await Project.create();
  const { github } = project;
  const env = { GITHUB_TOKEN };
  await project.push({ 'a.txt': [1, 2, 3, 4, 5].map((n) => `${MARKER} ${n}\n`).join('') }).run({ env });
  const discussed = github.lineComments[4];
  const reply = github.add('lineComments', {
    number: 7,
    in_reply_to_id: discussed.id,
    body: 'Why?',
    user: { login: 'dev' },
  });
  const { status, stdout } = await project.push({ 'a.txt': 'fine\n' }).run({ env });

  expect([status, github.lineComments]).toEqual([0, [discussed, reply]]);
  expect(discussed.body).toContain('no longer blocks');
  expect([...github.resolved]).toEqual(isResolved ? [discussed.id] : []);
  expect(stdout).not.toContain('::warning');

  await project.push({ 'a.txt': `${MARKER} 5\n` }).run({ env });
  expect(github.lineComments).toHaveLength(3);
});

test.each([
  ['token-of-actions', []],
  ['token-of-an-app', []],
  ['token-of-a-person', []],
  ['token-of-a-person', ['graphql']],
  ['token-of-an-app', ['graphql', 'users/get-authenticated']],
])('with %s and without %j, only Pawl’s own comments are touched', async (GITHUB_TOKEN, missing) => {
  const project = await Project.create();
  const { github } = project;
  const env = { GITHUB_TOKEN };
  for (const operation of missing) github.fail(operation, { status: 404 });
  await project.push({ 'a.txt': `${MARKER}\n` }).run({ env });

  const others = {};
  for (const list of ['comments', 'lineComments']) {
    const [{ id: _id, ...own }] = github[list];
    github.add(list, { ...own, body: `> ${own.body}` });
    github.add(list, { ...own, user: { login: 'stranger', type: 'User' } });
    github.add(list, { ...own, user: null });
    if (missing.length === 0) github.add(list, { ...own, user: { login: 'other[bot]', type: 'Bot' } });
    github[list].push(github[list].shift());
    others[list] = structuredClone(github[list].slice(0, -1));
  }
  await project.push({ 'a.txt': 'fine\n' }).run({ env });

  expect(github.lineComments).toEqual(others.lineComments);
  expect(github.comments).toMatchObject([
    ...others.comments,
    { body: expect.stringContaining('Pawl: passed') },
  ]);
});

test.each([
  ['job', { env: { GITHUB_JOB: 'second' } }],
  ['workflow', { env: { GITHUB_WORKFLOW: 'Second' } }],
  ['name', { args: ['--name', 'second'] }],
])('a run with another %s keeps apart', async (_what, second) => {
  const project = await Project.create();
  await project.push({ 'a.txt': `${MARKER}\n` }).run();
  await project.run(second);
  await project.push({ 'a.txt': 'fine\n' }).run(second);
  expect(project.commented).toEqual(['a.txt:1']);
  expect(project.github.comments.map(({ body }) => /rejected|passed/.exec(body)[0])).toEqual([
    'rejected',
    'passed',
  ]);
});

test('doubles left by two runs at once are cleared', async () => {
  const project = await Project.create();
  await project.push({ 'a.txt': `${MARKER}\n` }).run();
  for (const list of ['comments', 'lineComments'])
    project.github.add(list, { ...project.github[list][0], id: 1 });
  await project.run();
  expect([project.commented, project.github.comments.length]).toEqual([['a.txt:1'], 1]);
});

test('a run that cannot decide says so, and takes nothing for fixed', async () => {
  const project = await Project.create();
  await project.push({ 'a.txt': `${MARKER}\n` }).run();
  const { status } = await project.push({ 'pawl.json': '{ "gatez": {} }' }).run();
  expect([status, project.commented]).toEqual([2, ['a.txt:1']]);
  expect(project.summary).toMatch(/could not decide[^]*gatez/);
});

test('a re-run or a late run of an old commit leaves the comments of the new one alone', async () => {
  const project = await Project.create();
  const old = {
    payload: project.push({ 'a.txt': `${MARKER}\n` }).payload(),
    clone: project.checkOut(project.merge()),
  };
  project.push({ 'a.txt': 'fine\n' });
  const { status } = await project.run({ ...old, env: { GITHUB_RUN_ATTEMPT: '2' } });
  const late = await project.run({ payload: old.payload });
  expect([status, late.status, writes(project.github)]).toEqual([1, 1, []]);
});

test('GitHub Enterprise addresses work, for REST and GraphQL', async () => {
  const project = await Project.create({}, { enterprise: true });
  await project.push({ 'a.txt': `${MARKER}\n` }).run();
  await project.run();
  expect([project.commented, project.github.count('graphql')]).toEqual([['a.txt:1'], 1]);
});
