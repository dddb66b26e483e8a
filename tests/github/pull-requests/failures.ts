import { readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MARKER, Project } from '../support/project.js';

async function rejectedProject() {
  return (await Project.create()).push({ 'a.txt': `${MARKER}\n` });
}

function expectVerdict({ status, stdout, outputs, jobSummary }) {
  expect([status, outputs.verdict]).toEqual([1, 'rejected']);
  expect(stdout).toMatch(/^::error file=a.txt,line=1,/m);
  expect(jobSummary).toContain('`a.txt:1`');
}

test('after a 422 on the review, the summary lists its findings', async () => {
  const project = await rejectedProject();
  project.github.fail('pulls/create-review', { status: 422 });
  const run = await project.run();
  expectVerdict(run);
  expect(run.stdout).toMatch(/^::warning .*HTTP 422/m);
  expect(project.summary).toContain('`a.txt:1`');
  expect(project.github.count('pulls/create-review')).toBe(1);
});

test.each([
  ['a 502 after the write', { status: 502, afterWrite: true }, 1],
  ['a dropped connection after the write', { afterWrite: true }, 1],
  ['a 502 before the write', { status: 502, times: 1 }, 2],
  ['a short rate limit', { status: 429, headers: { 'retry-after': '0' }, times: 1 }, 2],
])('%s leaves one review and one summary', async (_name, fault, sent) => {
  const project = await rejectedProject();
  const { github } = project;
  github.fail('pulls/create-review', fault);
  github.fail('issues/create-comment', fault);
  const run = await project.run();
  expectVerdict(run);
  expect([github.reviews.length, github.comments.length]).toEqual([1, 1]);
  expect([github.count('pulls/create-review'), github.count('issues/create-comment')]).toEqual([sent, sent]);
  expect(run.stdout).not.toContain('::warning');
});

test.each([
  ['a long wait', { status: 403, headers: { 'retry-after': '60' } }],
  [
    'no quota left',
    { status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '9999999999' } },
  ],
  ['no advice', { status: 403, message: 'You have exceeded a secondary rate limit.' }],
])('a rate limit with %s ends all requests', async (_name, fault) => {
  const project = await rejectedProject();
  project.github.fail('*', fault);
  expectVerdict(await project.run());
  expect(project.github.requests).toHaveLength(1);
});

test('a review that gets no answer is not sent again', async () => {
  const project = await rejectedProject();
  let timeout;
  const spy = vi
    .spyOn(AbortSignal, 'timeout')
    .mockImplementation(() => (timeout = new AbortController()).signal);
  onTestFinished(() => spy.mockRestore());
  project.github.fail('pulls/create-review', { instead: () => timeout.abort() });
  const run = await project.run();
  expectVerdict(run);
  expect(run.stdout).toMatch(/^::warning .*did not answer/m);
  expect(project.summary).toContain('`a.txt:1`');
  expect(project.github.count('pulls/create-review')).toBe(1);
});

test('nothing is posted while the earlier comments cannot be read', async () => {
  const project = await rejectedProject();
  await project.run();
  project.github.fail('pulls/list-review-comments', { status: 500 });
  project.github.fail('issues/list-comments', { status: 500 });
  expectVerdict(await project.run());
  expect([project.github.reviews.length, project.github.comments.length]).toEqual([1, 1]);
});

test.each([
  [{ GITHUB_TOKEN: 'token-of-a-fork' }, /read-only/],
  [{ GITHUB_TOKEN: 'token-that-expired' }, /HTTP 401/],
  [{ GITHUB_TOKEN: '' }, /GITHUB_TOKEN is not set/],
])('with %j the verdict stands and a warning says why', async (env, why) => {
  const project = await rejectedProject();
  const run = await project.run({ env });
  expectVerdict(run);
  expect(run.stdout).toMatch(why);
  expect((await project.push({ 'a.txt': 'fine\n' }).run({ env })).status).toBe(0);
});

