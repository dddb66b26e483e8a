import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { workflowText } from '../../src/init/workflow/workflow.js';
import { PROJECT, scratchFolder } from '../support/repo.js';
import { MARKER, Project } from './support/project.js';
import { runSteps, VERSION } from './support/runner.js';

const read = (path) => readFileSync(join(PROJECT, path), 'utf8');

/** GitHub's own parser. It imports JSON in a way that only a bundler takes. */
async function loadValidator() {
  const outfile = join(scratchFolder(), 'parser.cjs');
  const contents = `export * from '@actions/workflow-parser';
    export { parseAction } from '@actions/workflow-parser/actions/action-parser';`;
  await build({ stdin: { contents, resolveDir: PROJECT }, bundle: true, platform: 'node', outfile });
  const parser = (await import(pathToFileURL(outfile).href)).default;
  return async (content, kind = 'parseWorkflow') => {
    const { context, value } = parser[kind](
      { name: 'file.yml', content },
      new parser.NoOperationTraceWriter(),
    );
    if (value && kind === 'parseWorkflow') await parser.convertWorkflowTemplate(context, value);
    return context.errors.getErrors().map(({ message }) => message);
  };
}

const PLAIN = {
  packageManager: null,
  lockFile: false,
  pawlIsDependency: false,
  dotnet: true,
  defaultBranch: 'main',
};

test('GitHub’s parser accepts the Action and every workflow, written or generated', async () => {
  const faultsOf = await loadValidator();
  const written = ['.github/workflows', 'examples/workflows'].flatMap((folder) =>
    readdirSync(join(PROJECT, folder)).map((name) => read(`${folder}/${name}`)),
  );
  const generated = [null, 'npm', 'pnpm', 'yarn', 'bun'].flatMap((packageManager) => [
    workflowText({ ...PLAIN, packageManager }),
    workflowText({
      packageManager,
      lockFile: true,
      pawlIsDependency: true,
      defaultBranch: 'a,"b"]#',
      config: 'x: y.json',
    }),
  ]);
  for (const workflow of [...written, ...generated]) {
    expect(await faultsOf(workflow)).toEqual([]);
    expect(workflow).not.toMatch(/npx pawl/);
    for (const [, version] of workflow.matchAll(/pawl-gate@(\S+)/g)) expect(version).toBe(VERSION);
  }
  expect(await faultsOf(read('action.yml'), 'parseAction')).toEqual([]);

  expect(await faultsOf(generated[0].replace('runs-on', 'run-on'))).not.toEqual([]);
  expect(await faultsOf(read('action.yml').replace('shell: bash', ''), 'parseAction')).not.toEqual([]);
});

test('the generated workflow installs what the project uses, and runs again on labelling', () => {
  const { on, jobs } = parse(
    workflowText({ ...PLAIN, packageManager: 'pnpm', lockFile: true, pawlIsDependency: true }),
  );
  expect(on.pull_request.types).toContain('labeled');
  expect(jobs.pawl.steps.flatMap(({ run }) => run ?? [])).toEqual([
    'corepack enable',
    'pnpm install --frozen-lockfile',
    'pnpm exec pawl github',
  ]);
});

test('the generated workflow’s steps review a pull request', async () => {
  const project = await Project.create({ 'my policy.json': { exclude: ['b.txt'] } });
  project.push({ 'a.txt': `${MARKER}\n`, 'b.txt': `${MARKER}\n` });
  const { status } = await runSteps(
    parse(workflowText({ ...PLAIN, config: 'my policy.json' })).jobs.pawl.steps,
    {
      env: project.environment('pull_request', project.payload()),
      checkOut: (depth) => project.checkOut(project.merge(), depth),
    },
  );
  expect([status, project.commented]).toEqual([1, ['a.txt:1']]);
});
