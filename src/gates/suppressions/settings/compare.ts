import { groupBy } from '../../../collections.js';
import { matchGlobs } from '../../../files/globs.js';
import { plural, truncate } from '../../../text/words.js';
import type { Glob, Setting } from './setting.js';
import { keyOf } from './side.js';

/** One way in which a settings file asks for less than it did. */
export interface Step {
  /** The setting or the glob. */
  name: string;
  /** A sentence without its full stop. */
  what: string;
  /** Where the file says so now: see `Leaf`. Empty when something was taken out. */
  offsets: number[];
  /** Where the earlier file said what was taken out. */
  formerOffset?: number | undefined;
}

type Settings = ReadonlyMap<string, Setting>;

/** Compares the settings with these keys. `isKept` says whether one that is gone lives on elsewhere. */
export function lowered(
  keys: Iterable<string>,
  before: Settings,
  after: Settings,
  isKept: (setting: Setting) => boolean,
): Step[] {
  return [...keys].flatMap((key): Step[] => {
    const [old, own] = [before.get(key), after.get(key)];
    const setting = own ?? old!;
    const [was, now] = [deciding(before, setting), deciding(after, setting)];
    if (!((now?.level ?? setting.unset) < (was?.level ?? setting.unset)) || (!own && isKept(setting)))
      return [];
    const { name, value, scope } = setting;
    const offsets = own?.offsets ?? [];
    const subject = `${name}${scope && ` for ${truncate(scope, 100)}`}`;
    const what =
      offsets.length === 0
        ? `Removes ${value === '' ? subject.replace(' in ', ' from ') : subject}${was?.value && was.value !== name ? `, which was ${was.value}` : ''}`
        : value === '' || value === name
          ? `Adds ${subject.replace(' in ', ' to ')}`
          : `Sets ${subject} to ${value}${was?.name === name ? `, ${setting.level < 0 ? 'up' : 'down'} from ${was.value}` : ''}`;
    return [{ name, what, offsets, formerOffset: old?.offsets[0] }];
  });
}

/** The setting itself, or else the nearest wider one. */
function deciding(settings: Settings, { name, parents, scope }: Setting): Setting | undefined {
  return [name, ...parents].flatMap(
    (one) => settings.get(keyOf(one, scope)) ?? settings.get(keyOf(one, '')) ?? [],
  )[0];
}

/** Whether a setting's `heirs` miss a file that it reached. A scope that is computed may hold any. */
export function isNarrowed({ scope }: Setting, heirs: readonly Setting[], paths: readonly string[]): boolean {
  if (heirs.some((heir) => !/[*/]/.test(heir.scope) || /[ $]/.test(heir.scope))) return false;
  // A scope has lost any leading stars.
  const isHeld = matchGlobs(heirs.map((heir) => `**/${heir.scope}`));
  return !paths.filter(matchGlobs([scope || '**'])).every(isHeld);
}

/** The paths that these globs leave in a tool's view. */
export function watched(globs: readonly Glob[], paths: readonly string[]): string[] {
  const lists = [...listsOf(globs).values()];
  return paths.filter((path) => !lists.some((excluding) => excluding(path)));
}

/** Globs are compared by the files they hold, so that one for build output, or one that is reworded, loses none. */
export function unwatched(before: readonly Glob[], after: readonly Glob[], paths: readonly string[]): Step[] {
  const [earlier, present] = [listsOf(before), listsOf(after)];
  const lost = paths.flatMap((path) =>
    [...present].flatMap(([list, excluding]) => {
      const glob = excluding(path);
      return glob && !earlier.get(list)?.(path) ? [{ path, glob }] : [];
    }),
  );
  return [...groupBy(lost, ({ glob }) => glob)].map(([{ value, selects, offsets }, files]) => {
    const which =
      files.length === 1 ? files[0]!.path : `${plural(files.length, 'file')}, such as ${files[0]!.path}`;
    return selects
      ? { name: 'include', what: `No longer includes ${which}`, offsets }
      : { name: value, what: `Ignores ${which}${value === which ? '' : ` (${value})`}`, offsets };
  });
}

/** For each list, the glob that keeps a file out. For a file that none selects, that is the first. */
function listsOf(globs: readonly Glob[]): Map<string, (path: string) => Glob | undefined> {
  return new Map(
    [...groupBy(globs, ({ list }) => list)].map(([list, own]) => {
      const tests = own.map(({ glob }) => matchGlobs([glob]));
      return [
        list,
        (path) => {
          const last = own.findLast((_glob, index) => tests[index]!(path));
          return last ? (last.admits ? undefined : last) : own.find(({ selects }) => selects);
        },
      ];
    }),
  );
}
