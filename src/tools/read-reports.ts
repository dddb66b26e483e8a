import { extname, resolve } from 'node:path';
import { PawlError } from '../errors.js';
import type { PathTest } from '../files/globs.js';
import { conclude } from './conclude.js';
import { modifiedMs } from '../files/stamps.js';
import type { Log } from '../logs/read-log.js';
import { GENERATED } from './locate.js';
import { requireUsable } from './outcome.js';
import type { Job } from './plan.js';
import { findReports, readReport, requireAll, type Report } from './report-files.js';
import type { Session } from './request.js';
import { isSource } from './sources.js';
import type { Notice, ToolRun } from './tool-run.js';

// File systems and archives round times, and a script may write both in either order.
const CLOCK_SLACK_MS = 5000;

/** A tool that someone else ran. Nothing proves what its reports describe, so what can be checked is. */
export async function readReports(job: Job, session: Session): Promise<ToolRun> {
  const { name, tool } = job;
  const { snapshot } = session;
  const reports = requireAll(
    await findReports(snapshot.root, tool),
    tool,
    'is missing. Produce it before Pawl runs.',
  );
  const logs = reports.map((report) => {
    const log = readReport(report, tool);
    requireUsable(log, tool, `has an unusable report, ${report.path}`);
    return log;
  });
  const run = conclude(job, session, logs);
  if (run.problems.length > 0) return run;

  const kinds = new Set(
    logs.flatMap(({ diagnostics }) => diagnostics.flatMap(({ path }) => extname(path ?? '') || [])),
  );
  const isLikelySource: PathTest = (path) => isSource(path) && (kinds.size === 0 || kinds.has(extname(path)));
  const cares = tool.files ? job.cares : isLikelySource;
  const isInput: PathTest = (path) =>
    cares(path) && !GENERATED.test(path) && !reports.some((report) => report.path === path);
  const oldest = reports.reduce((a, b) => (modifiedMs(a.location) <= modifiedMs(b.location) ? a : b));
  const freshUntilMs = modifiedMs(oldest.location) + CLOCK_SLACK_MS;
  const sources = session.named ?? (snapshot.change ? [...snapshot.change.touched] : await snapshot.files());
  const newer = sources.find(
    (path) => isInput(path) && modifiedMs(resolve(snapshot.root, path)) > freshUntilMs,
  );
  if (newer !== undefined) {
    throw new PawlError(
      `has a stale report: ${newer} changed after ${oldest.path} was written. Produce the report again, or give the tool a "run" command.`,
    );
  }

  const doubts: Notice[] = [];
  const unlike = (await snapshot.diskDifferences()).edited.find(isInput);
  if (unlike !== undefined) {
    const message = `The report of the tool "${name}" may describe other content than is judged: ${unlike} differs on disk. Nothing counts as fixed.`;
    doubts.push({ rule: 'report-unverified', message });
  }
  const skipped = logs.flatMap((log, index) => skippedOutput(log, reports[index]!, snapshot.root) ?? [])[0];
  if (skipped !== undefined) {
    const message = `The build that the tool "${name}" logged seems to have skipped compiling ${skipped}. Nothing counts as fixed; build with --no-incremental.`;
    doubts.push({ rule: 'report-unverified', message });
  }
  return doubts.length === 0 ? run : { ...run, covers: () => false, notices: [...run.notices, ...doubts] };
}

/** An assembly that is older than the build which claims it. */
function skippedOutput({ signs }: Log, report: Report, root: string): string | undefined {
  if (signs.elapsedMs === null) return undefined;
  const startedMs = modifiedMs(report.location) - signs.elapsedMs;
  return [...signs.built].find((path) => modifiedMs(resolve(root, path)) < startedMs);
}
