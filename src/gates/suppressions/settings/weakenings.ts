import { posix } from 'node:path';
import { once } from '../../../collections.js';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { plural } from '../../../text/words.js';
import { isNarrowed, lowered, unwatched, watched, type Step } from './compare.js';
import { readEdit, successions, type Edit, type SettingsChange } from './edits.js';
import { explain, type Weakening } from './explain.js';
import { toolOf } from './files.js';
import type { Glob, Setting } from './setting.js';
import { inherited, Unreadable, type Stated } from './side.js';

export interface Comparison {
  weakenings: Weakening[];
  /** By path, why a file could not be compared. */
  unread: Map<string, string>;
}

/** The ways in which a change turns its tools' own settings down. */
export async function findWeakenings(change: SettingsChange): Promise<Comparison> {
  const unread = new Map<string, string>();
  const attempt = <T>(path: string, work: Promise<T>): Promise<T | null> =>
    work.catch((error: unknown) => {
      if (!(error instanceof Unreadable)) throw error;
      unread.set(path, error.message);
      return null;
    });
  const edits: Edit[] = [];
  for (const [path, former] of await successions(change)) {
    const edit = await attempt(path, readEdit(path, former, change));
    if (edit) edits.push(edit);
  }
  const weakenings: Weakening[] = [];
  for (const edit of edits)
    weakenings.push(...((await attempt(edit.path, weigh(edit, edits, change))) ?? []));
  return { weakenings, unread };
}

async function weigh(edit: Edit, edits: readonly Edit[], change: SettingsChange): Promise<Weakening[]> {
  const { path, tool, file, former, was, now } = edit;
  const gist = ({ settings, globs, bases }: Stated): string =>
    JSON.stringify([[...settings], globs, bases], (key, value: unknown) =>
      key === 'offsets' || key === 'block' ? undefined : value,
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
  const own = [...now.settings.values()];
  const inView = once(() => watched(now.globs, sources));
  const isKept = (gone: Setting): boolean => {
    const standsIn = (other: Setting): boolean =>
      gone.isPreset && other.name !== gone.name
        ? other.isPreset === true && !(other.level < gone.level)
        : other.name === gone.name && other.level >= gone.level;
    const heirs = elsewhere.map(([, other]) => other).filter(standsIn);
    if (!tool.scopesAreGlobs || heirs.some((heir) => !own.includes(heir))) return heirs.length > 0;
    const here = [...heirs, ...own.filter((other) => other.name === gone.name && standsIn(other))];
    return here.length > 0 && !isNarrowed(gone, here, inView());
  };
  // A new file, or a block of new rules, narrows nothing by naming the files that it is for.
  const known = new Set([...was.settings.values()].map(({ name }) => name));
  const narrows = ({ selects, block }: Glob): boolean => {
    const beside = own.filter(({ offsets }) => offsets.slice(0, -1).includes(block!));
    if (beside.length > 0 && beside.every(({ name }) => !known.has(name))) return false;
    return former.length > 0 || (!selects && !tool.bases);
  };
  const steps: Step[] = [
    ...lowered(
      keys,
      new Map([...fromBefore, ...was.settings]),
      new Map([...fromAfter, ...now.settings]),
      isKept,
    ),
    ...unwatched(was.globs, now.globs.filter(narrows), sources),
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
