// Has a clone's first build turn its hooks on, through an import in Directory.Build.targets.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { PawlError } from '../errors.js';
import { folderOf, foldersAbove } from '../files/folders.js';
import { writeAtomically } from '../files/write-atomically.js';
import type { Environment } from '../host.js';
import { DOTNET_MARK, isDotnetTool, pawlCommandLine } from '../invocation.js';
import { ownPackage, PACKAGE_NAME } from '../package.js';
import { readText, textOf, writeText } from './copy/files.js';
import { runProgram } from './copy/programs.js';
import { TOOL_MANIFESTS } from './copy/starter.js';
import type { State } from './health.js';
import type { HookOptions } from './hooks/hooks.js';
import { withLastChild } from './msbuild/edit.js';
import { ATTACH, attachText, IMPORTED, importedText, importOf } from './msbuild/texts.js';
import type { Project } from './project.js';
import type { Step } from './step.js';

const SHARED = 'Directory.Build.targets';
const MARK_TEXT = 'This team has Pawl as a .NET tool, so messages name the command "dotnet pawl".\n';

/** Fails before anything is written, where `--attach` could not be done. */
export function checkAttachable(project: Project): void {
  const paths = importers(project);
  if (paths.length === 0) throw new PawlError('--attach: there is no C#, F# or Visual Basic project here.');
  for (const path of paths) withImport(project.root, path);
}

/** What a .NET team's other clones need. Once attached, a repository stays so until its import is deleted. */
export function shareWithBuilds(
  project: Project,
  hooks: HookOptions,
  asked: boolean,
  env: Environment,
): Step[] {
  const { root } = project;
  const mark = isDotnetTool() ? [writeText(root, DOTNET_MARK, MARK_TEXT, 'names the command in CI')] : [];
  const always = [...mark, ...feedlessPin(project)];
  if (!asked && !existsSync(join(root, IMPORTED))) return always;
  return [
    ...always,
    writeText(root, IMPORTED, importedText(hooks), 'a clone’s first build turns its hooks on'),
    writeText(root, ATTACH, attachText(hooks)),
    ...importers(project).map((path) => addImport(root, path)),
    ...(asked && isDotnetTool() ? pinTool(project, env) : []),
  ];
}

/** Whether a build turns the hooks on. Null where there is nothing to build. */
export function attachedState(project: Project): State | null {
  const { root } = project;
  const paths = importers(project);
  if (paths.length === 0) return null;
  const fix = `Run "${pawlCommandLine(root)} init --attach", and each clone's first build does it.`;
  if (!existsSync(join(root, IMPORTED)))
    return { state: 'off', detail: 'git does not turn hooks on by itself', fix };
  const lacking = paths.find((path) => !textOf(root, path).includes(IMPORTED));
  if (lacking !== undefined)
    return { state: 'broken', detail: `${lacking} does not import ${IMPORTED}`, fix };
  if (!existsSync(join(root, ATTACH))) return { state: 'broken', detail: `${ATTACH} is missing`, fix };
  return { state: 'guarded', detail: 'after their first build', shares: [...paths, IMPORTED, ATTACH] };
}

/** The files through which every project gets the import. MSBuild reads only the nearest, unless that goes on up. */
function importers({ root, files }: Project): string[] {
  const shared = new Map(
    files
      .filter((path) => posix.basename(path).toLowerCase() === SHARED.toLowerCase())
      .filter(
        (path) =>
          folderOf(path) === '' || !/<Import\b[^>]*Directory\.Build\.targets/i.test(textOf(root, path)),
      )
      .map((path) => [folderOf(path), path]),
  );
  const nearest = files
    .filter((path) => /\.(?:cs|fs|vb)proj$/i.test(path))
    .map((path) => foldersAbove(path).flatMap((folder) => shared.get(folder) ?? [])[0] ?? SHARED);
  return [...new Set(nearest)].sort();
}

/** Null when the file has the import. */
function withImport(root: string, path: string): Buffer | null {
  if (textOf(root, path).includes(IMPORTED)) return null;
  const file = join(root, path);
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.from('<Project>\n</Project>\n');
  return withLastChild(path, bytes, importOf(folderOf(path)));
}

function addImport(root: string, path: string): Step {
  const bytes = withImport(root, path);
  if (!bytes) return { did: 'kept', path };
  const did = existsSync(join(root, path)) ? 'updated' : 'wrote';
  writeAtomically(join(root, path), bytes);
  return { did, path, detail: `imports ${IMPORTED}` };
}

function pinning(root: string): string | undefined {
  return TOOL_MANIFESTS.find((path) => readText(root, path)?.includes(`"${PACKAGE_NAME}"`));
}

function namesFeeds({ files }: Project): boolean {
  return files.some((path) => path.toLowerCase() === 'nuget.config');
}

/** `dotnet tool install --source` records the name and forgets the source. */
function feedlessPin(project: Project): Step[] {
  const manifest = pinning(project.root);
  if (manifest === undefined || namesFeeds(project)) return [];
  return [
    {
      note: `${manifest} names ${PACKAGE_NAME}, and no nuget.config says where it is. Elsewhere, "dotnet tool restore" will fail or take a stranger’s package. Name your feed in a nuget.config, or install the tool with --global instead.`,
    },
  ];
}

/** A build fetches only a tool that the manifest names, and only feeds that the team chose are asked for it here. */
function pinTool(project: Project, env: Environment): Step[] {
  const { root } = project;
  if (pinning(root)) return [];
  const install = ['dotnet', 'tool', 'install', PACKAGE_NAME, '--version', ownPackage().version];
  const absent = TOOL_MANIFESTS.filter((path) => !existsSync(join(root, path)));
  if (namesFeeds(project)) runProgram(root, '', install, env);
  const path = pinning(root);
  const detail = 'a build restores Pawl from your feed';
  if (path) return [{ did: absent.includes(path) ? 'wrote' : 'updated', path, detail }];
  // An install that fails leaves an empty manifest.
  for (const made of absent) rmSync(join(root, made), { force: true });
  return [
    {
      note: `No tool manifest names ${PACKAGE_NAME}, so a teammate needs the global tool or Node, and their build says so. Once a feed of yours has the package, run "${install.join(' ')}" and builds will fetch it.`,
    },
  ];
}
