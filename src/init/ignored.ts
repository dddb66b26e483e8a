import type { Git } from '../git/git.js';
import { shellWord } from '../text/shell-word.js';
import type { Health } from './health.js';

/** Those of the repository's files that `git add` would pass over. */
export async function ignoredAmong(git: Git, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  return git.records(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--', ...paths]);
}

/** What rests on a file that git ignores works in this clone alone. */
export async function unlessIgnored(git: Git, rows: readonly Health[]): Promise<Health[]> {
  const ignored = await ignoredAmong(
    git,
    rows.flatMap(({ shares = [] }) => shares),
  );
  return rows.map((row) => {
    const lost = ignored.filter((path) => row.shares?.includes(path));
    if (lost.length === 0) return row;
    const fix = `Run: git add --force ${lost.map(shellWord).join(' ')}`;
    return { subject: row.subject, state: 'broken', detail: `git ignores ${lost.join(', ')}`, fix };
  });
}
