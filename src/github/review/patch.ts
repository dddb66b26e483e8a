import { firstIndex } from '../../collections.js';
import type { Git } from '../../git/git.js';

/** Plumbing, so that no setting of the user's changes the hunks. */
const DIFF = ['diff-tree', '-r', '--find-renames', '-l0'];
/** Keeps a command line within what Windows takes. */
const MAX_PATH_CHARACTERS = 20_000;

interface Hunk {
  /** The first lines after the hunk, on each side. */
  oldEnd: number;
  newEnd: number;
}

/** How one file changes, in the hunks that GitHub shows: git's own, with three lines of context. */
export class FilePatch {
  readonly #hunks: Hunk[] = [];
  /** Old lines within hunks; null for one that is removed. */
  readonly #moves = new Map<number, number | null>();
  /** New lines within hunks, and whether each is added. */
  readonly #shown = new Map<number, boolean>();

  /** Null for a file that is deleted. */
  constructor(readonly newPath: string | null) {}

  shows(newLine: number): boolean {
    return this.#shown.has(newLine);
  }

  adds(newLine: number): boolean {
    return this.#shown.get(newLine) === true;
  }

  newLineOf(oldLine: number): number | null {
    const moved = this.#moves.get(oldLine);
    if (moved !== undefined) return moved;
    const above = this.#hunks[firstIndex(this.#hunks.length, (at) => this.#hunks[at]!.oldEnd > oldLine) - 1];
    return above ? oldLine + above.newEnd - above.oldEnd : oldLine;
  }

  /** Takes the next line of the file's patch. */
  read(line: string): void {
    const header = /^@@ -(\d+)\S* \+(\d+)/.exec(line);
    if (header) this.#hunks.push({ oldEnd: Number(header[1]) || 1, newEnd: Number(header[2]) || 1 });
    const hunk = this.#hunks.at(-1);
    if (!hunk) return;
    const mark = line[0] ?? ' ';
    if (mark === ' ' || mark === '-') this.#moves.set(hunk.oldEnd++, mark === ' ' ? hunk.newEnd : null);
    if (mark === ' ' || mark === '+') this.#shown.set(hunk.newEnd++, mark === '+');
  }
}

export interface PatchQuery {
  from: string;
  to: string;
  paths: ReadonlySet<string>;
  /** The side whose names `paths` holds, and by which the result is keyed. */
  side: 'from' | 'to';
  /** Also compares what git calls binary, such as UTF-16. */
  asText?: boolean;
}

interface Pair {
  from: string;
  to: string;
  /** Both blob ids, as a patch's `index` line gives them. That spares reading its quoted paths. */
  blobs: string;
  patch: FilePatch;
}

/** The patches of those of `paths` that differ between two commits. */
export async function patchesOf(git: Git, query: PatchQuery): Promise<Map<string, FilePatch>> {
  const { from, to, paths, side, asText } = query;
  if (paths.size === 0) return new Map();
  const pairs = (await changedPairs(git, from, to)).filter((pair) => paths.has(pair[side]));
  for (const batch of batches(pairs)) {
    const format = ['-p', '-U3', '--full-index', '--indent-heuristic', ...(asText ? ['--text'] : [])];
    const names = new Set(batch.flatMap((pair) => [pair.from, pair.to]));
    const output = await git.bytes([...DIFF, ...format, from, to, '--', ...names]);
    const unread = new Set(batch);
    let current: Pair | undefined;
    for (const line of lineStarts(output)) {
      if (line.startsWith('diff ')) current = undefined;
      else if (line.startsWith('index ')) {
        current = batch.find((pair) => unread.has(pair) && line.startsWith(pair.blobs, 'index '.length));
        if (current) unread.delete(current);
      } else current?.patch.read(line);
    }
  }
  return new Map(pairs.map((pair) => [pair[side], pair.patch]));
}

async function changedPairs(git: Git, fromCommit: string, toCommit: string): Promise<Pair[]> {
  const records = await git.records([...DIFF, '--raw', '-z', '--no-abbrev', fromCommit, toCommit]);
  const pairs: Pair[] = [];
  for (let at = 0; at < records.length;) {
    const [, , before, after, status] = records[at++]!.split(' ');
    const from = records[at++]!;
    const to = status!.startsWith('R') ? records[at++]! : from;
    pairs.push({ from, to, blobs: `${before}..${after}`, patch: new FilePatch(status === 'D' ? null : to) });
  }
  return pairs;
}

function* batches(pairs: readonly Pair[]): Generator<Pair[]> {
  let batch: Pair[] = [];
  let characters = 0;
  for (const pair of pairs) {
    batch.push(pair);
    characters += pair.from.length + pair.to.length + 6;
    if (characters < MAX_PATH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** Enough of each line to read a header. */
function* lineStarts(output: Buffer): Generator<string> {
  for (let start = 0, end; (end = output.indexOf(10, start)) >= 0; start = end + 1) {
    yield output.toString('latin1', start, Math.min(end, start + 160));
  }
}
