import { posix } from 'node:path';
import { PawlError } from '../errors.js';
import { readLog, type Log } from '../logs/read-log.js';
import { failedStep, isCrash, requireUsable } from './outcome.js';
import type { Job } from './plan.js';
import { findReports, readReport, requireAll } from './report-files.js';
import type { Tool } from './schema.js';
import { chunked, outputOf, runShell, type Ending, type ShellCommand } from '../shell/shell.js';

/** Runs the command, as often as its list of files needs. Throws unless each run's output can be trusted. */
export async function invoke({ tool, files }: Job, root: string, command: ShellCommand): Promise<Log[]> {
  const names = files?.map((path) => posix.relative(`/${tool.cwd ?? ''}`, `/${path}`));
  const logs: Log[] = [];
  for (const chunk of names ? chunked(names) : [[]]) {
    const earlier = [...(await findReports(root, tool)).values()].flat();
    const ending = await runShell(command, chunk);
    const output = readLog(outputOf(command), tool.format);
    try {
      if (tool.report === undefined) logs.push(usableOutput(tool, output, ending));
      else
        logs.push(
          ...(await usableReports(tool, root, new Set(earlier.map(({ stamp }) => stamp)), output, ending)),
        );
    } catch (error) {
      if (!(error instanceof PawlError)) throw error;
      throw new PawlError([error.message, `$ ${command.line}`, ...output.signs.tail].join('\n  '));
    }
  }
  return logs;
}

function usableOutput(tool: Tool, output: Log, ending: Ending): Log {
  requireFinished(ending, [output], output);
  requireUsable(output, tool, 'gave unusable output');
  return output;
}

/** Only files that the command has just written count, so that an old report cannot stand in for a new one. */
async function usableReports(
  tool: Tool,
  root: string,
  earlier: ReadonlySet<string>,
  output: Log,
  ending: Ending,
): Promise<Log[]> {
  const parts = await findReports(root, tool);
  for (const [part, found] of parts)
    parts.set(
      part,
      found.filter(({ stamp }) => !earlier.has(stamp)),
    );
  const logs = requireAll(parts, tool, `was not written by this run, which ended with ${ending}.`).map(
    (report) => {
      const log = readReport(report, tool);
      requireUsable(log, tool, `wrote an unusable report, ${report.path}`);
      return log;
    },
  );
  if (ending !== 0 && output.signs.seen.crashed) throw crash(ending);
  requireFinished(ending, logs, output);
  return logs;
}

function requireFinished(ending: Ending, logs: readonly Log[], output: Log): void {
  if (isCrash(ending, logs)) throw crash(ending);
  const step = failedStep(ending, logs, output);
  if (step !== undefined)
    throw new PawlError(
      `failed with exit code ${ending}, so its warnings may be incomplete. It said: ${step}`,
    );
}

function crash(ending: Ending): PawlError {
  return new PawlError(
    typeof ending === 'string' ? `was ended by ${ending}.` : `failed with exit code ${ending}.`,
  );
}
