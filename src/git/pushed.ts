import { createHash } from 'node:crypto';
import type { Environment } from '../host.js';
import type { Git } from './git.js';

/** What a push adds to the remote under one name. */
export interface Pushed {
  ref: string;
  /** A commit that the remote has, or the empty tree. */
  from: string;
  to: string;
}

interface Update {
  ref: string;
  local: string;
  /** What the remote has under that name, if anything. */
  remote: string;
}

/** `lines` are what git gives a pre-push hook to read. `remote` is its first argument. */
export async function findPushed(
  git: Git,
  lines: string,
  remote: string | undefined,
  env: Environment,
): Promise<Pushed[]> {
  const name = remote ?? env['PRE_COMMIT_REMOTE_NAME'];
  const known = await git.text(['for-each-ref', '--format=%(objectname) %(refname)', 'refs/remotes']);
  const all = known
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' ') as [id: string, ref: string]);
  const own = all.filter(([, ref]) => ref.startsWith(`refs/remotes/${name}/`));
  const tips = own.length > 0 ? own : all;
  const [mainline] = ['HEAD', 'main', 'master'].flatMap((end) =>
    tips.filter(([, ref]) => ref.endsWith(`/${end}`)),
  );

  const pushed = new Map<string, Pushed>();
  for (const { ref, local, remote: before } of updatesIn(
    lines.trim() || (env['HUSKY_GIT_STDIN'] ?? ''),
    env,
  )) {
    // A deletion, or a tag on something other than a commit, has nothing to judge.
    const [to, old] = await Promise.all([git.commitId(local), git.commitId(before)]);
    if (to === null || pushed.has(to)) continue;
    const from = await startOf(git, to, [...tips.map(([id]) => id), ...(old ? [old] : [])], mainline?.[0]);
    if (from !== null) pushed.set(to, { ref, from, to });
  }
  return [...pushed.values()];
}

/** Hook managers that keep git's lines to themselves set variables, or tell nothing. */
function updatesIn(lines: string, env: Environment): Update[] {
  const given = [...lines.matchAll(/^.+ ([0-9a-f]{40,64}) (\S+) ([0-9a-f]{40,64})\r?$/gm)];
  if (given.length > 0)
    return given
      .map(([, local, ref, remote]) => ({ ref: ref!, local: local!, remote: remote! }))
      .filter(({ ref }) => !ref.startsWith('refs/notes/'));
  const ref = env['PRE_COMMIT_LOCAL_BRANCH'] || 'HEAD';
  const local = env['PRE_COMMIT_TO_REF'] || ref;
  return [{ ref, local, remote: env['PRE_COMMIT_FROM_REF'] || (local === 'HEAD' ? '@{upstream}' : '') }];
}

/** Where the commits begin that the remote lacks, so that a rebase or a merge does not answer for others' work. */
async function startOf(
  git: Git,
  to: string,
  had: readonly string[],
  mainline: string | undefined,
): Promise<string | null> {
  const input = [to, ...had.map((id) => `^${id}`), ''].join('\n');
  const listed = (await git.bytes(['rev-list', '--boundary', '--topo-order', '--stdin'], input)).toString();
  if (listed === '') return null;
  const boundary = listed.match(/(?<=^-)\w+/gm);
  if (!boundary) return emptyTree(to);
  if (boundary.length === 1) return boundary[0];

  const latest = (await git.text(['merge-base', '--independent', ...boundary])).split('\n');
  const fork = mainline && (await git.attempt(['merge-base', mainline, to])).stdout.toString().trim();
  return latest.find((id) => id === fork) ?? latest[0]!;
}

/** Git knows this object in every repository. `sample` is any id, whose length tells the hash in use. */
function emptyTree(sample: string): string {
  return createHash(sample.length === 40 ? 'sha1' : 'sha256')
    .update('tree 0\0')
    .digest('hex');
}
