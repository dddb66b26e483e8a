import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../collections.js';
import { Diff } from '../diff/diff.js';
import type { Environment } from '../host.js';
import { createChange } from './change.js';
import { changedFiles, type ChangedFile } from './changed-files.js';
import type { Git } from './git.js';
import type { Reader } from './remembering.js';
import type { Change } from './snapshot.js';

/** The parents that the next commit will have besides HEAD. */
export async function incomingCommits(git: Git, env: Environment): Promise<string[]> {
  // Git writes MERGE_HEAD only after the pre-merge-commit hook, to which it gives a GITHEAD_<id> for each.
  const file = join(git.gitFolder, 'MERGE_HEAD');
  const named = existsSync(file)
    ? (readFileSync(file, 'utf8').match(/^[0-9a-f]{40,}/gm) ?? [])
    : Object.keys(env).flatMap((key) => /^GITHEAD_([0-9a-f]{40,})$/i.exec(key)?.[1] ?? []);
  // The variables outlive the merge in whatever a later hook starts. By then HEAD holds those commits.
  const unmerged = await Promise.all(named.map((id) => git.attempt(['rev-list', '-1', id, '^HEAD', '--'])));
  return unmerged.flatMap(({ stdout }) => stdout.toString().trim() || []);
}

/** The index as a change from HEAD, which is what the baseline follows, but that adds only what no parent has. */
export function mergeChange(
  git: Git,
  files: readonly ChangedFile[],
  incoming: readonly string[],
  read: Reader,
): Change {
  const others = once(() =>
    Promise.all(
      incoming.map(async (id) => createChange(git, id, await changedFiles(git, ['--cached', id]), read)),
    ),
  );
  return {
    ...createChange(git, 'HEAD', files, read, async (...sides) => {
      const diffs = await Promise.all((await others()).map((other) => other.diff()));
      return new MergeDiff(diffs, ...sides);
    }),
    parents: once(async () => [createChange(git, 'HEAD', files, read), ...(await others())]),
  };
}

class MergeDiff extends Diff {
  constructor(
    private readonly others: readonly Diff[],
    ...sides: ConstructorParameters<typeof Diff>
  ) {
    super(...sides);
  }

  override adds(path: string, line: number | null): boolean {
    return super.adds(path, line) && this.others.every((other) => other.adds(path, line));
  }
}
