import type { Diff } from '../diff/diff.js';
import type { SourceFile } from '../text/source-file.js';
import type { Content } from './content.js';
import type { Git } from './git.js';

/** The files under judgement: the work tree, the index, or a commit. */
export interface Snapshot {
  readonly kind: 'worktree' | 'index' | 'commit';
  readonly git: Git;
  readonly root: string;
  /** The commit under judgement, for the kind `commit`. */
  readonly head: string | null;
  /** What the index or the commit changes. Null for the work tree, which is judged whole. */
  readonly change: Change | null;
  /** `change`, or for the work tree what is not committed yet: null before the first commit. */
  latestChange(): Promise<Change | null>;
  /** Every regular file. Costs as much as the repository is large, so the hook avoids it. */
  files(): Promise<readonly string[]>;
  /** Streams the snapshot's own content of these paths, passing over those it does not hold. */
  read(paths: readonly string[]): AsyncIterable<Content>;
  /** The files that a sparse checkout leaves off the disk. `read` supplies them, but no tool sees them. */
  absent(): Promise<ReadonlySet<string>>;
  /** Paths whose state on disk is not the snapshot's, as at the first call unless asked `afresh`. */
  diskDifferences(afresh?: boolean): Promise<DiskDifferences>;
}

export interface DiskDifferences {
  /** In the snapshot, but edited or deleted on disk. */
  edited: string[];
  /** The snapshot's blob for each of those. */
  blobs: ReadonlyMap<string, string>;
  /** On disk and not ignored, but not in the snapshot. */
  extra: string[];
}

export interface Change {
  /** The revision the change starts from. It names nothing before a first commit. */
  readonly base: string;
  /** Paths added or edited. A rename is a deletion and an addition; `diff` pairs them. */
  readonly touched: ReadonlySet<string>;
  readonly deleted: ReadonlySet<string>;
  /** Streams the earlier content of touched or deleted paths, passing over those that are new. */
  readBefore(paths: readonly string[]): AsyncIterable<Content>;
  /** Line by line. Reads both sides of every changed file, once. A merge `adds` only lines that no parent has. */
  diff(): Promise<Diff>;
  /** For a merge that is being committed: the snapshot as a change from each parent, HEAD first. */
  readonly parents?: () => Promise<readonly Change[]>;
}

export async function* textFiles(contents: AsyncIterable<Content>): AsyncGenerator<SourceFile> {
  for await (const content of contents) if ('text' in content) yield content;
}

export async function textFilesByPath(contents: AsyncIterable<Content>): Promise<Map<string, SourceFile>> {
  const files = new Map<string, SourceFile>();
  for await (const file of textFiles(contents)) files.set(file.path, file);
  return files;
}
