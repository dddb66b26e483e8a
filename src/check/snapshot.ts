import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { repositoryPath } from '../files/repository-path.js';
import { openRepository } from '../git/repository.js';
import type { Snapshot } from '../git/snapshot.js';
import { commitSnapshot, indexSnapshot, mergeBase, requireCommits } from '../git/stored-snapshot.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import type { CheckOptions } from './options.js';

/** What a run judges. */
export interface Target {
  snapshot: Snapshot;
  /** The files the user named, with folders expanded. */
  named: readonly string[] | null;
  /** The commit that `base` names, which may be ahead of the merge base. */
  baseTip: string | null;
}

/** Stage 1: opens the work tree, the index or a commit. */
export async function takeSnapshot(options: CheckOptions, host: Host): Promise<Target> {
  const { staged, base, files = [] } = options;
  if ([staged, base !== undefined, files.length > 0].filter(Boolean).length > 1) {
    throw new PawlError('Give only one of --staged, --base and a list of files.');
  }
  const git = await openRepository(host);
  if (staged) return { snapshot: await indexSnapshot(git), named: null, baseTip: null };
  if (base !== undefined) {
    const [baseTip, head] = (await requireCommits(git, [base, options.head ?? 'HEAD'])) as [string, string];
    return {
      snapshot: await commitSnapshot(git, await mergeBase(git, baseTip, head), head),
      named: null,
      baseTip,
    };
  }
  const snapshot = worktreeSnapshot(git);
  return {
    snapshot,
    named: files.length > 0 ? await expand(snapshot, host.cwd, files) : null,
    baseTip: null,
  };
}

async function expand(snapshot: Snapshot, cwd: string, typed: readonly string[]): Promise<string[]> {
  const all = await snapshot.files();
  const known = new Set(all);
  const paths = typed.flatMap((name) => {
    const path = repositoryPath(snapshot.root, cwd, name);
    if (path === null) throw new PawlError(`${name}: is outside the repository ${snapshot.root}.`);
    if (known.has(path)) return [path];
    if (!existsSync(join(snapshot.root, path))) throw new PawlError(`${name}: no such file or folder.`);
    const below = all.filter((file) => path === '' || file.startsWith(`${path}/`));
    // A file that git ignores is judged when it is asked for by name.
    return below.length > 0 ? below : [path];
  });
  return [...new Set(paths)];
}
