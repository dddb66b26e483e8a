import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const excluding = (...globs) => ({ 'pawl.json': { exclude: globs } });

async function loosenedProject() {
  return (await Project.create(excluding())).push(excluding('vendor/**'));
}

const statusOf = async (project, run) => (await project.run(run)).status;

test('the label approves what is there; more loosening needs it again', async () => {
  const project = await loosenedProject();
  expect(await statusOf(project)).toBe(1);
  expect(project.summary).toMatch(/Loosened, without approval[^]*vendor\/\*\*[^]*`pawl-accept`/);

  expect(await statusOf(project, { payload: project.label() })).toBe(0);
  expect(project.summary).toMatch(/Loosened, with approval[^]*vendor\/\*\*/);
  expect(project.commented).toEqual([]);
  expect(await statusOf(project.push({ 'a.txt': 'more work\n' }))).toBe(0);

  const later = project.push(excluding('vendor/**', 'src/**')).payload();
  expect(await statusOf(project, { payload: later })).toBe(1);
  expect(project.pull.labels).toEqual([]);
  // The same payload, still with the label in it.
  expect(await statusOf(project, { payload: later })).toBe(1);
  expect(await statusOf(project, { payload: project.label() })).toBe(0);
});

test('a label that is already there approves nothing new, on any event', async () => {
  const project = await Project.create(excluding());
  await project.push({ 'a.txt': 'harmless\n' }).run({ payload: project.label() });
  project.push(excluding('**'));
  const payloads = [project.payload('synchronize'), project.payload('reopened'), project.label('bug')];
  const { labels } = project.pull;
  for (const payload of payloads) {
    project.pull.labels = [...labels];
    expect(await statusOf(project, { payload })).toBe(1);
  }
});

test('a label given on opening approves, and its name is configurable', async () => {
  const project = await loosenedProject();
  project.label('Debt OK');
  const payload = project.payload('opened');
  expect(await statusOf(project, { payload })).toBe(1);
  expect(await statusOf(project, { payload, args: ['--label', 'debt ok'] })).toBe(0);
});

test('a re-run sees the labels of today', async () => {
  const project = await loosenedProject();
  const env = { GITHUB_RUN_ATTEMPT: '2' };
  const unlabelled = project.payload();
  await project.run({ payload: unlabelled });
  const labelled = project.label();
  expect(await statusOf(project, { payload: unlabelled, env })).toBe(0);
  project.pull.labels = [];
  expect(await statusOf(project, { payload: labelled, env })).toBe(1);
});

test('with a read-only token the label approves its own run, and no later one', async () => {
  const project = await loosenedProject();
  const env = { GITHUB_TOKEN: 'token-of-a-fork' };
  expect(await statusOf(project, { payload: project.label(), env })).toBe(0);
  const { status, jobSummary } = await project.push({ 'a.txt': 'more\n' }).run({ env });
  expect([status, jobSummary]).toEqual([1, expect.stringContaining('put on again')]);
});

test('a record of approval counts only in Pawl’s own comment', async () => {
  const project = await loosenedProject();
  await project.run({ payload: project.label() });
  project.github.comments[0].user = { login: 'stranger', type: 'User' };
  expect(await statusOf(project.push({}))).toBe(1);
});

test('a long list of added entries is approved as a whole, and shown with its reason', async () => {
  const project = await Project.create({ 'old.py': 'x = 0  # noqa\n' });
  project.pull.base.sha = project.origin.accept();
  const accept = (files) => project.push(files).origin.accept() && project.push({});
  accept({ 'a.py': Array.from({ length: 3000 }, (_, at) => `x = ${at}  # noqa\n`).join('') });
  expect(await statusOf(project, { payload: project.label() })).toBe(0);
  expect(project.summary).toContain('reason given: legacy');
  expect(await statusOf(project.push({ 'b.txt': 'more\n' }))).toBe(0);
  expect(await statusOf(accept({ 'c.py': 'y = 1  # noqa\n' }))).toBe(1);
});

function queued(project) {
  const head_sha = project.merge();
  const base_sha = project.origin.git('rev-parse', 'main');
  const merge_group = { base_sha, head_sha, head_ref: `refs/heads/gh-readonly-queue/main/pr-7-${base_sha}` };
  return { event: 'merge_group', payload: { merge_group }, clone: project.checkOut(head_sha, 1) };
}

