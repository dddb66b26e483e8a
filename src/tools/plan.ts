import { matchGlobs, type PathTest } from '../files/globs.js';
import { FILES_PLACEHOLDER } from '../shell/placeholder.js';
import type { ToolRequest } from './request.js';
import type { Tool } from './schema.js';
import { blindRun, type ToolRun } from './tool-run.js';

/** A tool that is to run, or to have its reports read. */
export interface Job {
  name: string;
  tool: Tool;
  /** The files whose content can change what it says. */
  cares: PathTest;
  /** What `{files}` stands for; null when the command has none. */
  files: readonly string[] | null;
  /** The files it is asked about. */
  asked(path: string | null): boolean;
}

const POLICY_FILE = /(?:^|\/)pawl[^/]*\.(?:json|baseline)$/;

/** Decides whether the tool has anything to do. One that has not gives its run at once. */
export async function planJob(name: string, tool: Tool, request: ToolRequest): Promise<Job | ToolRun> {
  const { snapshot, named, exclude, watchlist } = request;
  const { change } = snapshot;
  const partial = named ?? (snapshot.kind === 'index' ? [...change!.touched, ...change!.deleted] : null);
  if (partial && tool.hook !== true) return blindRun(name);

  const cares = tool.files ? matchGlobs(tool.files) : (): boolean => true;
  const changed = partial ?? (change && [...change.touched, ...change.deleted]);
  // A new policy or a passed deadline can reject files that did not change.
  const rulesMoved =
    changed?.some((path) => POLICY_FILE.test(path)) === true || (!partial && watchlist.hasDeadlines);
  const takesFiles = tool.run?.includes(FILES_PLACEHOLDER) === true;
  // Where "files" are arguments, they cannot name the tool's configuration, which a pull request may change.
  const maySkip = tool.files && !rulesMoved && (partial || !takesFiles);
  if (maySkip && changed && !changed.some(cares)) return blindRun(name);

  if (tool.run !== undefined && !request.mayExecute) {
    const message = `The tool "${name}" was not run, because this job must not execute the code it judges. Its findings are unchecked.`;
    return blindRun(name, { notices: [{ rule: 'tool-skipped', message }] });
  }
  if (!takesFiles) return { name, tool, cares, files: null, asked: () => true };

  const excluded = matchGlobs(exclude);
  const files = (partial ?? (await snapshot.files())).filter(
    (path) => cares(path) && !excluded(path) && !change?.deleted.has(path),
  );
  const given = new Set<string | null>(partial);
  return { name, tool, cares, files, asked: (path) => !partial || given.has(path) };
}
