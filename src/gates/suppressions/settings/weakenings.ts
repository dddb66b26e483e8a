import { posix } from 'node:path';
import type { Diff } from '../../../diff/diff.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import type { SourceFile } from '../../../text/source-file.js';
import { plural } from '../../../text/words.js';
import { lowered, unwatched, type Step } from './compare.js';
import { explain, type Weakening } from './explain.js';
import { toolOf, type ToolName } from './files.js';
import type { Setting, Tool } from './setting.js';
import { inherited, statedIn, Unreadable, type Side, type Stated } from './side.js';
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

export interface Comparison {
  weakenings: Weakening[];
  /** By path, why a file could not be compared. */
  unread: Map<string, string>;
}

/** A settings file, and those that it takes over from: itself as it was, or others that the change deletes. */
interface Edit {
  path: string;
  tool: Tool;
  file: SourceFile | null;
  former: SourceFile[];
  was: Stated;
  now: Stated;
}

/** The ways in which a change turns its tools' own settings down. */
export async function findWeakenings(change: SettingsChange): Promise<Comparison> {
  const unread = new Map<string, string>();
  const attempt = <T>(path: string, work: Promise<T[]>): Promise<T[]> =>
    work.catch((error: unknown) => {
      if (!(error instanceof Unreadable)) throw error;
      unread.set(path, error.message);
      return [];
    });
  const edits: Edit[] = [];
  for (const [path, former] of await successions(change))
    edits.push(...(await attempt(path, read(path, former, change))));
  const weakenings: Weakening[] = [];
  for (const edit of edits) weakenings.push(...(await attempt(edit.path, weigh(edit, edits, change))));
  return { weakenings, unread };
}

/** By path, the earlier files that it stands for. A deleted file goes to its new name, or to its tool's other file beside it. */
async function successions({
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

async function read(path: string, former: SourceFile[], { after }: SettingsChange): Promise<Edit[]> {
  const [tool, file] = [TOOLS[toolOf(path)!], await after(path)];
  const now = await statedIn(tool, path, file ? [file] : []);
  return [{ path, tool, file, former, now, was: await statedIn(tool, former[0]?.path ?? path, former) }];
}

async function weigh(edit: Edit, edits: readonly Edit[], change: SettingsChange): Promise<Weakening[]> {
  const { path, tool, file, former, was, now } = edit;
  const gist = ({ settings, globs, bases }: Stated): string =>
    JSON.stringify([[...settings], globs, bases], (key, value: unknown) =>
      key === 'offsets' ? undefined : value,
    );
  if (gist(was) === gist(now)) return [];

  const all = await change.files();
  const folder = folderOf(path);
  const sources = all
    .filter((one) => tool.sources.test(one) && (folder === '' || one.startsWith(`${folder}/`)))
    .map((one) => posix.relative(`/${folder}`, `/${one}`));
  // A project that is deleted is no longer built, and a file that governs nothing is no loss.
  if (!file && (sources.length === 0 || /proj$/i.test(path))) return [];
  if (former.length === 0 && tool.needsSettings && now.bases.length === 0 && !hasElder(path, all)) return [];

  const [fromBefore, fromAfter] = [
    await inherited(tool, was, change.before),
    await inherited(tool, now, change.after),
  ];
  // What a base turns down is found there, unless this file has changed which base it builds on.
  const rebased =
    JSON.stringify(was.bases) !== JSON.stringify(now.bases) && (former.length > 0 || was.bases.length > 0);
  const keys = new Set(
    [was.settings, now.settings, ...(rebased ? [fromBefore] : [])].flatMap((settings) => [
      ...settings.keys(),
    ]),
  );
  // Where Pawl does not follow what builds on what, a rule may have moved to another block or file.
  const elsewhere = tool.bases
    ? []
    : edits
        .filter((other) => other.tool === tool)
        .flatMap((other) => [...other.now.settings].filter(([key]) => !other.was.settings.has(key)));
  const isKept = ({ name, level }: Setting): boolean =>
    elsewhere.some(([, other]) => other.name === name && other.level >= level);
  // A new file narrows nothing by naming the files that it is for.
  const globs = former.length > 0 ? now.globs : now.globs.filter(({ selects }) => !selects && !tool.bases);
  const steps: Step[] = [
    ...lowered(
      keys,
      new Map([...fromBefore, ...was.settings]),
      new Map([...fromAfter, ...now.settings]),
      isKept,
    ),
    ...unwatched(was.globs, globs, sources),
  ];
  if (file) return explain(steps, file, former, change.diff.file(path));
  if (steps.length === 0) return [];
  const what = `Deletes a file that turned on ${plural(steps.length, 'setting')}, such as ${steps[0]!.name}`;
  return [{ path, line: null, name: '', what, reason: null }];
}

/** Whether the tool already has settings that reach this file's folder. */
function hasElder(path: string, all: readonly string[]): boolean {
  const folders = new Set(foldersAbove(path));
  return all.some(
    (other) =>
      other !== path &&
      folders.has(folderOf(other)) &&
      !other.endsWith('package.json') &&
      toolOf(other) === toolOf(path),
  );
}
