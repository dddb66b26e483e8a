import { isRegularFile } from './changed-files.js';
import type { Git } from './git.js';

/** Reads objects by any name git knows, such as `:path` or `HEAD:path`. Null for one that is no blob. */
export async function readObjects(git: Git, names: readonly string[]): Promise<(Buffer | null)[]> {
  return split(await git.bytes(['cat-file', '--batch', '--buffer'], `${names.join('\n')}\n`), names);
}

/** The same, or null when git fails or they come to more than `maxBytes`. */
export async function tryReadObjects(
  git: Git,
  names: readonly string[],
  maxBytes: number,
): Promise<(Buffer | null)[] | null> {
  const { exitCode, stdout } = await git.attempt(
    ['cat-file', '--batch', '--buffer'],
    `${names.join('\n')}\n`,
    maxBytes,
  );
  return exitCode === 0 && stdout.length <= maxBytes ? split(stdout, names) : null;
}

function split(output: Buffer, names: readonly string[]): (Buffer | null)[] {
  let at = 0;
  return names.map(() => {
    const start = output.indexOf('\n', at) + 1;
    const header = /^[0-9a-f]+ (\w+) (\d+)\n$/.exec(output.toString('latin1', at, start));
    at = header ? start + Number(header[2]) + 1 : start;
    return header?.[1] === 'blob' ? output.subarray(start, at - 1) : null;
  });
}

/** The blob of each regular file in a commit, or for null in the index. */
export async function listBlobs(git: Git, commit: string | null): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for (const record of await git.records(
    commit ? ['ls-tree', '-r', '-z', commit] : ['ls-files', '-s', '-z'],
  )) {
    const tab = record.indexOf('\t');
    if (isRegularFile(record))
      ids.set(record.slice(tab + 1), record.slice(0, tab).split(' ')[commit ? 2 : 1]!);
  }
  return ids;
}
