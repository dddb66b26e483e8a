import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { buildArguments } from '../dotnet/command.js';
import { PawlError } from '../errors.js';
import { withLock } from '../git/lock.js';
import { withSnapshotOnDisk } from './disk/snapshot-on-disk.js';
import { Locator } from './locate.js';
import { isPartial, type Job } from './plan.js';
import { readReports } from './read-reports.js';
import { runCommand } from './run-command.js';
import type { ToolRequest } from './request.js';
import { SCRIPT } from './sources.js';
import { blindRun, type Notice, type ToolRun } from './tool-run.js';
import { claimOf, inTurns, type Claim } from './turns.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Notices about the user's files are given to the first run. */
export async function runJobs(request: ToolRequest, jobs: readonly Job[]): Promise<Map<Job, ToolRun>> {
  const { snapshot, tools } = request;
  const state = join(snapshot.git.gitFolder, 'pawl');
  const session = { ...request, state, locator: new Locator(snapshot.root, await snapshot.files()) };
  const runs = new Map<Job, ToolRun>();
  // One tool's failure leaves the others' findings standing.
  const attempt = async (job: Job, work: Promise<ToolRun>): Promise<void> => {
    try {
      runs.set(job, await work);
    } catch (error) {
      if (!(error instanceof PawlError)) throw error;
      runs.set(job, blindRun(job.name, { problems: [`The tool "${job.name}" ${error.message}`] }));
    }
  };

  // Reports first: running a command can swap files, which makes them newer than any report.
  for (const job of jobs) if (job.tool.run === undefined) await attempt(job, readReports(job, session));
  const commands = jobs.filter(({ tool }) => tool.run !== undefined);
  if (commands.length === 0) return runs;
  const turns = await Promise.all(
    commands.map(async (job) => ({ job, claim: await claimOf(job, isPartial(request)) })),
  );

  const work = (): Promise<Notice[]> =>
    interruptible((stop) =>
      withSnapshotOnDisk(session, commands, async () => {
        if (await leaveScriptsAlone(turns, request)) request.onSettled?.();
        await inTurns(turns, availableParallelism(), ({ job }) =>
          attempt(job, runCommand(job, session, stop)),
        );
      }),
    );
  // One Pawl at a time: builds share their output folders.
  const patienceMs = Object.values(tools).reduce((sum, { timeout }) => sum + timeout * 1000, 60_000);
  const notices = await withLock(snapshot.git, 'tools', patienceMs, work);
  runs.get(jobs[0]!)!.notices.push(...notices);
  return runs;
}

/** Goes by the differences as they were before the swap. A build may write the declarations that scripts import. */
async function leaveScriptsAlone(
  turns: readonly { job: Job; claim: Claim }[],
  { snapshot }: ToolRequest,
): Promise<boolean> {
  const { edited, extra } = await snapshot.diskDifferences();
  const differing = [...edited, ...extra].filter((path) => SCRIPT.test(path) || path.endsWith('.json'));
  return turns.every(
    ({ job, claim }) =>
      (!claim.builds || buildArguments(job.tool.run) !== null) && !differing.some(job.cares),
  );
}

/** Turns Ctrl-C into an orderly stop, so that hidden edits come back. */
async function interruptible<T>(work: (stop: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new PawlError('was interrupted.'));
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
