import { appendFileSync, existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { countBy } from '../../collections.js';
import type { Git } from '../../git/git.js';
import { FILES_PLACEHOLDER } from '../../shell/placeholder.js';
import type { ToolRequest } from '../../tools/request.js';
import type { Tool } from '../../tools/schema.js';
import { languageOf } from '../table/languages.js';
import { runUnlessInterrupted } from './trial.js';

const RECENT_COMMITS = 200;
const LINE_END = Buffer.from('\n');

/** Whether the tool, with its caches warm, judges an edit of one file in time. It is stopped when that is up. */
export async function judgesOneEditIn(
  seconds: number,
  request: ToolRequest,
  [name, tool]: [string, Tool],
  sources: readonly string[],
): Promise<boolean> {
  const { git, root } = request.snapshot;
  const code = sources.filter(languageOf);
  const sample = await mostEdited(git, root, code.length > 0 ? code : sources);
  if (sample === undefined) return false;
  const isInTime = async (): Promise<boolean> => {
    const [run] = await runUnlessInterrupted({
      ...request,
      tools: { [name]: { ...tool, timeout: seconds } },
      named: [sample],
    });
    return run?.seconds !== undefined && run.seconds <= seconds;
  };
  // A compiler with a cache does no work until a file's content changes.
  const takesFiles = tool.run?.includes(FILES_PLACEHOLDER) === true;
  return (await (takesFiles ? isInTime() : withBlankLine(join(root, sample), isInTime))) ?? false;
}

/** Of equals, the largest. */
async function mostEdited(git: Git, root: string, sources: readonly string[]): Promise<string | undefined> {
  const log = await git.attempt([
    'log',
    `-${RECENT_COMMITS}`,
    '--format=',
    '--name-only',
    '--no-renames',
    '-z',
  ]);
  const edits = countBy(log.stdout.toString().split('\0'), (path) => path);
  return sources
    .map((path) => ({
      path,
      count: edits.get(path) ?? 0,
      size: statSync(join(root, path), { throwIfNoEntry: false })?.size ?? 0,
    }))
    .sort((a, b) => b.count - a.count || b.size - a.size)[0]?.path;
}

/** Only ever adds and removes that one byte, and leaves the file alone if it is saved meanwhile. */
async function withBlankLine<T>(path: string, work: () => Promise<T>): Promise<T | undefined> {
  const before = readFileSync(path);
  // One byte would be half a character of UTF-16.
  if (before.includes(0)) return undefined;
  try {
    appendFileSync(path, LINE_END);
  } catch {
    return undefined;
  }
  try {
    return await work();
  } finally {
    if (existsSync(path) && readFileSync(path).equals(Buffer.concat([before, LINE_END])))
      truncateSync(path, before.length);
  }
}
