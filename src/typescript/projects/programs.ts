import { availableParallelism } from 'node:os';
import type { CreateSnapshotProgramParams } from 'typescript/proto';
import { requireSyntax, type Config, type Configs } from './configs.js';
import { modernOptions } from './options.js';
import type { Packages } from './packages.js';
import { folderOf } from '../../files/folders.js';
import { isComponent, isDeclarationFile, isMinified } from '../paths.js';
import type { Sources } from './sources.js';

/** One compilation, and the files that are judged in it. */
export interface Plan {
  /** Where the names of packages are resolved from. */
  folder: string;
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

/** Characters of source. A share gets a checker of its own, which repeats some of the others' work. */
const SHARE = { least: 1_000_000, most: 8_000_000 };
/** A checker uses one core, and more than a few would take too much memory. */
export const PROGRAMS_AT_ONCE = Math.min(availableParallelism(), 4);

/**
 * A file is judged in its config's program. Files that no config lists share one for each package. The largest come
 * first, so that none is left to run alone at the end.
 */
export async function planPrograms(workspace: Workspace, files: readonly string[]): Promise<Plan[]> {
  const { sources, packages } = workspace;
  const groups = new Map<string, { home: Home; judged: string[]; size: number }>();
  for (const file of files) {
    const home = await homeOf(workspace, file);
    if (!groups.has(keyOf(home))) groups.set(keyOf(home), { home, judged: [], size: 0 });
    const group = groups.get(keyOf(home))!;
    group.judged.push(file);
    group.size += sources.text(file)!.length;
  }
  const plans: Plan[] = [];
  for (const { home, judged, size } of [...groups.values()].sort((a, b) => b.size - a.size)) {
    const { folder, config, listed } = home;
    if (config) requireSyntax(config, sources);
    const others = listed ? [...config!.files] : await companionsOf(workspace, home);
    const oldCompiler = config !== undefined && packages.hasOldCompiler(config.file);
    const program = {
      rootFiles: [...new Set([...others, ...judged])],
      compilerOptions: modernOptions(config?.parsed.options ?? {}, oldCompiler),
      options: { projectReferences: config?.parsed.projectReferences },
    };
    const shares = Math.max(1, Math.min(PROGRAMS_AT_ONCE, size / SHARE.least), size / SHARE.most);
    const length = Math.ceil(judged.length / Math.round(shares));
    for (let start = 0; start < judged.length; start += length)
      plans.push({ folder, program, judged: judged.slice(start, start + length) });
  }
  return plans;
}

async function homeOf({ configs, packages, sources }: Workspace, file: string): Promise<Home> {
  const config = await configs.governing(file);
  const listed = config !== undefined && (config.files.has(file) || isComponent(sources.pathOf(file)!));
  return { config, listed, folder: listed ? folderOf(config.file) : packages.homeOf(file) };
}

function keyOf({ folder, config, listed }: Home): string {
  return `${folder}\0${config?.file}\0${listed}`;
}

/** What may declare names that unlisted files use without importing them. */
async function companionsOf(workspace: Workspace, home: Home): Promise<string[]> {
  const companions = [...(home.config?.files ?? [])].filter(isDeclarationFile);
  for (const file of (await workspace.scriptsByPackage()).get(home.folder) ?? []) {
    if (isComponent(file) || keyOf(await homeOf(workspace, file)) !== keyOf(home)) continue;
    const text = workspace.sources.text(file);
    if (text !== null && !isMinified(file, text)) companions.push(file);
  }
  return companions;
}
