import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeAtomically } from '../files/write-atomically.js';
import type { Snapshot } from '../git/snapshot.js';
import { ownPackage } from '../package.js';
import type { Diagnostic } from '../logs/formats/format.js';
import type { Log } from '../logs/read-log.js';
import type { ShellCommand } from '../shell/shell.js';
import { bannedAnalyzers, bannedFiles, requireAnalyzerRan } from './banned.js';
import { compilationsIn, dropOutdatedRecords, projectOf, replayRecords, writeRecords } from './records.js';
import { LastRestore, wantsRestore } from './restore.js';
import { TARGETS } from './targets.js';

/** The parts of a tool's settings that decide what its build says. */
interface Tool {
  run?: string | undefined;
  cwd?: string | undefined;
  format?: string | undefined;
  report?: string | string[] | undefined;
}

export interface BuildRequest {
  snapshot: Snapshot;
  /** Pawl's own folder inside the git directory. */
  state: string;
  /** Documentation ids whose uses are to be reported. */
  bannedMembers: readonly string[];
  /** Part of the tree is judged, as in the hook. */
  partial: boolean;
}

export interface Build {
  logs: Log[];
  /** Said earlier by steps that this build skipped. */
  replayed: Diagnostic[];
  /** The assemblies whose warnings are known, compiled or not. */
  watched: ReadonlySet<string>;
}

/** Any script may start MSBuild, so it is the repository and the format that tell. */
export async function mayBuildDotnet(tool: Tool, snapshot: Snapshot): Promise<boolean> {
  return (
    (/\b(?:dotnet|msbuild)\b/i.test(tool.run!) || readsMsbuild(tool)) &&
    (await snapshot.files()).some((path) => /\.(?:cs|vb)proj$/i.test(path))
  );
}

/** Keeps an incremental build honest: a project is compiled, or what it said last time is said again. */
export async function buildDotnet(
  tool: Tool,
  request: BuildRequest,
  plain: ShellCommand,
  invoke: (command: ShellCommand) => Promise<Log[]>,
): Promise<Build> {
  const { snapshot, partial } = request;
  const { records, command } = await instrument(tool, request, plain);
  dropOutdatedRecords(records);
  const restore = new LastRestore(join(records, 'restore.json'), snapshot.root, await snapshot.files());
  // Only MSBuild's own output says which project a diagnostic belongs to.
  const mayRecord = tool.report === undefined && readsMsbuild(tool);

  let shortcut = mayRecord && partial ? restore.shortcut(command.line) : null;
  let logs = await invoke({ ...command, line: shortcut?.line ?? command.line });
  if (shortcut && logs.some(({ diagnostics }) => wantsRestore(diagnostics))) {
    shortcut = null;
    logs = await invoke(command);
  }

  const said = logs.flatMap(({ diagnostics }) => diagnostics);
  if (command.env['PawlBannedAnalyzers'] !== undefined) requireAnalyzerRan(said);
  const compilations = compilationsIn(command.scratch);
  if (mayRecord) writeRecords(records, compilations, said);
  if (mayRecord && !shortcut)
    restore.record(
      compilations.flatMap(({ assetsFile }) => assetsFile || []),
      said,
    );

  const failed = new Set(said.filter(({ halt }) => halt).map(projectOf));
  const sound = compilations.filter(({ project }) => !failed.has(project) && !failed.has(''));
  return {
    logs,
    replayed: [...replayRecords(records, sound), ...(shortcut?.warnings ?? [])],
    watched: new Set(compilations.map(({ assembly }) => resolve(assembly))),
  };
}

function readsMsbuild({ format = 'msbuild' }: Tool): boolean {
  return format === 'msbuild';
}

/** MSBuild reads environment variables as properties, so these reach it through any script. */
async function instrument(
  { run, cwd, format, report }: Tool,
  { bannedMembers: names, state }: BuildRequest,
  command: ShellCommand,
): Promise<{ records: string; command: ShellCommand }> {
  const key = JSON.stringify([ownPackage().version, TARGETS, run, cwd, format, report, names]);
  const records = join(state, 'dotnet', createHash('sha256').update(key).digest('hex').slice(0, 12));
  // Written once: a new timestamp on any of them would make every project compile.
  for (const [name, text] of Object.entries({ 'Pawl.targets': TARGETS, ...bannedFiles(names) }))
    if (!existsSync(join(records, name))) writeAtomically(join(records, name), text);

  const env = {
    ...command.env,
    PawlEarlierCSharpTargets: command.env['CustomAfterMicrosoftCSharpTargets'],
    PawlEarlierVisualBasicTargets: command.env['CustomAfterMicrosoftVisualBasicTargets'],
    CustomAfterMicrosoftCSharpTargets: join(records, 'Pawl.targets'),
    CustomAfterMicrosoftVisualBasicTargets: join(records, 'Pawl.targets'),
    PawlRecords: records,
    PawlRun: command.scratch,
    PawlBannedAnalyzers: names.length > 0 ? await bannedAnalyzers(state, command) : undefined,
  };
  return { records, command: { ...command, env } };
}
