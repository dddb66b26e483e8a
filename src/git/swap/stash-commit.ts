import { PawlError } from '../../errors.js';
import type { Git } from '../git.js';
import { listBlobs, readObjects } from '../objects.js';
import { quotePath } from '../quote.js';
import type { HiddenFile } from './disk.js';

/** A hidden file, with the blob that the user's version is an edit of. */
export interface StashedFile extends HiddenFile {
  base: string | null;
}

/** The body of the commit's message: what a tree cannot say. */
export interface Manifest {
  /** The work tree's git folder, from the shared one. */
  worktree: string;
  files: (Omit<StashedFile, 'yours'> & { yours: { mode: number } | null })[];
}

// Reset before the stream ends, so git never writes it.
const SCRATCH_REF = 'refs/pawl/unwritten';

/**
 * Writes a commit in the shape of a stash. Its trees hold these files alone and its parent holds what was judged,
 * so `git stash show` and `git stash pop` deal in just the hidden edits. No index and no filter is involved.
 */
export async function writeStashCommit(
  git: Git,
  title: string,
  worktree: string,
  files: readonly StashedFile[],
): Promise<string> {
  const manifest: Manifest = {
    worktree,
    files: files.map((file) => ({ ...file, yours: file.yours && { mode: file.yours.mode } })),
  };
  const stream = [
    ...commit(1, 'pawl: the judged versions'),
    ...files.map((file) => (file.base ? entry(file, file.base) : '')),
    ...commit(2, 'pawl: the index, left as it was'),
    // With the title, two entries for the same files differ. Git would not add one that equals the latest.
    ...commit(3, `${title} this work tree\n\n${JSON.stringify(manifest)}`),
    'from :1\nmerge :2\ndeleteall\n',
    ...files.flatMap((file) => (file.yours ? [entry(file, 'inline'), ...data(file.yours.bytes)] : [])),
    `\nreset ${SCRATCH_REF}\n\nget-mark :3\n`,
  ];
  const input = Buffer.concat(stream.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  // By default git does not flush loose objects, and a power cut would leave them empty.
  const settings = ['-c', 'core.fsync=loose-object', '-c', 'core.ignoreCase=false'];
  return (await git.bytes([...settings, 'fast-import', '--quiet'], input)).toString().trim();
}

export async function readStashedFiles(git: Git, id: string, { files }: Manifest): Promise<StashedFile[]> {
  const ids = await listBlobs(git, id);
  const blobs = await readObjects(
    git,
    files.map(({ path }) => ids.get(path) ?? id),
  );
  return files.map(({ yours, ...file }, index) => {
    const bytes = blobs[index];
    if (yours && !bytes)
      throw new PawlError(`${file.path}: git cannot read its stashed copy. Try \`git fsck\`.`);
    return { ...file, yours: yours && { bytes: bytes!, mode: yours.mode } };
  });
}

function commit(mark: number, message: string): (string | Buffer)[] {
  const header = `commit ${SCRATCH_REF}\nmark :${mark}\ncommitter pawl <> ${Math.floor(Date.now() / 1000)} +0000\n`;
  return [header, ...data(Buffer.from(`${message}\n`))];
}

function data(bytes: Buffer): (string | Buffer)[] {
  return [`data ${bytes.length}\n`, bytes, '\n'];
}

function entry({ path, yours }: HiddenFile, blob: string): string {
  return `M ${(yours?.mode ?? 0) & 0o100 ? 100755 : 100644} ${blob} ${quotePath(path)}\n`;
}
