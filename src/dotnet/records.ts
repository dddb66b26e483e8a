import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../collections.js';
import { PawlError } from '../errors.js';
import { writeAtomically } from '../files/write-atomically.js';
import { stampsHold, stampsOf, type Stamps } from '../files/stamps.js';
import type { Diagnostic } from '../logs/formats/format.js';

// MSBuild and NuGet say these again in every build, compiled or not.
const NOT_THE_COMPILERS = /^(?:(?:MSB|NU|NETSDK)\d+|warning|error)$/;

/** One project, for one target framework, that a build came to compile. */
export interface Compilation {
  /** The name of the file that holds its diagnostics. */
  record: string;
  project: string;
  assembly: string;
  assetsFile: string;
  framework: string;
  sources: string[];
  /** False when it was up to date, or failed. */
  compiled: boolean;
}

interface Recorded {
  /** The stamp of each source, which changes with its content even when its time is put back. */
  stamps: Stamps;
  diagnostics: Diagnostic[];
}

/** Before a build: removes each record whose sources have been written since. */
export function dropOutdatedRecords(folder: string): void {
  for (const name of readdirSync(folder).filter((file) => /^\w+-\w+\.json$/.test(file))) {
    const recorded = readRecord(join(folder, name));
    if (!recorded || !stampsHold(recorded.stamps)) rmSync(join(folder, name), { force: true });
  }
}

/** Reads the notes that the imported targets left in `folder`. */
export function compilationsIn(folder: string): Compilation[] {
  const names = new Set(readdirSync(folder));
  return [...names].flatMap((name) => {
    if (!name.endsWith('.seen')) return [];
    const stem = name.slice(0, -'.seen'.length);
    const text = readFileSync(join(folder, name), 'utf8').trim();
    // Each line starts with a sign, because MSBuild would drop an empty one.
    const [project = '', assembly = '', assetsFile = '', framework = '', ...sources] = text
      .split(/\r?\n/)
      .map((line) => line.slice(1));
    return {
      record: `${stem}.json`,
      project,
      assembly,
      assetsFile,
      framework,
      sources,
      compiled: names.has(`${stem}.compiled`),
    };
  });
}

/** Replaces the record of each project that was compiled. With no record, a project is compiled every time. */
export function writeRecords(
  folder: string,
  compilations: readonly Compilation[],
  said: readonly Diagnostic[],
): void {
  const byProject = groupBy(
    said.filter(({ rule }) => !NOT_THE_COMPILERS.test(rule)),
    projectOf,
  );
  const known = new Set(compilations.map(({ project }) => project));
  // An output that does not name its projects would make empty records, which would read as fixes.
  const attributed = [...byProject].every(
    ([project, own]) => known.has(project) || !own.some(({ path }) => /\.(?:cs|vb)$/i.test(path ?? '')),
  );
  const earlier = groupBy(readdirSync(folder), projectPart);
  for (const { record, project, framework, sources } of compilations.filter(({ compiled }) => compiled)) {
    for (const name of earlier.get(projectPart(record)) ?? []) rmSync(join(folder, name), { force: true });
    const own = byProject.get(project)?.filter((found) => (frameworkOf(found) ?? framework) === framework);
    const recorded: Recorded = { stamps: stampsOf(sources), diagnostics: own ?? [] };
    if (attributed) writeAtomically(join(folder, record), JSON.stringify(recorded));
  }
}

/** What the projects that were up to date said when they were last compiled. */
export function replayRecords(folder: string, compilations: readonly Compilation[]): Diagnostic[] {
  return compilations.flatMap(({ record, compiled, project }) => {
    const diagnostics = compiled ? [] : readRecord(join(folder, record))?.diagnostics;
    if (!diagnostics)
      throw new PawlError(`did not compile ${project}, and its earlier warnings are not on record.`);
    return diagnostics;
  });
}

function readRecord(path: string): Recorded | null {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Recorded;
  } catch {
    return null;
  }
}

export function projectOf({ project = '' }: Diagnostic): string {
  return project.split('::')[0]!;
}

function frameworkOf({ project = '' }: Diagnostic): string | undefined {
  return /::.*\bTargetFramework=([^\s;]+)/.exec(project)?.[1];
}

function projectPart(record: string): string {
  return record.split('-')[0]!;
}
