import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { PawlError } from '../errors.js';
import { conclude } from './conclude.js';
import { DotnetBuild } from './dotnet/build.js';
import { toolEnvironment } from './environment.js';
import { readLog, type Log } from './log/read-log.js';
import { isCrash, requireUsable } from './outcome.js';
import type { Job } from './plan.js';
import { modifiedMs } from './read-reports.js';
import { findReports, readReport, requireAll } from './report-files.js';
import type { Session } from './session.js';
import { chunked, runShell, type ShellCommand } from './shell.js';
import type { ToolRun } from './tool-run.js';

const INCREMENTAL = /\b(?:make|ninja|cmake --build)\b/;
const REBUILDS = /\s-\w*B|--always-make|clean|\brm\b/;

/** Runs a tool's command on what the disk holds. Throws a PawlError that continues "The tool X …". */
export async function runCommand(job: Job, session: Session, interrupt: AbortSignal): Promise<ToolRun> {
  const { name, tool } = job;
  const { root } = session.snapshot;
  const cwd = resolve(root, tool.cwd ?? '');
  if (!existsSync(cwd)) throw new PawlError(`cannot run: its "cwd", ${tool.cwd}, is not there.`);
  const scratch = join(session.state, 'run');
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  const startedMs = statSync(scratch).mtimeMs;

  const overdue = new AbortController();
  const timer = setTimeout(() => {
    overdue.abort(
      new PawlError(
        `timed out after ${tool.timeout} s and was stopped. Raise its "timeout" if it needs longer.`,
      ),
    );
  }, tool.timeout * 1000);
  const done = session.host.progress(`Running the tool "${name}"`);
  try {
    const command: ShellCommand = {
      line: tool.run!,
      files: [],
      cwd,
      env: toolEnvironment(session.host.env, root, cwd),
      output: [join(scratch, 'stdout'), join(scratch, 'stderr')],
      stop: AbortSignal.any([interrupt, overdue.signal]),
    };
    const dotnet = await DotnetBuild.prepare(job, session, command, scratch);
    const env = { ...command.env, ...dotnet?.environment };
    const names = job.files?.map((path) => posix.relative(`/${tool.cwd ?? ''}`, `/${path}`));
    const logs: Log[] = [];
    for (const files of names ? chunked(names) : [[]])
      logs.push(...(await invoke(job, root, { ...command, env, files })));

    const { replayed = [], watched = new Set<string>() } = dotnet?.finish(logs) ?? {};
    const skipped = logs
      .flatMap(({ signs }) => [...signs.built])
      .find((path) => !watched.has(resolve(cwd, path)) && modifiedMs(cwd, path) < startedMs);
    if (skipped !== undefined) {
      throw new PawlError(
        `skipped compiling ${skipped}, which was up to date, so its warnings are unknown. Add --no-incremental (or -t:Rebuild) to the command.`,
      );
    }
    if (logs[0]) logs[0].diagnostics = logs[0].diagnostics.concat(replayed);
    const run = { ...conclude(job, session, logs), watchedMembers: watched.size > 0 };
    return INCREMENTAL.test(command.line) && !REBUILDS.test(command.line) ? asIncremental(run) : run;
  } finally {
    clearTimeout(timer);
    done();
  }
}

async function invoke({ tool }: Job, root: string, command: ShellCommand): Promise<Log[]> {
  const before = new Set(
    [...(await findReports(root, tool)).values()].flat().map(({ path, stamp }) => path + stamp),
  );
  const ending = await runShell(command);
  command.stop.throwIfAborted();
  const output = readLog(command.output, tool.format);
  const crash = new PawlError(
    typeof ending === 'string' ? `was ended by ${ending}.` : `failed with exit code ${ending}.`,
  );
  try {
    if (tool.report === undefined) {
      if (isCrash(ending, [output])) throw crash;
      requireUsable(output, tool, 'gave unusable output');
      return [output];
    }
    const written = [...(await findReports(root, tool))].map(
      ([part, found]) => [part, found.filter(({ path, stamp }) => !before.has(path + stamp))] as const,
    );
    const reports = requireAll(
      new Map(written),
      tool,
      `was not written by this run, which ended with ${ending}.`,
    );
    const logs = reports.map((report) => readReport(report, tool));
    for (const [index, log] of logs.entries())
      requireUsable(log, tool, `wrote an unusable report, ${reports[index]!.path}`);
    if (isCrash(ending, logs) || (ending !== 0 && output.signs.seen.crashed)) throw crash;
    return logs;
  } catch (error) {
    if (!(error instanceof PawlError)) throw error;
    throw new PawlError(
      [error.message, `  $ ${tool.run}`, ...output.signs.tail.map((line) => `  ${line}`)].join('\n'),
    );
  }
}

/** Only a file that has a diagnostic is known to have been compiled. */
function asIncremental(run: ToolRun): ToolRun {
  const compiled = new Set(run.diagnostics.flatMap(({ path }) => path ?? []));
  const message = `The tool "${run.name}" builds incrementally, so it misses files that were compiled before it ran. Use make -B, or clean first.`;
  return {
    ...run,
    covers: (path) => path !== null && compiled.has(path) && run.covers(path),
    notices: [...run.notices, { rule: 'incremental-build', message }],
  };
}
