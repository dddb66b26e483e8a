import { folderOf } from '../files/folders.js';
import { fromRoot } from '../files/join-paths.js';
import { loneCommand } from '../shell/words.js';

/** A solution, a solution filter or a project. */
export const BUILDABLE = /\.(?:sln[xf]?|\w*proj)$/i;

/** The arguments of a command that is one MSBuild build and nothing else. */
export function buildArguments(line: string | undefined): string[] | null {
  const { program, args = [] } = loneCommand(line) ?? {};
  if (program === 'msbuild') return args;
  return program === 'dotnet' && /^(?:build|msbuild)$/.test(args[0] ?? '') ? args.slice(1) : null;
}

/** The solution or project that such a command builds, from the root. */
export function builtBy(args: readonly string[], cwd: string, files: readonly string[]): string | undefined {
  const paths = args.filter((word) => !/^(?:-|\/|\w:)/.test(word)).map((word) => fromRoot(cwd, word));
  const named = paths.find((path) => BUILDABLE.test(path));
  if (named !== undefined || args.some((word) => BUILDABLE.test(word))) return named;
  const buildable = files.filter((path) => BUILDABLE.test(path));
  const inFolder = [...paths, fromRoot(cwd, '')]
    .map((folder) => buildable.filter((path) => folderOf(path) === folder))
    .find((found) => found.length > 0);
  return inFolder?.length === 1 ? inFolder[0] : undefined;
}
