import { existsSync } from 'node:fs';
import { PawlError } from '../errors.js';
import { withLock } from '../git/lock.js';
import { shelfFolder } from './disk/shelf.js';
import { recoverHiddenEdits, withSnapshotOnDisk } from './disk/snapshot-on-disk.js';
import { Locator } from './locate.js';
import { distinct } from '../logs/paths.js';
import type { Job } from './plan.js';
import { readReports } from './read-reports.js';
import { runCommand } from './run-command.js';
import type { ToolRequest } from './request.js';
import { blindRun, type Notice, type ToolRun } from './tool-run.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A diagnostic that two tools report is given to the first. The notices are about the user's files. */
export async function runJobs(
  request: ToolRequest,
  state: string,
  jobs: readonly Job[],
): Promise<{ runs: ToolRun[]; notices: Notice[] }> {
  const { snapshot, tools } = request;
  const commands = jobs.filter(({ tool }) => tool.run !== undefined);
  const runs: ToolRun[] = [];
  const seen = new Set<string>();
  // One tool's failure leaves the others' findings standing.
  const attempt = async ({ name }: Job, work: () => Promise<ToolRun>): Promise<void> => {
    try {
      const run = await work();
      runs.push({ ...run, diagnostics: distinct(run.diagnostics, seen) });
    } catch (error) {
      if (!(error instanceof PawlError)) throw error;
      runs.push(blindRun(name, { problems: [`The tool "${name}" ${error.message}`] }));
    }
  };

  const work = async (): Promise<Notice[]> => {
    const recovered = recoverHiddenEdits(request, state);
    const [files] = await Promise.all([snapshot.files(), snapshot.diskDifferences()]);
    const session = { ...request, state, locator: new Locator(snapshot.root, files) };
    // Reports first: running a command can swap files, which makes them newer than any report.
    for (const job of jobs) if (!commands.includes(job)) await attempt(job, () => readReports(job, session));
    const swapped = await interruptible((stop) =>
      withSnapshotOnDisk(session, commands, async () => {
        for (const job of commands) await attempt(job, () => runCommand(job, session, stop));
      }),
    );
    return [...recovered, ...swapped];
  };

  // One at a time, also across processes: builds share their output folders.
  const patienceMs = Object.values(tools).reduce((sum, { timeout }) => sum + timeout * 1000, 60_000);
  const touchesDisk = commands.length > 0 || existsSync(shelfFolder(state));
  return { runs, notices: await (touchesDisk ? withLock(snapshot.git, 'tools', patienceMs, work) : work()) };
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
