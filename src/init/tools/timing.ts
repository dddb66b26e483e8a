import { appendFileSync, existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { countBy } from '../../collections.js';
import type { Git } from '../../git/git.js';
import type { ToolRequest } from '../../tools/request.js';
import { runTools } from '../../tools/run-tools.js';
import type { Tool } from '../../tools/schema.js';
import { languageOf } from '../table/languages.js';

const RECENT_COMMITS = 200;
const LINE_END = Buffer.from('\n');

/** What the tool adds to a commit that edits one file, now that its caches are warm. Undefined if unknown. */
export async function secondsForOneEdit(
  request: ToolRequest,
  name: string,
  tool: Tool,
  sources: readonly string[],
): Promise<number | undefined> {
  const { git, root } = request.snapshot;
  const sample = await mostEdited(git, root, sources.filter(languageOf));
  if (sample === undefined) return undefined;
  const run = async (): Promise<number | undefined> =>
    (await runTools({ ...request, tools: { [name]: tool }, named: [sample] }))[0]?.seconds;
  // A compiler with a cache does no work until a file's content changes.
  return tool.project === undefined ? run() : withBlankLine(join(root, sample), run);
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
    .filter(({ size }) => size > 0)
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
