import { parseChangedFile, RAW_DIFF, type ChangedFile } from './changed-files.js';
import type { Git } from './git.js';

export interface Commit {
  id: string;
  files: ChangedFile[];
}

/** Commits along first parents from `revision`, the latest first, each as a change from its parent. None if it names no commit. */
export async function firstParentCommits(
  git: Git,
  revision: string,
  skip: number,
  count: number,
): Promise<Commit[]> {
  const list = ['rev-list', '--first-parent', '--parents', `--skip=${skip}`, `-${count}`, revision, '--'];
  const ids = await git.text(list).catch(async (error: unknown) => {
    if ((await git.commitId(revision)) !== null) throw error;
    return '';
  });
  if (ids === '') return [];
  // Naming the first parent alone makes a merge read as an ordinary commit.
  const input = ids.replace(/^(\w+ \w+) .*$/gm, '$1');
  const output = await git.bytes(['diff-tree', '--stdin', '--always', '-r', ...RAW_DIFF], `${input}\n`);
  const records = output.toString().split('\0').slice(0, -1);
  const commits: Commit[] = [];
  for (let at = 0; at < records.length; at++) {
    const record = records[at]!;
    const file = record.startsWith(':') ? parseChangedFile(record, records[++at]!) : undefined;
    if (file === undefined) commits.push({ id: record, files: [] });
    else if (file) commits.at(-1)!.files.push(file);
  }
  return commits;
}

/** The latest commit up to `revision` that changed the file, or null. */
export async function lastCommitOf(git: Git, revision: string, path: string): Promise<string | null> {
  const { exitCode, stdout } = await git.attempt(['rev-list', '-1', revision, '--', path]);
  return (exitCode === 0 && stdout.toString().trim()) || null;
}

/** The blob a file had after each first-parent commit that changed it, the latest first, through renames. */
export async function versionsOf(git: Git, path: string): Promise<{ id: string; time: Date }[]> {
  const log = [
    'log',
    '--first-parent',
    '-m',
    '--follow',
    '--root',
    '--no-show-signature',
    '--no-color',
    '--no-abbrev',
  ];
  const { stdout } = await git.attempt([...log, '--raw', '--format=%ct', '--', path]);
  return [...stdout.toString().matchAll(/^(\d+)\n\n:\d+ 100\d+ \w+ (\w+)/gm)].map(([, seconds, id]) => ({
    id: id!,
    time: new Date(Number(seconds) * 1000),
  }));
}
