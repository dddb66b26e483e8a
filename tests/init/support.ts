import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openRepository } from '../../src/git/repository.js';
import { worktreeSnapshot } from '../../src/git/worktree-snapshot.js';
import { takeInventory } from '../../src/init/tools/inventory.js';
import { Survey } from '../../src/init/tools/survey.js';
import { policySchema } from '../../src/policy/schema.js';
import { ENV, Repo } from '../support/repo.ts';

/** The checks that init finds beside this policy, without running any. */
export async function inventoryOf(repo, policy = {}) {
  const host = { cwd: repo.root, env: ENV, now: new Date(), progress: () => () => {} };
  const parsed = policySchema.parse(policy);
  const survey = await Survey.of(worktreeSnapshot(await openRepository(host)), parsed.exclude, ENV);
  const { missing } = await takeInventory(survey, parsed);
  return {
    tools: Object.fromEntries([...missing].map(([name, { tool }]) => [name, tool])),
    passedOver: survey.passedOver.map(({ subject }) => subject),
  };
}

/** A committed repository whose node_modules is a real folder of links, so that caches are written there. */
export function repoWith(modules, files) {
  const repo = new Repo({ '.gitignore': 'node_modules\ndist\n*.tsbuildinfo\n', ...files });
  mkdirSync(join(repo.root, 'node_modules'));
  for (const name of readdirSync(modules).filter((one) => one !== '.cache'))
    symlinkSync(join(modules, name), join(repo.root, 'node_modules', name), 'junction');
  repo.commit();
  return repo;
}

/** Runs init with a budget that no machine's load can reach, and commits what it wrote. */
export function initialise(repo, ...args) {
  const { status, output } = repo.pawl('init', '--budget', '3600', ...args);
  expect(status, output).toBe(0);
  repo.commit();
  return output;
}

export const toolsOf = (repo) => JSON.parse(repo.read('pawl.json')).tools;

/** The hook's verdict on a change, which is then undone. */
export function hookOn(repo, files) {
  const result = repo.stage(files).json('check', '--staged');
  repo.git('reset', '-q', '--hard');
  return result;
}
