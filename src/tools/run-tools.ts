import { planner } from './plan.js';
import type { ToolRequest } from './request.js';
import type { ToolRun } from './tool-run.js';

/** A run for each of the policy's tools, skipped ones included: those that only read reports, then the commands. */
export async function runTools(request: ToolRequest): Promise<ToolRun[]> {
  const { tools, finished = [] } = request;
  const plan = planner(request);
  const plans = await Promise.all(
    Object.entries(tools)
      .sort(([, a], [, b]) => Number(a.run !== undefined) - Number(b.run !== undefined))
      .map(async ([name, tool]) => finished.find((run) => run.name === name) ?? plan(name, tool)),
  );
  const jobs = plans.filter((one) => 'tool' in one);
  const runs = jobs.length > 0 ? await (await import('./session.js')).runJobs(request, jobs) : null;
  return plans.map((one) => ('tool' in one ? runs!.get(one)! : one));
}
