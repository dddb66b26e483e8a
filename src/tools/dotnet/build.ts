import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { groupBy } from '../../collections.js';
import { PawlError } from '../../errors.js';
import { writeAtomically } from '../../files/write-atomically.js';
import { isDotnetName } from '../../gates/deprecated/members.js';
import type { Environment } from '../../host.js';
import { ownPackage } from '../../package.js';
import type { Diagnostic } from '../formats/format.js';
import type { Log } from '../log/read-log.js';
import type { Job } from '../plan.js';
import type { Session } from '../session.js';
import type { ShellCommand } from '../shell.js';
import { bannedAnalyzers, bannedFiles, requireAnalyzerRan } from './banned.js';
import { TARGETS } from './targets.js';

// MSBuild and NuGet say these again in every build, compiled or not.
const NOT_THE_COMPILERS = /^(?:(?:MSB|NU|NETSDK)\d+|warning|error)$/;

/** One project, for one target framework, that the build came to compile. */
interface Sighted {
  record: string;
  project: string;
  assembly: string;
  framework: string;
  compiled: boolean;
}

/** Keeps an incremental .NET build honest: a project is compiled, or what it said last time is said again. */
export class DotnetBuild {
  private constructor(
    readonly environment: Environment,
    private readonly records: string,
    private readonly scratch: string,
    private readonly mayRecord: boolean,
  ) {}

  /** Null for a tool that cannot be a .NET build. */
  static async prepare(
    { tool }: Job,
    session: Session,
    command: ShellCommand,
    scratch: string,
  ): Promise<DotnetBuild | null> {
    const { snapshot, policy, state } = session;
    const mayBuild = /\b(?:dotnet|msbuild)\b/i.test(command.line) || (tool.format ?? 'msbuild') === 'msbuild';
    if (!mayBuild || !(await snapshot.files()).some((path) => /\.(?:cs|vb)proj$/i.test(path))) return null;

    const { enabled, members } = policy.gates.deprecated;
    const names = [
      ...new Set(members.map(({ name }) => name).filter((name) => enabled && isDotnetName(name))),
    ];
    const key = createHash('sha256').update(
      JSON.stringify([ownPackage().version, TARGETS, tool.run, tool.format, tool.report, names]),
    );
    const records = join(state, 'dotnet', key.digest('hex').slice(0, 12));
    mkdirSync(records, { recursive: true });
    // Written once: a new timestamp on any of them would make every project compile.
    for (const [name, text] of Object.entries({ 'Pawl.targets': TARGETS, ...bannedFiles(names) }))
      if (!existsSync(join(records, name))) writeAtomically(join(records, name), text);

    const environment = {
      PawlEarlierCSharpTargets: command.env['CustomAfterMicrosoftCSharpTargets'],
      PawlEarlierVisualBasicTargets: command.env['CustomAfterMicrosoftVisualBasicTargets'],
      CustomAfterMicrosoftCSharpTargets: join(records, 'Pawl.targets'),
      CustomAfterMicrosoftVisualBasicTargets: join(records, 'Pawl.targets'),
      PawlRecords: records,
      PawlRun: scratch,
      PawlBannedAnalyzers: names.length > 0 ? await bannedAnalyzers(state, command) : undefined,
    };
    // Only MSBuild's own output says which project a diagnostic belongs to.
    return new DotnetBuild(
      environment,
      records,
      scratch,
      tool.report === undefined && (tool.format ?? 'msbuild') === 'msbuild',
    );
  }

  /** Records what compiled projects said. Gives what skipped ones said before, and the assemblies of both. */
  finish(logs: readonly Log[]): { replayed: Diagnostic[]; watched: Set<string> } {
    const sighted = this.#sighted();
    const said = logs
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ rule }) => !NOT_THE_COMPILERS.test(rule));
    if (this.environment['PawlBannedAnalyzers'] !== undefined) requireAnalyzerRan(said);
    const byProject = groupBy(said, ({ project = '' }) => project.split('::')[0]!);
    const known = new Set(sighted.map(({ project }) => project));
    // An output that does not name its projects would make empty records, which would read as fixes.
    const attributed = [...byProject].every(
      ([project, own]) => known.has(project) || !own.some(({ path }) => /\.(?:cs|vb)$/i.test(path ?? '')),
    );
    const earlier = groupBy(readdirSync(this.records), projectPart);

    for (const { record, project, framework } of sighted.filter(({ compiled }) => compiled)) {
      for (const name of earlier.get(projectPart(record)) ?? [])
        rmSync(join(this.records, name), { force: true });
      const own = byProject.get(project)?.filter((found) => (frameworkOf(found) ?? framework) === framework);
      if (this.mayRecord && attributed)
        writeAtomically(join(this.records, record), JSON.stringify(own ?? []));
    }
    return {
      replayed: sighted.flatMap(({ record, compiled, project }) =>
        compiled || byProject.get(project)?.some(({ halt }) => halt) ? [] : this.#replay(record, project),
      ),
      watched: new Set(sighted.map(({ assembly }) => resolve(assembly))),
    };
  }

  #sighted(): Sighted[] {
    const names = new Set(readdirSync(this.scratch));
    return [...names].flatMap((name) => {
      if (!name.endsWith('.seen')) return [];
      const stem = name.slice(0, -'.seen'.length);
      const [project = '', assembly = '', framework = ''] = readFileSync(join(this.scratch, name), 'utf8')
        .trim()
        .split(/\r?\n/);
      return {
        record: `${stem}.json`,
        project,
        assembly,
        framework,
        compiled: names.has(`${stem}.compiled`),
      };
    });
  }

  #replay(record: string, project: string): Diagnostic[] {
    try {
      return JSON.parse(readFileSync(join(this.records, record), 'utf8')) as Diagnostic[];
    } catch {
      rmSync(join(this.records, record), { force: true });
      throw new PawlError(
        `did not compile ${project}, and its earlier warnings are not on record. Run again.`,
      );
    }
  }
}

function projectPart(record: string): string {
  return record.split('-')[0]!;
}

function frameworkOf({ project = '' }: Diagnostic): string | undefined {
  return /::.*\bTargetFramework=([^\s;]+)/.exec(project)?.[1];
}
