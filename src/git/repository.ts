import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { PawlError } from '../errors.js';
import type { Host } from '../host.js';
import { Git } from './git.js';

const PLACES = ['--show-toplevel', '--absolute-git-dir', '--git-common-dir'];

/** Git, run from the root of the repository that holds `cwd`. */
export async function openRepository(host: Pick<Host, 'cwd' | 'env'> & Partial<Host>): Promise<Git> {
  const { cwd, env } = host;
  const here = new Git(cwd, env);
  const { exitCode, stdout, stderr } = await here.attempt(['rev-parse', ...PLACES]);
  if (exitCode !== 0) throw new PawlError(`${cwd} is not in a git work tree. git says: ${stderr.trim()}`);
  const lines = stdout.toString().split('\n').slice(0, -1);
  // A folder's name may hold a line end.
  const [root, gitFolder, commonFolder] =
    lines.length === PLACES.length
      ? lines
      : await Promise.all(PLACES.map((place) => here.text(['rev-parse', place])));
  const rooted = { ...env };
  for (const key of ['GIT_DIR', 'GIT_WORK_TREE']) if (env[key]) rooted[key] = resolve(cwd, env[key]);
  return new Git(resolve(root!), rooted, {
    ...host,
    gitFolder: realpathSync.native(gitFolder!),
    // Git gives this one from the current folder, with links resolved.
    commonFolder: realpathSync.native(resolve(realpathSync.native(cwd), commonFolder!)),
  });
}
