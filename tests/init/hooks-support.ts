import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { openRepository } from '../../src/git/repository.ts';
import { updateDependencies } from '../../src/init/copy/dependencies.ts';
import { STARTER_TEXT } from '../../src/init/copy/starter.ts';
import { hookHealth } from '../../src/init/hooks/health.ts';
import { installHooks } from '../../src/init/hooks/install.ts';
import { ENV, Repo, scratchFolder } from '../support/repo.ts';

export async function opened(repo, env = {}) {
  const host = { cwd: repo.root, env: { ...ENV, ...env } };
  const files = repo.git('ls-files', '-co', '--exclude-standard').split('\n');
  return { git: await openRepository(host), project: { root: repo.root, files }, env: host.env };
}

/** The hooks' share of `init`, in this process. */
export async function hooked(repo, options = {}, variables = {}) {
  const { git, project, env } = await opened(repo.write({ '.pawl/pawl': STARTER_TEXT }), variables);
  return [...(await installHooks(git, project, options, env)), ...updateDependencies(project, env)];
}

/** Each row of `pawl doctor` about hooks that needs mending. */
export async function broken(repo, options = {}, variables = {}) {
  const { git, project, env } = await opened(repo, variables);
  const rows = await hookHealth(git, project, options, env);
  return rows.filter(({ state }) => state === 'broken').map(({ subject, detail }) => `${subject}: ${detail}`);
}

export function commit(repo, files, env = {}) {
  const result = repo.stage(files).run('git', ['commit', '-m', 'x'], { env });
  // lefthook gives its commands a terminal, so Pawl writes in colour.
  return { ...result, output: stripVTControlCharacters(result.output) };
}

export function expectGuarded(repo, env = {}) {
  const bad = commit(repo, { 'bad.txt': 'NOCHECKIN\n' }, env);
  expect(bad.output).toContain('bad.txt:1:1');
  expect(bad.status).toBe(1);
  const clean = commit(repo, { 'bad.txt': null, [`clean-${crypto.randomUUID()}.txt`]: 'fine\n' }, env);
  expect(clean.output).toContain('pawl: passed');
  expect(clean.status).toBe(0);
}

export function succeed(repo, line, env = {}) {
  const { status, output } = repo.run('sh', ['-c', line], { env });
  expect(status, `${line}\n${output}`).toBe(0);
  return output;
}

export function cloneOf(repo, ...flags) {
  const root = join(scratchFolder(), 'mate');
  repo.git('clone', '-q', ...flags, '.', root);
  return new Repo({}, root);
}
