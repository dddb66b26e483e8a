import { posix } from 'node:path';
import { append, once } from '../../collections.js';
import { folderOf, foldersAbove } from '../../files/folders.js';
import type { PathTest } from '../../files/globs.js';
import { BUILDABLE } from '../command.js';
import { pathsIn } from './expand.js';
import type { MsbuildFiles } from './sources.js';
import { isGlob, matching } from './wildcards.js';

/** A project as its files describe it. Every doubt is settled for more inputs and more references. */
export interface Project {
  path: string;
  /** Whether its own build may read this file, whose path is in lower case. */
  reads: PathTest;
  references: string[];
  /** The names, in lower case, of what it may build, and of the assemblies and programs it takes by file. */
  builds: string[];
  takes: string[];
}

// No .NET compiler reads these unless a project names them, or starts other programs.
const INERT =
  /(?<!AnalyzerReleases\.\w+)\.md$|\.(?:[cm]?[jt]sx?|vue|svelte|s?css|less|html|svg|png|jpe?g|gif|ya?ml)$|(?:^|\/)package(?:-lock)?\.json$/i;

export function readProject(path: string, solution: string, files: MsbuildFiles): Project {
  const folder = folderOf(path);
  const { imported, implied, properties } = followImports(path, solution, files);
  const inputs = [...imported, ...implied];
  const references = new Set<string>();
  const takes: string[] = [];
  let isOpaque = false;
  for (const file of imported) {
    const { properties: defined, mentions, unreadable } = files.parsed(file);
    isOpaque ||= unreadable;
    // A property's glob counts where an item uses it. Alone, it is as likely to exclude.
    for (const { value } of defined)
      if (/\.[a-z]/i.test(value))
        inputs.push(...pathsIn(value, folder, properties).filter((one) => !isGlob(one)));
    for (const { element, value, includes } of mentions) {
      const paths = pathsIn(value, element === 'import' ? folderOf(file) : folder, properties);
      const projects = paths.filter((one) => BUILDABLE.test(one)).flatMap((one) => files.find(one));
      inputs.push(...paths);
      for (const project of projects) references.add(project);
      if (includes && element === 'reference') takes.push(value.split(',')[0]!);
      if (includes && element === 'projectreference')
        isOpaque ||= /[@%]\(/.test(value) || (projects.length === 0 && value.includes('$('));
    }
  }
  takes.push(...inputs.filter((one) => /\.(?:dll|exe)$/i.test(one)).map((one) => posix.parse(one).name));

  const readsAnyKind =
    !/\.(?:cs|vb|fs)proj$/i.test(path) ||
    [...imported].some((file) => /TypeScript|<Exec\b/i.test(files.text(file)));
  const isInput = once(() => matching(inputs));
  const prefix = folder && `${folder.toLowerCase()}/`;
  const isOwn: PathTest = (file) => file.startsWith(prefix) && (readsAnyKind || !INERT.test(file));
  return {
    path,
    reads: (file) => isOpaque || isOwn(file) || isInput()(file),
    references: [...references].filter((other) => other !== path),
    builds: [posix.parse(path).name, ...(properties.get('assemblyname') ?? [])].map((one) =>
      one.toLowerCase(),
    ),
    takes: takes.map((one) => one.toLowerCase()),
  };
}

/** The project with all it imports, in MSBuild's order. `implied` are those it would import unasked, if they were there. */
function followImports(
  path: string,
  solution: string,
  files: MsbuildFiles,
): { imported: Set<string>; implied: string[]; properties: Map<string, string[]> } {
  const properties = new Map([
    ['msbuildprojectdirectory', [`/${folderOf(path)}`]],
    ['projectdir', [`/${folderOf(path)}/`]],
    ['solutiondir', [`/${folderOf(solution)}/`]],
    ['msbuildprojectname', [posix.parse(path).name]],
  ]);
  const imported = new Set<string>();
  const read = (pattern: string): void => {
    for (const file of files.find(pattern)) {
      if (imported.has(file)) continue;
      imported.add(file);
      const { properties: defined, mentions } = files.parsed(file);
      for (const { element, value } of defined) append(properties, element, value);
      for (const { element, value } of mentions)
        if (element === 'import') pathsIn(value, folderOf(file), properties).forEach(read);
    }
  };
  const above = (name: string): string[] => foldersAbove(path).map((folder) => posix.join(folder, name));
  const before = [...above('Directory.Build.props').reverse(), ...above('Directory.Packages.props')];
  const after = above('Directory.Build.targets');
  [...before, path, ...after].forEach(read);
  return { imported, implied: [...before, ...after], properties };
}
