import { join, resolve } from 'node:path';
import { modifiedMs } from '../files/stamps.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Diagnostic } from '../logs/formats/format.js';
import type { Log } from '../logs/read-log.js';
import type { ShellCommand } from '../shell/shell.js';
import { requireAnalyzerRan } from './banned.js';
import { attribute, compilationsIn, outerBuildsIn, projectOf, type Stage } from './compilations.js';
import { instrument, recordsFolder, type BuildRequest, type Tool } from './instrument.js';
import { hasOutputsBefore, learnPackageSteps } from './package-steps.js';
import { dropOutdatedRecords, replayRecords, writeRecords } from './records.js';
import { ADVISORY_CODES, isAdvisory, LastRestore, wantsRestore } from './restore.js';
import { recordSteps } from './steps.js';

export interface Build {
  logs: Log[];
  /** Said earlier by steps that this build skipped. */
  replayed: Diagnostic[];
  /** The assemblies whose warnings are known or not wanted, compiled or not. */
  watched: ReadonlySet<string>;
  version?: string | undefined;
}

/** Any script may start MSBuild, so it is the repository and the format that tell. */
export async function mayBuildDotnet(tool: Tool, snapshot: Snapshot): Promise<boolean> {
  return (
    (/\b(?:dotnet|msbuild)\b/i.test(tool.run!) || readsMsbuild(tool)) &&
    (await snapshot.files()).some((path) => /\.(?:cs|vb)proj$/i.test(path))
  );
}

/** Keeps an incremental build honest: a step runs, or it is known what it would say. */
export async function buildDotnet(
  tool: Tool,
  request: BuildRequest,
  plain: ShellCommand,
  invoke: (command: ShellCommand) => Promise<Log[]>,
): Promise<Build> {
  const { snapshot, partial, bannedMembers } = request;
  const records = recordsFolder(tool, request);
  dropOutdatedRecords(records);
  const restore = new LastRestore(join(records, 'restore.json'), snapshot.root, await snapshot.files());
  // Only MSBuild's own output says which project a diagnostic belongs to.
  const mayRecord = tool.report === undefined && readsMsbuild(tool);
  const attempt = async (
    command: ShellCommand,
  ): Promise<{ logs: Log[]; said: Diagnostic[]; notes: string }> => {
    const instrumented = await instrument(command, records, request);
    const logs = await invoke(instrumented);
    return { logs, said: logs.flatMap(({ diagnostics }) => diagnostics), notes: instrumented.scratch };
  };

  const startedMs = modifiedMs(plain.scratch);
  let shortcut = mayRecord && partial ? restore.shortcut(plain.line) : null;
  let outcome = await attempt({ ...plain, line: shortcut?.line ?? plain.line });
  if (shortcut && wantsRestore(outcome.said)) {
    shortcut = null;
    outcome = await attempt(plain);
  }
  const stoppedByAdvisory = outcome.said.some((found) => found.halt && isAdvisory(found));
  const command = stoppedByAdvisory ? despiteAdvisories(plain) : plain;
  if (stoppedByAdvisory) outcome = await attempt(command);
  const assetsFiles = compilationsIn(outcome.notes).flatMap(({ assetsFile }) => assetsFile || []);
  // A step that Pawl did not know of may have been skipped.
  if (
    !shortcut &&
    (await learnPackageSteps(records, snapshot, assetsFiles)) &&
    (await hasOutputsBefore(snapshot.git, startedMs))
  )
    outcome = await attempt(command);
  const { logs, said, notes } = outcome;
  if (bannedMembers.length > 0) requireAnalyzerRan(said);

  const built = compilationsIn(notes);
  const compilations = built.filter(({ unaffected }) => !unaffected);
  const failed = new Set(said.filter(({ halt }) => halt).map(projectOf));
  const stoppedAll = [...failed].some((project) => !/proj$/i.test(project));
  const isFinished = ({ project }: Stage): boolean => !failed.has(project) && !stoppedAll;
  if (mayRecord) {
    const saidOf = attribute(built, said);
    writeRecords(records, compilations, saidOf);
    recordSteps(records, [...compilations, ...outerBuildsIn(notes)], isFinished, saidOf);
    if (!shortcut) restore.record(assetsFiles, said);
  }
  return {
    logs,
    replayed: [...replayRecords(records, compilations.filter(isFinished)), ...(shortcut?.warnings ?? [])],
    watched: new Set(built.map(({ assembly }) => resolve(assembly))),
    version: built[0]?.version,
  };
}

function readsMsbuild({ format = 'msbuild' }: Tool): boolean {
  return format === 'msbuild';
}

/**
 * Under TreatWarningsAsErrors, a new advisory stops the restore though no code has changed. Only then is the
 * setting overruled: NuGet keeps it in its files, so the user's next build has to restore again.
 */
function despiteAdvisories(command: ShellCommand): ShellCommand {
  const codes = ADVISORY_CODES.join(';');
  return { ...command, env: { ...command.env, PawlAdvisories: codes, WarningsNotAsErrors: codes } };
}
