import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { shelfFolder } from './disk/shelf.js';
import { planJob } from './plan.js';
import type { ToolRequest } from './request.js';
import type { ToolRun } from './tool-run.js';

/** A run for each of the policy's tools, skipped ones included. */
export async function runTools(request: ToolRequest): Promise<ToolRun[]> {
  const { snapshot, tools, finished = [] } = request;
  const [gitFolder, ...plans] = await Promise.all([
    snapshot.git.text(['rev-parse', '--absolute-git-dir']),
    ...Object.entries(tools).map(
      ([name, tool]) => finished.find((run) => run.name === name) ?? planJob(name, tool, request),
    ),
  ]);
  const skipped = plans.filter((plan): plan is ToolRun => !('tool' in plan));
  const jobs = plans.filter((plan) => 'tool' in plan);
  const state = join(gitFolder, 'pawl');
  if (jobs.length === 0 && !existsSync(shelfFolder(state))) return skipped;

  const { runs, notices } = await (await import('./session.js')).runJobs(request, state, jobs);
  runs.push(...skipped);
  runs[0]?.notices.push(...notices);
  return runs;
}
