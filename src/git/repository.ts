import { resolve } from 'node:path';
import { PawlError } from '../errors.js';
import type { Host } from '../host.js';
import { Git } from './git.js';

const PLACES = ['--show-toplevel', '--absolute-git-dir'];

/** Git, run from the root of the repository that holds `cwd`. */
export async function openRepository({ cwd, env }: Pick<Host, 'cwd' | 'env'>): Promise<Git> {
  const here = new Git(cwd, env);
  const { exitCode, stdout, stderr } = await here.attempt(['rev-parse', ...PLACES]);
  if (exitCode !== 0) throw new PawlError(`${cwd} is not in a git work tree. git says: ${stderr.trim()}`);
  const lines = stdout.toString().split('\n').slice(0, -1);
  // A folder's name may hold a line end.
  const [root, gitFolder] =
    lines.length === PLACES.length
      ? lines
      : await Promise.all(PLACES.map((place) => here.text(['rev-parse', place])));
  const rooted = { ...env };
  for (const key of ['GIT_DIR', 'GIT_WORK_TREE']) if (env[key]) rooted[key] = resolve(cwd, env[key]);
  return new Git(resolve(root!), rooted, resolve(gitFolder!));
}
