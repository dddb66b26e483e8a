import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../collections.js';
import type { Diagnostic } from '../logs/formats/format.js';
import { BUILDABLE } from './command.js';

/** One project, for one target framework, that a build came to compile. */
export interface Compilation {
  /** The same in every build. */
  id: string;
  /** The name of the file that holds its diagnostics. It starts with `id`. */
  record: string;
  project: string;
  assembly: string;
  assetsFile: string;
  framework: string;
  version: string;
  sources: string[];
  /** It was built only because another project needs it. */
  unaffected: boolean;
  /** It had outputs that Pawl did not see being made. */
  warm: boolean;
  /** False when it was up to date, or failed. */
  compiled: boolean;
}

/** Reads the notes that the imported targets left in `folder`. */
export function compilationsIn(folder: string): Compilation[] {
  const names = new Set(readdirSync(folder));
  return [...names].flatMap((name) => {
    if (!name.endsWith('.seen')) return [];
    const stem = name.slice(0, -'.seen'.length);
    const id = stem.split('-')[0]!;
    const text = readFileSync(join(folder, name), 'utf8').trim();
    // Each line starts with a sign, because MSBuild would drop an empty one.
    const [
      project = '',
      assembly = '',
      assetsFile = '',
      framework = '',
      version = '',
      unaffected,
      ...sources
    ] = text.split(/\r?\n/).map((line) => line.slice(1));
    return {
      id,
      record: `${stem}.json`,
      project,
      assembly,
      assetsFile,
      framework,
      version,
      sources,
      unaffected: unaffected === 'True',
      warm: names.has(`${id}.warm`),
      compiled: names.has(`${stem}.compiled`),
    };
  });
}

/** What was said of one compilation, by who said it. */
export type Attribution = (compilation: Compilation) => {
  compiler: Diagnostic[];
  /** Steps that may be skipped next time: resources, packing, and any target with inputs and outputs. */
  steps: Diagnostic[];
};

// Restore, the resolving of references and the SDK's end-of-life check speak in every build.
const ALWAYS_SAID = /^(?:NU1\d{3}|MSB32[4-7]\d|NETSDK1138)$/;
const NEVER_THE_COMPILERS = /^(?:(?:MSB|NU|NETSDK)\d+|warning|error)$/;
const COMPILERS = /^(?:CS|BC|CA|AD|IDE|RS|SA|S)\d+$/;

/** Null for an output that does not name its projects: it would make empty records, which would read as fixes. */
export function attribute(
  compilations: readonly Compilation[],
  said: readonly Diagnostic[],
): Attribution | null {
  const byProject = groupBy(
    said.filter(({ rule }) => !ALWAYS_SAID.test(rule)),
    projectOf,
  );
  const known = new Set(compilations.map(({ project }) => project));
  const isStray = (project: string, { path }: Diagnostic): boolean =>
    project === '' ? path !== null : !known.has(project) && /\.(?:cs|vb)$/i.test(path ?? '');
  if ([...byProject].some(([project, own]) => own.some((found) => isStray(project, found)))) return null;
  return ({ project, framework, sources }) => {
    const own =
      byProject.get(project)?.filter((found) => (frameworkOf(found) ?? framework) === framework) ?? [];
    const compiled = new Set(own.length > 0 ? sources : []);
    // Analyzers and generators choose their own ids, so the place has to tell. A wrong "no" costs only time.
    const isCompilers = ({ rule, path, column }: Diagnostic): boolean =>
      COMPILERS.test(rule) ||
      (!NEVER_THE_COMPILERS.test(rule) &&
        column !== null &&
        (compiled.has(path!) || path!.endsWith('.g.cs')));
    return { compiler: own.filter(isCompilers), steps: own.filter((found) => !isCompilers(found)) };
  };
}

/** MSBuild does not repeat the project after a diagnostic that is in the project file itself. */
export function projectOf({ project, path }: Diagnostic): string {
  return project?.split('::')[0] ?? (path !== null && BUILDABLE.test(path) ? path : '');
}

function frameworkOf({ project = '' }: Diagnostic): string | undefined {
  return /::.*\bTargetFramework=([^\s;]+)/.exec(project)?.[1];
}
