import { lstatSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { repositoryPath } from '../files/repository-path.js';
import type { Snapshot } from '../git/snapshot.js';

/** The files that the user's names stand for, as git spells them. A name that stands for none is an error. */
export async function expandNames(
  snapshot: Snapshot,
  cwd: string,
  typed: readonly string[],
): Promise<string[]> {
  const { root } = snapshot;
  const all = await snapshot.files();
  const known = new Set(all);
  const at = (path: string): string[] => {
    // Git lists an untracked link among the files, but it has no text of its own.
    const isFile = known.has(path) && !statOf(join(root, path), lstatSync)?.isSymbolicLink();
    return isFile ? [path] : all.filter((file) => path === '' || file.startsWith(`${path}/`));
  };

  const paths = typed.flatMap((name) => {
    const path = repositoryPath(root, cwd, name);
    if (path === null) throw new PawlError(`${name}: is outside the repository ${root}.`);
    const stats = statOf(join(root, path));
    // Git may spell one folder in two ways where the disk ignores case, so a folder is always looked up both ways.
    const exact = at(path);
    if (exact.length > 0 && !stats?.isDirectory()) return exact;
    if (!stats) throw new PawlError(`${name}: no such file or folder.`);

    const real = repositoryPath(root, root, realpathSync.native(join(root, path)));
    if (real === null) throw new PawlError(`${name}: is a link to a place outside the repository ${root}.`);
    const found = [...exact, ...spellingsOf(real, stats, root, all).flatMap(at)];
    if (found.length > 0) return found;
    // A file that git ignores is judged when it is asked for by name.
    if (stats.isFile()) return [real];
    throw new PawlError(
      `${name}: holds no file to judge. It is empty, a submodule, or git ignores all that is in it.`,
    );
  });
  return [...new Set(paths)];
}

/** How git spells the file or folder `path`, on a disk that may ignore case and the form of accents. */
function spellingsOf(
  path: string,
  { dev, ino }: BigIntStats,
  root: string,
  all: readonly string[],
): string[] {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const [folded, depth] = [fold(path), path.split('/').length];
  const heads = new Set(all.map((file) => file.split('/', depth).join('/')));
  return [...heads].filter((head) => {
    const stats = fold(head) === folded ? statOf(join(root, head)) : undefined;
    return stats?.dev === dev && stats.ino === ino;
  });
}

function statOf(location: string, stat = statSync): BigIntStats | undefined {
  try {
    return stat(location, { bigint: true });
  } catch {
    return undefined;
  }
}
