import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { missing } from '../support/programs.js';
import { MARKER, Project } from './support/project.js';
import { readYaml, runSteps } from './support/runner.js';

function runJob(project, recipe, job, { event = 'pull_request', payload = project.payload(), env, ...rest }) {
  return runSteps(readYaml(`examples/workflows/${recipe}.yml`).jobs[job].steps, {
    env: project.environment(event, payload, env),
    checkOut: (depth) => project.checkOut('refs/pull/7/merge', depth),
    ...rest,
  });
}

/** Runs the fork's job, and returns the privileged job that follows it. */
async function judgeFork(project) {
  const artifacts = new Map();
  project.merge();
  const { status } = await runJob(project, 'fork-judge', 'pawl', {
    artifacts,
    env: { GITHUB_TOKEN: 'token-of-a-fork' },
  });
  const workflow_run = {
    head_sha: project.pull.head.sha,
    head_branch: 'topic',
    head_repository: { full_name: 'contributor/repo' },
  };
  const comment = () =>
    runJob(project, 'fork-comment', 'comment', {
      event: 'workflow_run',
      payload: { workflow_run },
      values: { 'github.event.workflow_run.id': '1' },
      checkOut: () => expect.unreachable('the privileged job checks nothing out'),
      artifacts,
    });
  return { status, comment, file: artifacts.get('pawl-result') };
}

test('a fork’s result is posted by the privileged job, and cleared when fixed', async () => {
  const project = await Project.create();
  const first = await judgeFork(project.push({ 'a.txt': `\n${MARKER}\n` }));
  expect([first.status, project.commented]).toEqual([1, []]);
  expect([(await first.comment()).status, project.commented]).toEqual([0, ['a.txt:2']]);

  await (await judgeFork(project.push({ 'a.txt': 'fine\n' }))).comment();
  expect((await first.comment()).output).toContain('nothing to post');
  expect([project.commented, project.summary]).toEqual([[], expect.stringContaining('Pawl: passed')]);
});

test('a result that is not valid is refused, and one that is has no say beyond its text', async () => {
  const project = await Project.create();
  const { comment, file } = await judgeFork(project.push({ 'a.txt': `${MARKER}\n` }));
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

test.skipIf(missing('dotnet'))('a matrix builds the parts, and one job judges them all or none', async () => {
  const csproj = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
    <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
  </PropertyGroup></Project>`;
  const source = (body) => `public class C\n{\n    public void M()\n    {\n${body}\n    }\n}\n`;
  const project = await Project.create({
    'pawl.json': /^# +(\{ "tools".*)$/m.exec(readFileSync('examples/workflows/matrix.yml', 'utf8'))[1],
    'src/Api/Api.csproj': csproj,
    'src/Web/Web.csproj': csproj,
  });
  project.push({ 'src/Api/C.cs': source('int unused;'), 'src/Web/C.cs': source('\nint unused;') }).merge();
  const artifacts = new Map();
  const env = {
    MSBUILDDISABLENODEREUSE: '1',
    UseSharedCompilation: 'false',
    DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  };
  const parts = readYaml('examples/workflows/matrix.yml').jobs.build.strategy.matrix.part;
  await Promise.all(
    parts.map((part) =>
      runJob(project, 'matrix', 'build', { values: { 'matrix.part': part }, artifacts, env }),
    ),
  );

  const { status, output } = await runJob(project, 'matrix', 'pawl', { artifacts });
  expect([status, project.commented], output).toEqual([1, ['src/Api/C.cs:5', 'src/Web/C.cs:6']]);

  artifacts.delete('report-Web');
  expect((await runJob(project, 'matrix', 'pawl', { artifacts })).status).toBe(2);
  expect([project.commented.length, project.github.reviews.length]).toEqual([2, 1]);
  expect(project.summary).toMatch(/could not decide[^]*Web\.log/);
});
