import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PawlError } from '../errors.js';
import type { Host } from '../host.js';
import { Git } from './git.js';

const PLACES = ['--show-toplevel', '--absolute-git-dir'];

/** Git, run from the root of the repository that holds `cwd`. */
export async function openRepository(host: Pick<Host, 'cwd' | 'env'> & Partial<Host>): Promise<Git> {
  const { cwd, env } = host;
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
  const folders = { gitFolder: resolve(gitFolder!), commonFolder: commonFolderOf(gitFolder!) };
  return new Git(resolve(root!), rooted, { ...host, ...folders });
}

/** `--git-common-dir` would give it from the current folder, whose links may spell it unlike the git folder. */
function commonFolderOf(gitFolder: string): string {
  const pointer = join(gitFolder, 'commondir');
  return resolve(gitFolder, existsSync(pointer) ? readFileSync(pointer, 'utf8').trimEnd() : '');
}
