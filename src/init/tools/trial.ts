import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PawlError } from '../../errors.js';
import { writeAtomically } from '../../files/write-atomically.js';
import { watchlistOf } from '../../gates/deprecated/watchlist.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import type { Policy } from '../../policy/schema.js';
import type { ToolRequest } from '../../tools/request.js';
import { runTools } from '../../tools/run-tools.js';
import { toolSchema } from '../../tools/schema.js';
import { describeFailure, type ToolRun } from '../../tools/tool-run.js';
import { isObstacle, type Obstacle, type Proposal, type ToolInput } from './proposal.js';

export interface Trial {
  /** Of the policy's tools, and of the candidates that passed. */
  runs: ToolRun[];
  passed: Map<string, ToolInput>;
  /** The candidates that did not. */
  refused: Map<string, Obstacle>;
  /** The files written for those that passed. */
  written: string[];
}

/** The request that `pawl check` would make, so that its runs can stand in for that command's. */
export function requestFor(snapshot: Snapshot, policy: Policy, host: Host): ToolRequest {
  const { tools, exclude, gates } = policy;
  return {
    snapshot,
    tools,
    exclude,
    watchlist: watchlistOf(gates.deprecated),
    host,
    named: null,
    mayExecute: true,
  };
}

/** Runs the policy's tools and the candidates together on the whole work tree. */
export async function tryTools(
  request: ToolRequest,
  candidates: ReadonlyMap<string, Proposal>,
): Promise<Trial> {
  const passed = new Map<string, ToolInput>();
  const refused = new Map<string, Obstacle>();
  const written = new Map<string, string>();
  const onDisk = (path: string): string => join(request.snapshot.root, path);
  for (const [name, { tool, support }] of candidates) {
    if (isObstacle(tool)) refused.set(name, tool);
    else if (toolSchema.safeParse(tool).success) passed.set(name, tool);
    else
      refused.set(name, { detail: `"${name}" reaches outside the repository`, fix: 'Add a tool by hand.' });
    if (!support || existsSync(onDisk(support.path))) continue;
    writeAtomically(onDisk(support.path), support.text);
    written.set(name, support.path);
  }

  for (;;) {
    const tried = Object.fromEntries([...passed].map(([name, tool]) => [name, toolSchema.parse(tool)]));
    const runs = await runUnlessInterrupted({ ...request, tools: { ...request.tools, ...tried } });
    for (const run of runs.filter(({ name }) => passed.has(name))) {
      const obstacle = obstacleIn(run, candidates.get(run.name)!);
      if (!obstacle) continue;
      refused.set(run.name, obstacle);
      passed.delete(run.name);
      if (written.has(run.name)) rmSync(onDisk(written.get(run.name)!));
      written.delete(run.name);
    }
    // A diagnostic that two tools report is given to the first, so one that leaves may take another's along.
    if (!runs.some(({ name, diagnostics }) => refused.has(name) && diagnostics.length > 0))
      return {
        runs: runs.filter(({ name }) => !refused.has(name)),
        passed,
        refused,
        written: [...written.values()],
      };
  }
}

/** `runTools` makes Ctrl-C a tool's failure, which here would pass for a reason to leave it out or to move it. */
export async function runUnlessInterrupted(request: ToolRequest): Promise<ToolRun[]> {
  const runs = await runTools(request);
  const stopped = runs
    .flatMap(({ problems }) => problems)
    .find((problem) => problem.endsWith('was interrupted.'));
  if (stopped !== undefined) throw new PawlError(stopped);
  return runs;
}

/** Why the run cannot be the start of a baseline, if it cannot. */
export function failureOf({ name, problems, diagnostics }: ToolRun): string | undefined {
  const halts = diagnostics.filter(({ halt }) => halt);
  return problems[0] ?? (halts.length > 0 ? describeFailure(name, halts) : undefined);
}

function obstacleIn(run: ToolRun, proposal: Proposal): Obstacle | undefined {
  const detail = failureOf(run);
  if (detail !== undefined) return { detail, fix: 'It is left out. Mend that, and run init again.' };
  return run.diagnostics.flatMap((diagnostic) => proposal.doubts?.(diagnostic) ?? [])[0];
}
