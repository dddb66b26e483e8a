import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../../collections.js';
import type { PathTest } from '../../files/globs.js';
import { repositoryPath } from '../../files/repository-path.js';
import type { Side } from '../../gates/suppressions/settings/side.js';
import { findWeakenings, type Comparison } from '../../gates/suppressions/settings/weakenings.js';
import { contentOf, contentOnDisk, type Content } from '../../git/content.js';
import { textFilesByPath, type Change, type Snapshot } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import type { SourceFile } from '../../text/source-file.js';
import type { Found } from '../gates/run-gates.js';

/** Compares the settings files at these paths across a change. */
export async function compareSettings(
  { snapshot }: Found,
  change: Change,
  paths: readonly string[],
  isExcluded: PathTest,
  host: Host,
): Promise<Comparison> {
  const none: Comparison = { weakenings: [], unread: new Map() };
  if (paths.length === 0) return none;
  const { git, root } = snapshot;
  const [diff, before, after] = await Promise.all([
    change.diff(),
    textFilesByPath(change.readBefore(paths)),
    textFilesByPath(snapshot.read(paths)),
  ]);
  // A first commit has nothing to weaken.
  if (before.size === 0 && (await git.commitId(change.base)) === null) return none;

  const held = once(async () => new Set(await snapshot.files()));
  const files = once(async () => [...(await held())].filter((path) => !isExcluded(path)));
  const current = async (path: string): Promise<SourceFile | undefined> =>
    (await held()).has(path) ? (await textFilesByPath(snapshot.read([path]))).get(path) : undefined;
  const earlier = async (path: string): Promise<SourceFile | undefined> =>
    change.touched.has(path) || change.deleted.has(path)
      ? (await textFilesByPath(change.readBefore([path]))).get(path)
      : current(path);
  const known = (texts: ReadonlyMap<string, SourceFile>): Map<string, SourceFile | undefined> =>
    new Map(paths.map((path) => [path, texts.get(path)]));
  const compare = (side: Side): Promise<Comparison> =>
    findWeakenings({ paths, before: side, after: sideOf(root, current, known(after)), diff, files });

  const own = await compare(sideOf(root, earlier, known(before)));
  const merged = own.weakenings.length > 0 ? await commitBeingMerged(snapshot, host) : null;
  if (merged === null) return own;
  // What a merge brings in was judged where it was made.
  const theirs = await compare(
    sideOf(root, async (path) => {
      const { stdout, exitCode } = await git.attempt(['cat-file', 'blob', `${merged}:${path}`]);
      return exitCode === 0 ? textOf(contentOf(path, stdout)) : undefined;
    }),
  );
  const weakenings = own.weakenings.filter(({ path, name }) =>
    theirs.weakenings.some((other) => other.path === path && other.name === name),
  );
  return { ...own, weakenings };
}

/** Reads each file once. An installed package is on disk alone, unless it is a link into the repository. */
function sideOf(
  root: string,
  read: (path: string) => Promise<SourceFile | undefined>,
  files = new Map<string, SourceFile | undefined>(),
): Side {
  const find = async (path: string): Promise<SourceFile | undefined> => {
    if (!path.includes('node_modules/')) return read(path);
    if (!existsSync(join(root, path))) return undefined;
    const location = realpathSync(join(root, path));
    const linked = repositoryPath(root, root, location);
    return linked === null || linked.includes('node_modules/')
      ? textOf(contentOnDisk(path, location))
      : read(linked);
  };
  return async (path) => {
    if (!files.has(path)) files.set(path, await find(path));
    return files.get(path) ?? null;
  };
}

/** Git runs the hook of a merge that has no conflict before it writes MERGE_HEAD. */
async function commitBeingMerged({ kind, git }: Snapshot, { env }: Host): Promise<string | null> {
  if (kind === 'commit') return null;
  const named = Object.keys(env).find((key) => /^GITHEAD_[\da-f]{40,64}$/.test(key));
  return git.commitId(named?.slice('GITHEAD_'.length) ?? 'MERGE_HEAD');
}

function textOf(content: Content | null): SourceFile | undefined {
  return content && 'text' in content ? content : undefined;
}
