import type { Diff } from '../../../diff/diff.js';
import { folderOf } from '../../../files/folders.js';
import type { SourceFile } from '../../../text/source-file.js';
import { toolOf, type ToolName } from './files.js';
import type { Tool } from './setting.js';
import { statedIn, type Side, type Stated } from './side.js';
import { analyzers, msbuild } from './tools/dotnet.js';
import { others, python } from './tools/others.js';
import { biome, eslint, oxlint, stylelint, typescript } from './tools/web.js';

const TOOLS: Record<ToolName, Tool> = {
  msbuild,
  analyzers,
  typescript,
  eslint,
  oxlint,
  biome,
  stylelint,
  python,
  others,
};

export interface SettingsChange {
  /** The settings files that it adds, edits or deletes. */
  paths: readonly string[];
  before: Side;
  after: Side;
  diff: Diff;
  /** The files under judgement, after it. */
  files(): Promise<readonly string[]>;
}

/** A settings file, and those that it takes over from: itself as it was, or others that the change deletes. */
export interface Edit {
  path: string;
  tool: Tool;
  file: SourceFile | null;
  former: SourceFile[];
  was: Stated;
  now: Stated;
}

/** By path, the earlier files that it stands for. A deleted file goes to its new name, or to its tool's other file beside it. */
export async function successions({
  paths,
  before,
  after,
  diff,
}: SettingsChange): Promise<Map<string, SourceFile[]>> {
  const present: string[] = [];
  for (const path of paths) if (await after(path)) present.push(path);
  const former = new Map(present.map((path): [string, SourceFile[]] => [path, []]));
  for (const path of paths) {
    const [file, tool] = [await before(path), toolOf(path)!];
    if (!file) continue;
    const beside = present.filter(
      (other) => toolOf(other) === tool && folderOf(other) === folderOf(path) && !TOOLS[tool].bases,
    );
    const heir = former.has(path)
      ? path
      : (present.find((other) => diff.pathBefore(other) === path) ??
        beside.find((other) => !other.endsWith('package.json')) ??
        beside[0] ??
        path);
    former.set(heir, [...(former.get(heir) ?? []), file]);
  }
  return former;
}

export async function readEdit(path: string, former: SourceFile[], { after }: SettingsChange): Promise<Edit> {
  const [tool, file] = [TOOLS[toolOf(path)!], await after(path)];
  const now = await statedIn(tool, path, file ? [file] : []);
  return { path, tool, file, former, now, was: await statedIn(tool, former[0]?.path ?? path, former) };
}
