import { once } from '../collections.js';
import type { Unaffected } from '../dotnet/projects/graph.js';
import { matchGlobs, type PathTest } from '../files/globs.js';
import { throughLinks } from './reach/links.js';
import { subjectOf, type Subject } from './reach/subject.js';
import type { ToolRequest } from './request.js';
import { takesFiles, type Tool } from './schema.js';
import { mayReportDeprecations } from './sources.js';
import { blindRun, type ToolRun } from './tool-run.js';

/** A tool that is to run, or to have its reports read. */
export interface Job extends Omit<Subject, 'isAffectedBy' | 'unaffectedBy'> {
  name: string;
  tool: Tool;
  /** What `{files}` stands for; null when the command has none. */
  files: readonly string[] | null;
  /** The .NET projects that it need not look at. */
  unaffected: Unaffected | null;
  /** The files it is asked about. */
  asked(path: string | null): boolean;
}

const POLICY_FILE = /(?:^|\/)pawl[^/]*\.(?:json|baseline)$/;

/** Decides whether each tool has anything to do. One that has not gives its run at once. */
export function planner(request: ToolRequest): (name: string, tool: Tool) => Promise<Job | ToolRun> {
  const { snapshot, named, exclude, watchlist } = request;
  const { change } = snapshot;
  const partial = isPartial(request);
  const changed = named ?? (change ? [...change.touched, ...change.deleted] : []);
  const excluded = matchGlobs(exclude);
  const linked = once(() => throughLinks(snapshot, changed));
  // A new policy or a passed deadline can reject files that did not change.
  const rulesMoved = changed.some((path) => POLICY_FILE.test(path)) || (!partial && watchlist.hasDeadlines);

  return async (name, tool) => {
    const excused = excuse(name, tool, request);
    if (excused) return excused;

    const { isAffectedBy, unaffectedBy, ...subject } = await subjectOf(tool, snapshot);
    // Where "files" are arguments, they cannot name the tool's configuration, which a pull request may change.
    const optsIn = change !== null && tool.pullRequests === 'when-affected' && !takesFiles(tool);
    const maySkip = !rulesMoved && (partial || optsIn);
    if (maySkip && !(await isAffectedBy(changed, linked)))
      return blindRun(name, { skipped: 'not affected by the change' });

    const unaffected = maySkip && partial ? await unaffectedBy(linked) : null;
    const absent = tool.run === undefined ? new Set<string>() : await snapshot.absent();
    const isWanted: PathTest = (path) =>
      subject.cares(path) && !excluded(path) && !change?.deleted.has(path) && !absent.has(path);
    const files = takesFiles(tool) ? (partial ? changed : await snapshot.files()).filter(isWanted) : null;
    const given = files && partial ? new Set<string | null>(changed) : null;
    const asked: Job['asked'] = (path) =>
      given?.has(path) !== false &&
      (path === null ? !unaffected && absent.size === 0 : !unaffected?.reads(path) && !absent.has(path));
    return { name, tool, ...subject, files, unaffected, asked };
  };
}

/** Whether only a change or a list of files is judged, as in a hook. */
export function isPartial({ snapshot, named, pushing }: ToolRequest): boolean {
  return named !== null || snapshot.kind === 'index' || pushing === true;
}

/** The run of a tool that has no part in this kind of run, whatever has changed. */
function excuse(name: string, tool: Tool, request: ToolRequest): ToolRun | null {
  if (request.onlyDeprecations && !mayReportDeprecations(tool, request.watchlist.deprecationRules))
    return { ...blindRun(name, { skipped: 'cannot report deprecated uses' }), covers: () => true };
  if (isPartial(request) && tool.hook === false)
    return blindRun(name, { skipped: 'left to the pull request' });
  if (isPartial(request) && tool.hook === 'push' && !request.pushing)
    return blindRun(name, { skipped: 'left to the push' });
  if (tool.run === undefined || request.mayExecute) return null;
  const message = `The tool "${name}" was not run, because this job must not execute the code it judges. Its findings are unchecked.`;
  return blindRun(name, {
    skipped: 'this job runs no commands',
    notices: [{ rule: 'tool-skipped', message }],
  });
}
