import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../files/folders.js';
import type { PathTest } from '../files/globs.js';
import { fromRoot } from '../files/join-paths.js';
import type { Snapshot } from '../git/snapshot.js';
import { GENERATED } from './locate.js';
import { subjectOf, type Subject } from './reach/subject.js';
import type { Tool } from './schema.js';
import { EXAMPLE, NOT_THE_PRODUCT } from './sources.js';

interface Kind {
  project: RegExp;
  sources: RegExp;
  /** Other files that decide which projects a tool reaches. */
  wiring?: RegExp;
  /** A tool's format or command. */
  tool: RegExp;
  /** Its file may be there for an editor alone, so it counts only where the policy has such a tool. */
  optional?: boolean;
}

const LINTED = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
const KINDS: readonly Kind[] = [
  {
    project: /\.(?:cs|vb|fs)proj$/i,
    sources: /\.(?:cs|vb|fs|razor)$/i,
    wiring: /\.sln[xf]?$/i,
    tool: /\b(?:dotnet|msbuild)\b/i,
  },
  {
    project: /^tsconfig\.json$/,
    sources: /(?<!\.d)\.(?:[cm]?tsx?|vue|svelte)$/,
    wiring: /^tsconfig.*\.json$/,
    tool: /\b(?:tsc|tsgo|svelte-check)\b/,
  },
  { project: /^Cargo\.toml$/, sources: /\.rs$/, tool: /\bcargo\b/ },
  {
    project: /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/,
    sources: /\.(?:java|kt)$/,
    tool: /\b(?:javac|mvnw?|gradlew?)\b/,
  },
  { project: /^(?:eslint\.config\.\w+|\.eslintrc.*)$/, sources: LINTED, tool: /\beslint\b/, optional: true },
  { project: /^biome\.jsonc?$/, sources: LINTED, tool: /\bbiome\b/, optional: true },
  { project: /^\.oxlintrc\.json$/, sources: LINTED, tool: /\boxlint\b/, optional: true },
];

export interface Question {
  snapshot: Snapshot;
  tools: readonly Tool[];
  /** The files that a hook judges or deletes. Null asks about every project. */
  changed: readonly string[] | null;
  inScope: PathTest;
  /** Whether a language that no tool is for counts too. */
  anyLanguage: boolean;
}

/** The project files whose sources no tool checks. Where Pawl cannot tell what a tool checks, it is believed. */
export async function uncheckedProjects(question: Question): Promise<string[]> {
  const { tools, anyLanguage } = question;
  const isFor = (kind: Kind, { format, run }: Tool): boolean => kind.tool.test(`${format} ${run}`);
  const mayBeAnything = (tool: Tool): boolean =>
    /^(?:sarif|rdjson|checkstyle|)$/.test(tool.format ?? '') && !KINDS.some((kind) => isFor(kind, tool));
  const found: string[] = [];
  for (const kind of KINDS) {
    const own = tools.filter((tool) => isFor(kind, tool));
    if (own.length === 0 && (kind.optional || !anyLanguage || tools.some(mayBeAnything))) continue;
    for (const [project, sources] of await projectsOf(kind, question, own.length > 0)) {
      const subjects = await Promise.all(own.map((tool) => subjectOf(tool, question.snapshot)));
      const answers = own.map((tool, index) => checks(tool, subjects[index]!, project, sources));
      if (!(await Promise.all(answers)).includes(true)) found.push(project);
    }
  }
  return found;
}

/** The projects that the question concerns, each with the sources that are nearer to it than to any other. */
async function projectsOf(
  kind: Kind,
  { snapshot, changed, inScope }: Question,
  hasTool: boolean,
): Promise<[string, string[]][]> {
  const isProject: PathTest = (path) => kind.project.test(posix.basename(path));
  const isRewired =
    changed?.some((path) => isProject(path) || kind.wiring?.test(posix.basename(path))) ?? true;
  const edited = changed?.filter((path) => kind.sources.test(path)) ?? [];
  // A hook that runs no tool does not list the repository.
  if (!isRewired && (edited.length === 0 || !hasTool)) return [];

  const files = await snapshot.files();
  const projects = files.filter(isProject);
  if (projects.length === 0) return [];
  const byFolder = new Map(projects.map((path): [string, string[]] => [folderOf(path), []]));
  const homeOf = (path: string): string | undefined =>
    foldersAbove(path).find((folder) => byFolder.has(folder));
  const isProduct: PathTest = (path) =>
    ![GENERATED, NOT_THE_PRODUCT, EXAMPLE].some((other) => other.test(path)) && inScope(path);
  const concerned = new Set(isRewired ? byFolder.keys() : edited.map(homeOf));
  for (const path of files) {
    const home = kind.sources.test(path) ? homeOf(path) : undefined;
    if (home !== undefined && concerned.has(home) && isProduct(path)) byFolder.get(home)!.push(path);
  }
  return projects
    .map((path): [string, string[]] => [path, byFolder.get(folderOf(path))!])
    .filter(([path, sources]) => sources.length > 0 && isProduct(path));
}

async function checks(
  tool: Tool,
  subject: Subject,
  project: string,
  sources: readonly string[],
): Promise<boolean> {
  const { reach } = subject;
  if (reach?.checks) return reach.checks(project, sources);
  const home = reach ? (await reach.folders())[0]! : fromRoot('', tool.cwd ?? '');
  return [project, ...sources].some((path) => foldersAbove(path).includes(home));
}
