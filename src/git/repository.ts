import { resolve } from 'node:path';
import { PawlError } from '../errors.js';
import type { Host } from '../host.js';
import { Git } from './git.js';

/** Git, run from the root of the repository that holds `cwd`. */
export async function openRepository({ cwd, env }: Pick<Host, 'cwd' | 'env'>): Promise<Git> {
  const { exitCode, stdout, stderr } = await new Git(cwd, env).attempt(['rev-parse', '--show-toplevel']);
  if (exitCode !== 0) throw new PawlError(`${cwd} is not in a git work tree. git says: ${stderr.trim()}`);
  const rooted = { ...env };
  for (const key of ['GIT_DIR', 'GIT_WORK_TREE']) if (env[key]) rooted[key] = resolve(cwd, env[key]);
  return new Git(resolve(stdout.toString().replace(/\n$/, '')), rooted);
}
