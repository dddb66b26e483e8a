import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT, scratchFolder } from '../support/repo.js';
import { MARKER, Project } from './support/project.js';
import { readYaml, runSteps } from './support/runner.js';

test('the Action’s own steps build Pawl from its source and review a pull request', async () => {
  const project = await Project.create({
    'the policy/pawl.json': {},
    'old.py': 'x = 0  # noqa\n',
    'api.ts': '/** @deprecated Use fresh. */\nexport function old() {}\n',
  });
  project.origin.accept('--config', 'the policy/pawl.json');
  project.push({
    'old.py': null,
    'a.ts': `import { old } from './api';\nold();\n${MARKER}\n// HACK until 2020-01-01 x\n`,
  });
  const actionPath = scratchFolder();
  for (const name of ['package.json', 'package-lock.json', 'tsconfig.json', 'src']) {
    cpSync(join(PROJECT, name), join(actionPath, name), { recursive: true });
  }
  const { inputs, outputs, runs } = readYaml('action.yml');
  const given = {
    'github-token': 'token-of-actions',
    config: 'the policy/pawl.json',
    name: 'part $(one)',
    'fail-on-stale': 'true',
  };
  const values = Object.entries(inputs).map(([name, input]) => [
    `inputs.${name}`,
    given[name] ?? input.default,
  ]);

  const { status, output, fill } = await runSteps(runs.steps, {
    env: project.environment('pull_request', project.payload(), {
      GITHUB_ACTION_PATH: actionPath,
    }),
    values: Object.fromEntries(values),
    workspace: project.checkOut(project.merge(), 1).root,
  });

  expect(project.commented, output).toEqual(['a.ts:2', 'a.ts:3', 'a.ts:4']);
  expect(project.summary).toMatch(/\$\(one\)[^]*baseline-stale/);
  const [verdict, blocking, ...files] = Object.values(outputs).map(({ value }) => fill(value));
  expect([status, verdict, blocking, ...files.map(existsSync)]).toEqual([1, 'rejected', '4', true, true]);
  expect(existsSync(join(actionPath, 'node_modules'))).toBe(false);
});
