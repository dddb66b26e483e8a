import { posix } from 'node:path';
import { PawlError } from '../../../errors.js';
import type { Snapshot } from '../../../git/snapshot.js';

// Two searches of one line, since `.*` between them could take quadratic time.
const CONDITION = ['-e', 'to-?do|fix-?me|hack|xxx', '--and', '-e', '[[,] ?[-+>]|@>'];
const MAX_FOLDERS = 50;

/** The files beside and below these manifests that may hold a condition. git searches, so Pawl reads few. */
export async function filesWithConditions({ git, head }: Snapshot, manifests: string[]): Promise<string[]> {
  const folders = [...new Set(manifests.map((path) => posix.dirname(path)))];
  const search = ['grep', '-lzaiE', '--no-color', '--no-recurse-submodules', ...CONDITION];
  const where = [head ?? '--cached', '--', ...(folders.length > MAX_FOLDERS ? [] : folders)];
  const { exitCode, stdout, stderr } = await git.attempt([...search, ...where]);
  if (exitCode > 1) throw new PawlError(`git grep failed: ${stderr.trim()}`);
  return stdout
    .toString()
    .split('\0')
    .slice(0, -1)
    .map((name) => name.slice(head === null ? 0 : head.length + 1));
}
