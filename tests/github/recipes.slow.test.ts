import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { entriesOf } from '../support/lint.js';
import { packed } from '../support/packages.js';
import { missing } from '../support/programs.js';
import { MARKER, Project } from './support/project.js';
import { readYaml, runSteps } from './support/runner.js';

function projectWithCopy(files) {
  return Project.create({ '.pawl/pawl-gate.tgz': readFileSync(packed().tarball), ...files });
}

function runJob(project, recipe, job, { event = 'pull_request', payload = project.payload(), env, ...rest }) {
  return runSteps(readYaml(`examples/workflows/${recipe}.yml`).jobs[job].steps, {
    env: project.environment(event, payload, env),
    checkOut: (depth) => project.checkOut('refs/pull/7/merge', depth),
    shareInstalls: true,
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
      checkOut: (depth, ref = 'main') => project.checkOut(ref, depth),
      artifacts,
    });
  return { status, comment };
}

test('a fork’s result is posted by the privileged job, and cleared when fixed', async () => {
  const project = await projectWithCopy();
  const first = await judgeFork(project.push({ 'a.txt': `\n${MARKER}\n` }));
  expect([first.status, project.commented]).toEqual([1, []]);
  // The privileged job would fail, were it to use the pull request's copy.
  const { sha } = project.pull.head;
  project.push({ '.pawl/pawl-gate.tgz': 'not a package' }).merge();
  project.pull.head.sha = sha;
  expect([(await first.comment()).status, project.commented]).toEqual([0, ['a.txt:2']]);

  await (
    await judgeFork(
      project.push({ 'a.txt': 'fine\n', '.pawl/pawl-gate.tgz': readFileSync(packed().tarball) }),
    )
  ).comment();
  expect((await first.comment()).output).toContain('nothing to post');
  expect([project.commented, project.summary]).toEqual([[], expect.stringContaining('Pawl: passed')]);
});

test('after a merge, the baseline is tightened and pushed; a later merge is no failure, and a refusal is', async () => {
  const project = await projectWithCopy({ 'a.py': 'x = 0  # noqa\ny = 0  # noqa\n' });
  const { origin } = project;
  origin.accept();
  origin.git('config', 'receive.denyCurrentBranch', 'updateInstead');
  const tighten = (meanwhile = () => undefined) =>
    runJob(project, 'tighten', 'tighten', {
      event: 'push',
      values: { 'github.ref_name': 'main' },
      checkOut: (depth, ref) => [project.checkOut(ref, depth), meanwhile()][0],
    });
  const entries = () => entriesOf(origin).length;

  project.commit('main', { 'a.py': 'y = 0  # noqa\n', 'new.py': 'z = 0  # noqa\n' });
  expect([(await tighten(() => project.commit('main'))).status, entries()]).toEqual([0, 2]);
  origin.git('config', 'receive.denyCurrentBranch', 'refuse');
  expect([(await tighten()).status, entries()]).toEqual([1, 2]);
  origin.git('config', 'receive.denyCurrentBranch', 'updateInstead');
  const { status, output } = await tighten();
  expect([status, entries()], output).toEqual([0, 1]);
  expect(origin.git('show', '--name-only', '--format=%s')).toBe('Tighten the baseline\n\npawl.baseline');
  const tightened = project.idOf('main');
  expect([(await tighten()).status, project.idOf('main')]).toEqual([0, tightened]);
});

test.skipIf(missing('dotnet'))('a matrix builds the parts, and one job judges them all or none', async () => {
  const csproj = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
    <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
  </PropertyGroup></Project>`;
  const source = (body) => `public class C\n{\n    public void M()\n    {\n${body}\n    }\n}\n`;
  const project = await projectWithCopy({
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
