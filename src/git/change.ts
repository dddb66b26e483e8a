import { once } from '../collections.js';
import { Diff } from '../diff/diff.js';
import { printLines, type LinePrints } from '../diff/line-prints.js';
import { blobsAt, readBlobs } from './blobs.js';
import type { ChangedFile } from './changed-files.js';
import type { Content } from './content.js';
import type { Git } from './git.js';
import type { Reader } from './remembering.js';
import { textFiles, type Change } from './snapshot.js';

type Prints = ReadonlyMap<string, LinePrints>;
type Compare = (before: Prints, after: Prints) => Diff | Promise<Diff>;

/** `read` gives the later side, where that is at hand. */
export function createChange(
  git: Git,
  base: string,
  files: readonly ChangedFile[],
  read?: Reader,
  compare: Compare = (before, after) => new Diff(before, after),
): Change {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const readSide = (side: 'before' | 'after', paths: readonly string[]): AsyncIterable<Content> =>
    readBlobs(
      git,
      blobsAt(paths, (path) => byPath.get(path)?.[side]),
    );
  const touched = files.filter(({ after }) => after !== null).map(({ path }) => path);
  return {
    base,
    touched: new Set(touched),
    deleted: new Set(files.filter(({ after }) => after === null).map(({ path }) => path)),
    readBefore: (paths) => readSide('before', paths),
    diff: once(async () => {
      const [before, after] = await Promise.all([
        printsOf(readSide('before', [...byPath.keys()])),
        printsOf(read ? read(touched) : readSide('after', touched)),
      ]);
      return compare(before, after);
    }),
  };
}

async function printsOf(contents: AsyncIterable<Content>): Promise<Map<string, LinePrints>> {
  const prints = new Map<string, LinePrints>();
  for await (const file of textFiles(contents)) prints.set(file.path, printLines(file.text));
  return prints;
}
