import { groupBy } from '../../collections.js';
import { isPartialClone } from '../../git/partial-clone.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { Bomb } from './bomb.js';
import { sideBySide } from './side-by-side.js';

// More would outgrow a command line on Windows.
const MAX_RANGES = 200;

/** Makes whoever last wrote its line the owner of each bomb, in the first `maxFiles` files. Never fails a run. */
export async function blameOwners(
  snapshot: Snapshot,
  bombs: readonly Bomb[],
  maxFiles: number,
): Promise<void> {
  const { git, kind, change, head } = snapshot;
  // A partial clone would fetch every version of the file, one at a time.
  if (bombs.length === 0 || isPartialClone(git)) return;
  // git cannot blame the index, so a staged line is traced to HEAD first.
  const diff = kind === 'index' ? await change!.diff() : undefined;
  const committedLine = ({ path, line }: Bomb): number | null => {
    const file = diff?.file(path);
    return file ? file.lineBefore(line) : line;
  };
  const byFile = groupBy(
    bombs.filter((bomb) => committedLine(bomb) !== null),
    ({ path }) => path,
  );

  await sideBySide([...byFile].slice(0, maxFiles), async ([path, inFile]) => {
    const lines = [...new Set(inFile.map(committedLine))];
    const ranges = lines.length > MAX_RANGES ? [] : lines.map((line) => `-L${line},${line}`);
    const revision = kind === 'worktree' ? [] : [head ?? 'HEAD'];
    const target = [...ranges, ...revision, '--', diff?.pathBefore(path) ?? path];
    const { stdout } = await git.attempt(['blame', '--line-porcelain', '-w', '--no-textconv', ...target]);
    const authors = new Map<number | null, string>();
    for (const record of stdout.toString().split(/\n\t[^\n]*\n/)) {
      const [, commit = '0', line, author] = /^([\da-f]+) \d+ (\d+).*\nauthor (.+)/.exec(record) ?? [];
      // A shallow clone puts all older lines down to its first commit.
      const isGuess = /^boundary$/m.test(record) && git.isShallow();
      if (!/^0+$/.test(commit) && !isGuess) authors.set(Number(line), author!);
    }
    for (const bomb of inFile) bomb.owner = authors.get(committedLine(bomb));
  });
}
