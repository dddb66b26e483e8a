import type { CreateSnapshotProgramParams } from 'typescript/proto';
import { requireSyntax, type Config, type Configs } from './configs.js';
import { modernOptions } from './options.js';
import { isGlobalScript, isMinified } from '../outline.js';
import type { Packages } from './packages.js';
import { folderOf } from '../../files/folders.js';
import { isDeclarationFile } from '../paths.js';
import type { Sources } from './sources.js';

/** One compilation, and the files that are judged in it. */
export interface Plan {
  /** Where the names of packages are resolved from. */
  folder: string;
  config: Config | undefined;
  program: CreateSnapshotProgramParams & { rootFiles: string[] };
  judged: string[];
}

export interface Workspace {
  sources: Sources;
  packages: Packages;
  configs: Configs;
  /** Every script in the gate's scope, by its package's folder. Asked for only when a file is in no config. */
  scriptsByPackage(): Promise<ReadonlyMap<string, readonly string[]>>;
}

interface Home {
  folder: string;
  config: Config | undefined;
  listed: boolean;
}

/** A file is judged in its config's program. Files that no config lists share one for each package. */
export async function planPrograms(workspace: Workspace, files: readonly string[]): Promise<Plan[]> {
  const groups = new Map<string, { home: Home; judged: string[] }>();
  for (const file of files) {
    const home = await homeOf(workspace, file);
    if (!groups.has(keyOf(home))) groups.set(keyOf(home), { home, judged: [] });
    groups.get(keyOf(home))!.judged.push(file);
  }
  const plans: Plan[] = [];
  for (const { home, judged } of groups.values()) {
    const { folder, config, listed } = home;
    if (config) requireSyntax(config, workspace.sources);
    const others = listed ? [...config!.files] : await globalsFor(workspace, home);
    const oldCompiler = config !== undefined && workspace.packages.hasOldCompiler(config.file);
    const program = {
      rootFiles: [...new Set([...others, ...judged])],
      compilerOptions: modernOptions(config?.parsed.options ?? {}, oldCompiler),
      options: { projectReferences: config?.parsed.projectReferences },
    };
    plans.push({ folder, config, program, judged });
  }
  return plans;
}

async function homeOf({ configs, packages }: Workspace, file: string): Promise<Home> {
  const config = await configs.governing(file);
  const listed = config?.files.has(file) === true;
  return { config, listed, folder: listed ? folderOf(config.file) : packages.homeOf(file) };
}

function keyOf({ folder, config, listed }: Home): string {
  return `${folder}\0${config?.file}\0${listed}`;
}

/** What unlisted files can use without importing it. Imports bring in the rest. */
async function globalsFor(workspace: Workspace, home: Home): Promise<string[]> {
  const { sources } = workspace;
  const globals = [...(home.config?.files ?? [])].filter(isDeclarationFile);
  for (const file of (await workspace.scriptsByPackage()).get(home.folder) ?? []) {
    if (home.config?.files.has(file)) continue;
    const text = sources.text(file);
    if (text === null || isMinified(file, text) || !isGlobalScript(text)) continue;
    if (keyOf(await homeOf(workspace, file)) === keyOf(home)) globals.push(file);
  }
  return globals;
}
