import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../files/write-atomically.js';
import type { Snapshot } from '../git/snapshot.js';
import { ownPackage } from '../package.js';
import type { ShellCommand } from '../shell/shell.js';
import { bannedAnalyzers, bannedFiles } from './banned.js';
import { buildArguments } from './command.js';
import { packageSteps } from './package-steps.js';
import type { Unaffected } from './projects/graph.js';
import { MsbuildFiles } from './projects/sources.js';
import { stepTargets } from './step-targets.js';
import { PROJECT_TARGETS, SOLUTION_PROPS } from './targets.js';

/** The parts of a tool's settings that decide what its build says. */
export interface Tool {
  run?: string | undefined;
  cwd?: string | undefined;
  env?: Record<string, string> | undefined;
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
  /** What need not be looked at. */
  unaffected: Unaffected | null;
}

const SKIPS_REFERENCES = /no-dependencies|BuildProjectReferences/i;
// Every project is compiled again when a file that it imports is newer than its outputs.
const LONG_AGO = new Date('1999-01-01');

/** The folder that holds what this tool's builds said, and the files that they import. */
export function recordsFolder({ run, cwd, env, format, report }: Tool, request: BuildRequest): string {
  const { bannedMembers, state } = request;
  const key = JSON.stringify([
    ownPackage().version,
    PROJECT_TARGETS,
    SOLUTION_PROPS,
    run,
    cwd,
    env,
    format,
    report,
    bannedMembers,
  ]);
  const records = join(state, 'dotnet', createHash('sha256').update(key).digest('hex').slice(0, 12));
  const files = {
    'Pawl.targets': PROJECT_TARGETS,
    'Solution.props': SOLUTION_PROPS,
    ...bannedFiles(bannedMembers),
  };
  for (const [name, text] of Object.entries(files))
    if (!existsSync(join(records, name))) writeOld(join(records, name), text);
  return records;
}

/** The command for one build. MSBuild reads environment variables as properties, so these reach it through any script. */
export async function instrument(
  command: ShellCommand,
  records: string,
  { snapshot, state, bannedMembers, unaffected }: BuildRequest,
): Promise<ShellCommand> {
  const { root } = snapshot;
  const analyzers = bannedMembers.length > 0 ? await bannedAnalyzers(state, command) : undefined;
  const scratch = mkdtempSync(join(command.scratch, 'build-'));
  const files = await MsbuildFiles.of(snapshot);
  const steps = [...files.steps(), ...packageSteps(records)];
  writeOld(join(scratch, 'steps.targets'), stepTargets(steps));
  if (steps.length > 0)
    writeFileSync(join(scratch, 'committed'), files.paths.map((path) => join(root, path)).join('\n'));
  const list = (name: string, projects: readonly string[] = []): void =>
    writeFileSync(
      join(scratch, name),
      projects.map((path) => `|${join(root, path).replaceAll('\\', '/').toLowerCase()}|`).join(''),
    );
  list('unneeded', unaffected?.unneeded);
  // Its time tells the targets when the build began.
  list('unaffected', unaffected?.projects);

  // A script may go on to use what it expects to have been built.
  const leavesOut =
    unaffected !== null &&
    buildArguments(command.line)?.some((word) => SKIPS_REFERENCES.test(word)) === false;
  const env = {
    ...command.env,
    PawlEarlierCSharpTargets: command.env['CustomAfterMicrosoftCSharpTargets'],
    PawlEarlierVisualBasicTargets: command.env['CustomAfterMicrosoftVisualBasicTargets'],
    PawlEarlierOuterTargets: command.env['CustomAfterMicrosoftCommonCrossTargetingTargets'],
    PawlEarlierSolutionProps: command.env['DirectorySolutionPropsPath'],
    CustomAfterMicrosoftCSharpTargets: join(records, 'Pawl.targets'),
    CustomAfterMicrosoftVisualBasicTargets: join(records, 'Pawl.targets'),
    CustomAfterMicrosoftCommonCrossTargetingTargets: join(records, 'Pawl.targets'),
    ...(leavesOut && { DirectorySolutionPropsPath: join(records, 'Solution.props') }),
    PawlRoot: join(root, '/'),
    PawlRecords: records,
    PawlRun: scratch,
    PawlBannedAnalyzers: analyzers,
  };
  return { ...command, scratch, env };
}

function writeOld(path: string, text: string): void {
  writeAtomically(path, text);
  utimesSync(path, LONG_AGO, LONG_AGO);
}
