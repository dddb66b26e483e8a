import { messageOf } from '../../../errors.js';
import type { SourceFile } from '../../../text/source-file.js';
import { leavesOf, type Leaf } from './readers/leaves.js';
import type { Glob, Setting, Tool } from './setting.js';

/** The files as they are before a change, or after it. Null for one that is not there. */
export type Side = (path: string) => Promise<SourceFile | null>;

/** What one settings file says. */
export interface Stated {
  settings: Map<string, Setting>;
  globs: Glob[];
  bases: string[][];
}

export class Unreadable extends Error {}

export function keyOf(name: string, scope: string): string {
  return `${name.toLowerCase()}\0${scope}`;
}

/** What these files say, as if they were one at `path`. */
export async function statedIn(tool: Tool, path: string, files: readonly SourceFile[]): Promise<Stated> {
  const leaves: Leaf[] = [];
  for (const file of files) {
    const own = await leavesOf(file).catch((error: unknown) => {
      throw new Unreadable(messageOf(error).split('\n', 1)[0]);
    });
    for (const leaf of own) leaves.push(leaf);
  }
  const read = leaves.flatMap((leaf) => tool.readings.flatMap((reading) => reading(leaf)));
  return {
    settings: new Map(read.filter((one) => 'name' in one).map((one) => [keyOf(one.name, one.scope), one])),
    globs: read.filter((one) => 'glob' in one),
    bases: tool.bases?.(path, files.length > 0 ? leaves : null) ?? [],
  };
}

/** The settings of the files that one builds on, and of theirs. */
export async function inherited(
  tool: Tool,
  { bases }: Stated,
  side: Side,
  seen = new Set<string>(),
): Promise<Map<string, Setting>> {
  const settings = new Map<string, Setting>();
  for (const places of bases) {
    let file: SourceFile | null = null;
    for (const place of places) file ??= await side(place);
    if (!file || seen.has(file.path)) continue;
    const base = await statedIn(tool, file.path, [file]);
    for (const [key, setting] of [
      ...(await inherited(tool, base, side, seen.add(file.path))),
      ...base.settings,
    ])
      settings.set(key, { ...setting, offsets: [] });
  }
  return settings;
}