test('in a merge queue, what was approved stays approved and nothing else is', async () => {
  const project = await loosenedProject();
  expect(await statusOf(project, queued(project))).toBe(1);
  const payload = project.label();
  expect(await statusOf(project, queued(project))).toBe(0);
  await project.run({ payload });
  project.commit('main', { 'b.txt': 'the base moves on\n' });
  expect(await statusOf(project, queued(project))).toBe(0);

  project.github.fail('*', { status: 500 });
  expect(await statusOf(project, queued(project))).toBe(1);
  project.github.recover();
  expect(await statusOf(project, queued(project.push(excluding('**'))))).toBe(1);
});

test('a group keeps the approval of a pull request that is not its last', async () => {
  const project = await loosenedProject();
  await project.run({ payload: project.label() });
  const { merge_group } = queued(project).payload;
  const head_sha = project.origin.commit({ 'b.txt': 'from another pull request\n' });
  const payload = { merge_group: { ...merge_group, head_sha, head_ref: 'gh-readonly-queue/main/pr-8-0' } };
  expect(await statusOf(project, { event: 'merge_group', payload, clone: project.checkOut(head_sha) })).toBe(
    0,
  );
});

test('the push that merges an approved pull request passes', async () => {
  const project = await loosenedProject();
  await project.run({ payload: project.label() });
  const after = project.merge();
  const push = {
    event: 'push',
    payload: { before: project.pull.base.sha, after },
    clone: project.checkOut(after),
  };
  expect(await statusOf(project, push)).toBe(1);
  Object.assign(project.pull, { state: 'closed', merge_commit_sha: after });
  expect(await statusOf(project, push)).toBe(0);
});

test('that push passes though GitHub does not list its pull request yet, and no other borrows the approval', async () => {
  const project = await loosenedProject();
  const { github, pull } = project;
  await project.run({ payload: project.label() });
  const after = project.commit('main', excluding('vendor/**'), 'Exclude (#7)');
  const push = { event: 'push', payload: { before: pull.base.sha, after } };
  const lag = (times, ...operations) => {
    github.recover();
    for (const operation of operations) github.fail(operation, { body: [], times });
  };
  const byCommit = 'repos/list-pull-requests-associated-with-commit';

  Object.assign(pull, { state: 'closed', merge_commit_sha: 'f'.repeat(40) });
  expect(await statusOf(project, push)).toBe(1);
  pull.merge_commit_sha = after;
  for (const [times, ...operations] of [
    [Infinity, byCommit, 'pulls/list'],
    [Infinity, byCommit, 'pulls/get'],
    [3, byCommit, 'pulls/list', 'pulls/get'],
  ]) {
    lag(times, ...operations);
    expect(await statusOf(project, push), operations.join()).toBe(0);
  }
});

test.each([
  ['pawl-accept', 'bug', 'token-of-actions'],
  ['bug', 'pawl-accept', 'token-of-actions'],
  ['pawl-accept', 'bug', 'token-of-a-fork'],
])(
  'the labels %s and %s approve, whichever run is first or alone, with %s',
  async (first, second, GITHUB_TOKEN) => {
    const project = await loosenedProject();
    const payloads = [project.payload(), project.label(first), project.label(second)];
    // Another branch is pushed to meanwhile.
    if (first === 'bug') project.pull.head.repo.pushed_at = '2030-01-01T00:00:00Z';
    for (const payload of [...payloads.toReversed(), ...payloads]) {
      project.github.comments.length = 0;
      expect(await statusOf(project, { payload, env: { GITHUB_TOKEN } })).toBe(0);
    }
    expect(project.pull.labels).toHaveLength(2);
  },
);

test('a run that cannot tell when the label came leaves it on, and one that is late does not outlive it', async () => {
  const project = await loosenedProject();
  const [labelled, other] = [project.label(), project.label('bug')];
  project.github.events = [];
  expect([await statusOf(project, { payload: other }), project.pull.labels.length]).toEqual([1, 2]);
  expect(await statusOf(project, { payload: labelled })).toBe(0);
  expect(await statusOf(project, { payload: other })).toBe(0);
  project.pull.labels = [];
  expect(await statusOf(project, { payload: labelled })).toBe(1);
});

test('--fail-on-stale rejects a fix that leaves its entry, and no label approves that', async () => {
  const project = await Project.create({ 'old.py': 'x = 0  # noqa\n' });
  project.pull.base.sha = project.origin.accept();
  const args = ['--fail-on-stale'];
  expect(await statusOf(project.push({ 'old.py': 'x = 0\n' }))).toBe(0);
  expect(await statusOf(project, { args, payload: project.label() })).toBe(1);
  expect(project.summary).toMatch(/#### Blocking\n\n.*baseline-stale.*pawl baseline/);
  expect(project.summary).not.toMatch(/loosen/i);
});
