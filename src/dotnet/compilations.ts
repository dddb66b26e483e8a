import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../collections.js';
import { isDeprecation } from '../logs/deprecation.js';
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
  /** The assemblies of its analyzers and generators. */
  analyzers: string[];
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
    const lines = text.split(/\r?\n/);
    const signed = (sign: string): string[] =>
      lines.filter((line) => line[0] === sign).map((line) => line.slice(1));
    const [
      project = '',
      assembly = '',
      assetsFile = '',
      framework = '',
      version = '',
      unaffected,
      ...sources
    ] = signed('=');
    return {
      id,
      record: `${stem}.json`,
      project,
      assembly,
      assetsFile,
      framework,
      version,
      sources,
      analyzers: signed('+'),
      unaffected: unaffected === 'True',
      warm: names.has(`${id}.warm`),
      compiled: names.has(`${stem}.compiled`),
    };
  });
}

/** What has steps: a compilation, or the outer build of a project with several frameworks. */
export type Stage = Pick<Compilation, 'id' | 'project' | 'framework' | 'analyzers' | 'warm'>;

export function outerBuildsIn(folder: string): Stage[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.outer'))
    .map((name) => {
      const id = name.slice(0, -'.outer'.length);
      const project = readFileSync(join(folder, name), 'utf8').trim();
      return { id, project, framework: '', analyzers: [], warm: existsSync(join(folder, `${id}.warm`)) };
    });
}

/** What was said of one compilation, by who said it. */
export type Attribution = (stage: Stage) => {
  compiler: Diagnostic[];
  /** Steps that may be skipped next time: resources, packing, and any target with inputs and outputs. */
  steps: Diagnostic[];
};

// Restore, the resolving of references and the SDK's end-of-life check speak in every build.
const ALWAYS_SAID = /^(?:NU1\d{3}|MSB32[4-7]\d|NETSDK1138)$/;
const NEVER_THE_COMPILERS = /^(?:(?:MSB|NU|NETSDK)\d+|warning|error)$/;
// Razor and the trimming analyzer put their ids together as they run.
const COMPILERS = /^(?:CS|BC|AD|RZ|IL)\d+$/;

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
  const declares = idSearch([...new Set([...byProject.values()].flat().map(({ rule }) => rule))]);
  return ({ project, framework, analyzers }) => {
    const own =
      byProject.get(project)?.filter((found) => (frameworkOf(found) ?? framework) === framework) ?? [];
    // A step can warn at a line of source too, so the id has to tell. A wrong "no" costs only time.
    const isCompilers = (found: Diagnostic): boolean =>
      COMPILERS.test(found.rule) ||
      (!NEVER_THE_COMPILERS.test(found.rule) &&
        (isDeprecation(found) || analyzers.some((assembly) => declares(assembly, found.rule))));
    return { compiler: own.filter(isCompilers), steps: own.filter((found) => !isCompilers(found)) };
  };
}

/** Tells whether an assembly has one of `ids` as a string literal, which is stored as its size and then UTF-16. */
function idSearch(ids: readonly string[]): (assembly: string, id: string) => boolean {
  const held = new Map<string, Set<string>>();
  const literal = (id: string): Buffer => Buffer.from([id.length * 2 + 1, ...Buffer.from(id, 'utf16le')]);
  return (assembly, id) => {
    if (!held.has(assembly)) {
      const bytes = existsSync(assembly) ? readFileSync(assembly) : Buffer.alloc(0);
      held.set(assembly, new Set(ids.filter((one) => !COMPILERS.test(one) && bytes.includes(literal(one)))));
    }
    return held.get(assembly)!.has(id);
  };
}

/** MSBuild does not repeat the project after a diagnostic that is in the project file itself. */
export function projectOf({ project, path }: Diagnostic): string {
  return project?.split('::')[0] ?? (path !== null && BUILDABLE.test(path) ? path : '');
}

function frameworkOf({ project = '' }: Diagnostic): string | undefined {
  return /::.*\bTargetFramework=([^\s;]+)/.exec(project)?.[1];
}
