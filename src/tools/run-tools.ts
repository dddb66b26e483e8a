import { join } from 'node:path';
import { PawlError } from '../errors.js';
import { withLock } from '../files/lock.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Host } from '../host.js';
import type { Policy } from '../policy/schema.js';
import { recoverShelf } from './disk/shelf.js';
import { withSnapshotOnDisk } from './disk/snapshot-on-disk.js';
import { Locator } from './locate.js';
import { distinct } from './paths.js';
import { planJob, type Job } from './plan.js';
import { readReports } from './read-reports.js';
import { runCommand } from './run-command.js';
import { blindRun, type Notice, type ToolRun } from './tool-run.js';

export interface ToolRequest {
  snapshot: Snapshot;
  policy: Policy;
  host: Host;
  /** The files the user named, when the work tree is judged in part. */
  named: readonly string[] | null;
  /** False where the code under judgement must not run: commands are skipped, and the result says so. */
  mayExecute: boolean;
}

/** What the jobs of one run share. */
export interface Session extends ToolRequest {
  locator: Locator;
  /** Pawl's own folder inside the git directory. */
  state: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A run for each of the policy's tools. A diagnostic that two of them report is given to the first. */
export async function runTools(request: ToolRequest): Promise<ToolRun[]> {
  const { snapshot, policy } = request;
  const plans = await Promise.all(
    Object.entries(policy.tools).map(([name, tool]) => planJob(name, tool, request)),
  );
  const runs = plans.filter((plan): plan is ToolRun => !('tool' in plan));
  const jobs = plans.filter((plan) => 'tool' in plan);
  if (jobs.length === 0) return runs;

  const [files, gitFolder] = await Promise.all([
    snapshot.files(),
    snapshot.git.text(['rev-parse', '--absolute-git-dir']),
  ]);
  const session = { ...request, locator: new Locator(snapshot.root, files), state: join(gitFolder, 'pawl') };
  // Reports first: running a command can swap files, which makes them newer than any report.
  for (const job of jobs.filter(({ tool }) => tool.run === undefined))
    runs.push(await attempt(job, () => readReports(job, session)));
  runs.push(
    ...(await runCommands(
      jobs.filter(({ tool }) => tool.run !== undefined),
      session,
    )),
  );

  const seen = new Set<string>();
  return runs.map((run) => ({ ...run, diagnostics: distinct(run.diagnostics, seen) }));
}

/** One at a time, also across processes: builds share their output folders. */
async function runCommands(jobs: readonly Job[], session: Session): Promise<ToolRun[]> {
  if (jobs.length === 0) return [];
  const { snapshot, state } = session;
  const patienceMs = jobs.reduce((sum, { tool }) => sum + tool.timeout * 1000, 60_000);
  return withLock(snapshot.git, 'tools', patienceMs, () =>
    interruptible(async (stop) => {
      recoverShelf(snapshot.root, state);
      const runs: ToolRun[] = [];
      const notices: Notice[] = await withSnapshotOnDisk(session, jobs, async () => {
        for (const job of jobs) runs.push(await attempt(job, () => runCommand(job, session, stop)));
      });
      runs[0]!.notices.push(...notices);
      return runs;
    }),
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

/** One tool's failure leaves the others' findings standing. */
async function attempt({ name }: Job, work: () => Promise<ToolRun>): Promise<ToolRun> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof PawlError)) throw error;
    return blindRun(name, { problems: [`The tool "${name}" ${error.message}`] });
  }
}
