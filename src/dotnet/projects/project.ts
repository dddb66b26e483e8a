import { posix } from 'node:path';
import { append, once } from '../../collections.js';
import { folderOf, foldersAbove } from '../../files/folders.js';
import { matchGlobs, type PathTest } from '../../files/globs.js';
import { BUILDABLE } from '../command.js';
import { pathsIn } from './expand.js';
import type { MsbuildFiles } from './sources.js';

/** A project as its files describe it. Every doubt is settled for more inputs and more references. */
export interface Project {
  path: string;
  /** Whether its own build may read this file. */
  reads: PathTest;
  references: string[];
  /** The names, in lower case, of what it may build, and of the assemblies and programs it takes by file. */
  builds: string[];
  takes: string[];
}

const IMPLIED = ['Directory.Build.props', 'Directory.Packages.props', 'Directory.Build.targets'];
const SETTINGS =
  /(?:^|\/)(?:global\.json|nuget\.config|\.editorconfig|[^/]*\.globalconfig|Directory\.(?:Solution\.\w+|Build\.rsp)|(?:before|after)\.[^/]*\.targets)$/i;
// No .NET compiler reads these unless a project names them, or starts other programs.
const INERT =
  /(?<!AnalyzerReleases\.\w+)\.md$|\.(?:[cm]?[jt]sx?|vue|svelte|s?css|less|html|svg|png|jpe?g|gif|ya?ml)$|(?:^|\/)package(?:-lock)?\.json$/i;

export function readProject(path: string, solution: string, files: MsbuildFiles): Project {
  const folder = folderOf(path);
  const { name } = posix.parse(path);
  const properties = new Map([
    ['msbuildprojectdirectory', [`/${folder}`]],
    ['projectdir', [`/${folder}/`]],
    ['solutiondir', [`/${folderOf(solution)}/`]],
    ['msbuildprojectname', [name]],
  ]);
  const filesAt = (pattern: string): string[] =>
    /[*?]/.test(pattern.replace(/^\*\*/, '')) ? files.paths.filter(matching([pattern])) : files.find(pattern);

  const implied = foldersAbove(path).flatMap((above) => IMPLIED.map((file) => posix.join(above, file)));
  const own = new Set([path, ...implied.flatMap((file) => files.find(file))]);
  for (const file of own) {
    const { properties: defined, mentions } = files.parsed(file);
    for (const { element, value } of defined) append(properties, element, value);
    for (const { element, value } of mentions)
      if (element === 'import')
        for (const imported of pathsIn(value, folderOf(file), properties).flatMap(filesAt)) own.add(imported);
  }

  const inputs = [...own, ...implied];
  const references = new Set<string>();
  const takes: string[] = [];
  let isOpaque = [...own].some((file) => files.parsed(file).unreadable);
  for (const file of own) {
    const { properties: defined, mentions } = files.parsed(file);
    // A property's glob counts where an item uses it. Alone, it is as likely to exclude.
    for (const { value } of defined)
      inputs.push(...pathsIn(value, folder, properties).filter((one) => !/[*?]/.test(one.slice(2))));
    for (const { element, value } of mentions) {
      const paths = pathsIn(value, element === 'import' ? folderOf(file) : folder, properties);
      inputs.push(...paths);
      for (const project of paths.filter((one) => BUILDABLE.test(one)).flatMap(filesAt))
        references.add(project);
      if (element === 'reference') takes.push(value.split(',')[0]!);
      if (paths.length === 0 && /^(?:projectreference|compile)$/.test(element))
        isOpaque ||= element === 'projectreference' || value.includes('$([');
    }
  }
  takes.push(...inputs.filter((one) => /\.(?:dll|exe)$/i.test(one)).map((one) => posix.parse(one).name));

  const readsAnyKind =
    !/\.(?:cs|vb|fs)proj$/i.test(path) ||
    [...own].some((file) => /TypeScript|<Exec\b/i.test(files.text(file)));
  const isInput = once(() => matching(inputs));
  const isInside: PathTest = (file) =>
    `/${file}`.toLowerCase().startsWith(`/${folder}/`.replace('//', '/').toLowerCase());
  return {
    path,
    reads: (file) =>
      isOpaque ||
      SETTINGS.test(file) ||
      (isInside(file) && (readsAnyKind || !INERT.test(file))) ||
      isInput()(file),
    references: [...references].filter((other) => other !== path),
    builds: [name, ...(properties.get('assemblyname') ?? [])].map((one) => one.toLowerCase()),
    takes: takes.map((one) => one.toLowerCase()),
  };
}

/** MSBuild's wildcards are `*`, `**` and `?`, and a folder's name does not stand for what it holds. */
function matching(patterns: readonly string[]): PathTest {
  const lower = patterns.map((pattern) => pattern.toLowerCase());
  const exact = new Set(lower);
  const ends = lower.filter((one) => /^\*\*\/[^*?]*$/.test(one)).map((one) => one.slice(2));
  const globs = lower.filter((one) => /[*?]/.test(one.replace(/^\*\*/, '')) || one === '**');
  const matches = matchGlobs(globs.map((glob) => `/${glob.replace(/[()[\]{}!+@|]/g, '?')}`));
  return (path) => {
    const file = path.toLowerCase();
    return exact.has(file) || ends.some((end) => `/${file}`.endsWith(end)) || matches(file);
  };
}