test('the token is not printed, even when the server repeats it', async () => {
  const project = await rejectedProject();
  project.github.fail('*', { status: 400, message: 'Bad header: token-of-actions' });
  const { output } = await project.run();
  expect(output).toContain('Bad header: ***');
  expect(output).not.toContain('token-of-actions');
});

test('a minimal event and environment are enough', async () => {
  const project = await rejectedProject();
  const { base, head } = project.pull;
  const unset = ['SERVER_URL', 'WORKFLOW', 'JOB', 'OUTPUT', 'STEP_SUMMARY'].map((name) => [
    `GITHUB_${name}`,
    undefined,
  ]);
  const { status, stdout } = await project.run({
    payload: { pull_request: { number: 7, base: { sha: base.sha }, head: { sha: head.sha } } },
    env: Object.fromEntries(unset),
    args: ['--format', 'json'],
  });
  expect([status, project.commented]).toEqual([1, ['a.txt:1']]);
  expect(JSON.parse(stdout).findings).toMatchObject([{ path: 'a.txt', line: 1, inDiff: true }]);
});

test('a bad event is exit 2, with the cause', async () => {
  const project = await rejectedProject();
  const clone = project.checkOut('topic');
  const garbled = project.environment('push', {}).GITHUB_EVENT_PATH;
  writeFileSync(garbled, '{ "pull_');
  const option = { pull_request: { ...project.pull, head: { sha: '--help' } } };
  for (const [given, cause] of [
    [{ env: { GITHUB_EVENT_NAME: '' } }, 'GITHUB_EVENT_NAME is not set'],
    [
      { env: { GITHUB_EVENT_PATH: garbled } },
      'event.json: cannot be read as the payload of a pull_request event',
    ],
    [{ payload: {} }, 'pull_request is missing or wrong'],
    [{ payload: option }, 'pull_request.head.sha is missing or wrong'],
    [{ event: 'workflow_run' }, 'workflow_run is missing or wrong'],
  ]) {
    expect(await project.run({ clone, ...given })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  }
});

test('a fork’s result that is not valid is refused, and one that is has no say beyond its text', async () => {
  const project = await Project.create();
  const { outputs } = await project
    .push({ 'a.txt': `${MARKER}\n` })
    .run({ env: { GITHUB_TOKEN: 'token-of-a-fork' } });
  const file = outputs['result-file'];
  const workflow_run = {
    head_sha: project.pull.head.sha,
    head_branch: 'topic',
    head_repository: { full_name: 'contributor/repo' },
  };
  const comment = () =>
    project.run({ event: 'workflow_run', payload: { workflow_run }, args: ['--post', file] });
  const result = JSON.parse(readFileSync(file, 'utf8'));
  const withFinding = (fields) => ({ ...result, findings: [{ ...result.findings[0], ...fields }] });
  for (const [content, cause] of [
    [[], 'the top level'],
    [{ ...result, version: 2 }, 'version'],
    [{ ...result, gates: ['@everyone'] }, 'gates.0'],
    [withFinding({ fingerprint: '--> <img>' }), 'findings.0.fingerprint'],
    [withFinding({ line: '1) @everyone' }), 'findings.0.line'],
    [withFinding({ path: null }), 'findings.0'],
  ]) {
    writeFileSync(file, JSON.stringify(content));
    expect(await comment()).toMatchObject({
      status: 2,
      output: expect.stringContaining(`${cause} is missing or wrong`),
    });
  }
  expect(project.github.comments).toEqual([]);

  writeFileSync(
    file,
    `\ufeff${JSON.stringify({ ...withFinding({ gate: 'policy' }), number: 8 })}`,
    'utf16le',
  );
  await comment();
  expect(project.github.comments).toMatchObject([
    { number: 7, body: expect.stringMatching(/^<!-- pawl \w+ summary -->/) },
  ]);
});
