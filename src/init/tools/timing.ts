import { statSync } from 'node:fs';
import { join } from 'node:path';
import { countBy } from '../../collections.js';
import type { Git } from '../../git/git.js';
import type { ToolRequest } from '../../tools/request.js';
import type { Tool } from '../../tools/schema.js';
import { languageOf } from '../table/languages.js';
import { runUnlessInterrupted } from './trial.js';

const RECENT_COMMITS = 200;

/** Whether a tool that takes a list of files judges one in time. It is stopped when that is up. */
export async function judgesOneFileIn(
  seconds: number,
  request: ToolRequest,
  [name, tool]: [string, Tool],
  sources: readonly string[],
): Promise<boolean> {
  const { git, root } = request.snapshot;
  const code = sources.filter(languageOf);
  const sample = await mostEdited(git, root, code.length > 0 ? code : sources);
  if (sample === undefined) return false;
  const [run] = await runUnlessInterrupted({
    ...request,
    tools: { [name]: { ...tool, timeout: seconds } },
    named: [sample],
  });
  return run?.seconds !== undefined && run.seconds <= seconds;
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
