import { mkdirSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { PawlError } from '../errors.js';
import { conclude } from './conclude.js';
import { buildDotnet, mayBuildDotnet, type Build } from '../dotnet/build.js';
import { toolEnvironment } from '../shell/environment.js';
import { modifiedMs } from '../files/stamps.js';
import { invoke } from './invoke.js';
import { isPartial, type Job } from './plan.js';
import { isGone } from './reach/subject.js';
import type { Session } from './request.js';
import type { ShellCommand } from '../shell/shell.js';
import { blindRun, type ToolRun } from './tool-run.js';
import { versionOf } from './version.js';

/** Builders that skip what is up to date, each with the option that makes it compile everything. */
const INCREMENTAL = [
  { builder: /(?:^|[\s/])(?:g?make|ninja|cmake --build)(?:\s|$)/, rebuilds: /\s-\w*B|--always-make/ },
  { builder: /(?:^|[\s/\\;&(])(?:gradlew?|mvn[wd]?|ant)(?:\.bat|\.cmd)?(?:\s|$)/, rebuilds: /\s--rerun/ },
];
const CLEANS = /clean|\brm\b/;

/** Runs a tool's command on what the disk holds. Throws a PawlError that continues "The tool X …". */
export async function runCommand(job: Job, session: Session, interrupt: AbortSignal): Promise<ToolRun> {
  const { name, tool } = job;
  const { snapshot, state, watchlist } = session;
  const { root } = snapshot;
  const gone = missingPart(job, session);
  if (gone) return gone;
  const cwd = resolve(root, tool.cwd ?? '');
  mkdirSync(state, { recursive: true });
  const scratch = mkdtempSync(join(state, 'run-'));
  // By the file system's clock, which need not be this machine's.
  const startedMs = modifiedMs(scratch);

  const began = performance.now();
  const overdue = new AbortController();
  const timedOut = `timed out after ${tool.timeout} s and was stopped. Raise its "timeout" if it needs longer.`;
  const timer = setTimeout(() => overdue.abort(new PawlError(timedOut)), tool.timeout * 1000);
  const done = session.host.progress(`Running the tool "${name}"`);
  try {
    const command: ShellCommand = {
      line: tool.run!,
      cwd,
      env: { ...toolEnvironment(session.host.env, root, tool.cwd ?? ''), ...tool.env },
      scratch,
      stop: AbortSignal.any([interrupt, overdue.signal]),
    };
    const version = versionOf(command, root, tool.cwd ?? '');
    const build: Build = (await mayBuildDotnet(tool, snapshot))
      ? await buildDotnet(
          tool,
          {
            snapshot,
            state,
            bannedMembers: watchlist.bannedMembers,
            partial: isPartial(session),
            unaffected: job.unaffected,
          },
          command,
          (instrumented) => invoke(job, root, instrumented),
        )
      : { logs: await invoke(job, root, command), replayed: [], watched: new Set() };
    requireCompiled(build, cwd, startedMs);
    const run = {
      ...conclude(job, session, build.logs, build.replayed),
      watchedMembers: build.watched.size > 0,
      version: build.version ?? (await version),
      seconds: (performance.now() - began) / 1000,
    };
    return isIncremental(command.line) ? asIncremental(run) : run;
  } finally {
    clearTimeout(timer);
    done();
    // A build server on Windows may still hold the output open.
    await rm(scratch, { recursive: true, force: true }).catch(() => {});
  }
}

/** The run of a tool whose folder, solution or project is gone. */
function missingPart({ name, tool, project }: Job, { snapshot }: Session): ToolRun | null {
  const gone = (what: string, blamed: ToolRun['blamed']): ToolRun => {
    const problem = `The tool "${name}" cannot run: ${what}, is not there. Name the new place, or remove the tool.`;
    return blindRun(name, { problems: [problem], blamed });
  };
  if (isGone(tool.cwd, snapshot)) return gone(`its "cwd", ${tool.cwd}`, 'cwd');
  if (!isGone(project, snapshot)) return null;
  return gone(`its project, ${project}`, tool.project === undefined ? 'run' : 'project');
}

/** MSBuild names each project's result whether or not it compiled it. The file's age tells. */
function requireCompiled({ logs, watched }: Build, cwd: string, startedMs: number): void {
  const skipped = logs
    .flatMap(({ signs }) => [...signs.built].map((path) => resolve(cwd, path)))
    .find((path) => !watched.has(path) && modifiedMs(path) < startedMs);
  if (skipped === undefined) return;
  throw new PawlError(
    `skipped compiling ${skipped}, which was up to date, so its warnings are unknown. Add --no-incremental (or -t:Rebuild) to the command.`,
  );
}

function isIncremental(line: string): boolean {
  return (
    !CLEANS.test(line) &&
    INCREMENTAL.some(({ builder, rebuilds }) => builder.test(line) && !rebuilds.test(line))
  );
}

/** Only a file that has a diagnostic is known to have been compiled. */
function asIncremental(run: ToolRun): ToolRun {
  const compiled = new Set(run.diagnostics.flatMap(({ path }) => path ?? []));
  const message = `The tool "${run.name}" builds incrementally, so it misses files that were compiled before it ran. Clean first, or use make -B or gradle --rerun-tasks.`;
  return {
    ...run,
    covers: (path) => path !== null && compiled.has(path) && run.covers(path),
    notices: [...run.notices, { rule: 'incremental-build', message }],
  };
}
