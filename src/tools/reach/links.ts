import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryPath } from '../../files/repository-path.js';
import { RAW_DIFF } from '../../git/changed-files.js';
import type { Snapshot } from '../../git/snapshot.js';

/**
 * The changed paths, also under the names that symbolic links give them. Null when the change moves a link or a
 * submodule, which can bring in any file.
 */
export async function throughLinks(
  { git, root, change, head }: Snapshot,
  changed: readonly string[],
): Promise<string[] | null> {
  const sides = change && (head === null ? ['--cached'] : [change.base, head]);
  const [entries, moves] = await Promise.all([
    git.records(['ls-files', '--stage', '-z']),
    sides ? git.records(['diff', ...RAW_DIFF, '--ignore-submodules=dirty', ...sides, '--']) : [],
  ]);
  if (moves.some((record) => /^:(?:\d+ )?1[26]0000 /.test(record))) return null;

  const links = entries
    .filter((entry) => entry.startsWith('120000'))
    .map((entry) => entry.slice(entry.indexOf('\t') + 1));
  const renamed = links.flatMap((link) => {
    const target = targetOf(root, link);
    if (!target) return [];
    return changed
      .filter((path) => `${path}/`.startsWith(`${target}/`))
      .map((path) => link + path.slice(target.length));
  });
  return [...changed, ...renamed];
}

function targetOf(root: string, link: string): string | null {
  try {
    return repositoryPath(root, root, realpathSync(join(root, link)));
  } catch {
    return null;
  }
}
