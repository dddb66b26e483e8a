import { posix } from 'node:path';

/** The values that each property may have, by its name in lower case. */
export type Properties = ReadonlyMap<string, readonly string[]>;

const UNKNOWN = '\0';
const MAX_DEPTH = 8;
const MAX_READINGS = 32;
const MAX_LENGTH = 4000;

/**
 * The paths and globs, from the root, that a value may stand for when it is read in `folder`. Where only the end of a
 * path is known, it starts with `**`.
 */
export function pathsIn(value: string, folder: string, properties: Properties): string[] {
  if (!/[$*\\/]|\.[a-z]/i.test(value)) return [];
  // Old projects list every source, each as one plain word.
  const words = /^[\w.\\/-]+$/.test(value)
    ? [value]
    : readings(value, properties, []).flatMap((text) => [
        ...withoutExpressions(text).split(';'),
        // A command line, or the arguments of a function.
        ...text.split(/[\s;,'"`()]+/).map((word) => (text.includes('$([') ? `${UNKNOWN}${word}` : word)),
      ]);
  return [...new Set(words.flatMap((word) => asPath(word.trim(), folder) ?? []))];
}

/** Conditions are not evaluated, so a property that is set twice gives two readings. */
function readings(text: string, properties: Properties, within: readonly string[]): string[] {
  const use = /\$\(([\w-]+)\)/.exec(text);
  if (!use || text.length > MAX_LENGTH) return [text];
  const name = use[1]!.toLowerCase();
  const mayExpand = within.length < MAX_DEPTH && !within.includes(name);
  const values = mayExpand
    ? properties.get(name)?.flatMap((value) => readings(value, properties, [...within, name]))
    : undefined;
  const rests = readings(text.slice(use.index + use[0].length), properties, within);
  const choices = values && values.length * rests.length <= MAX_READINGS ? values : [UNKNOWN];
  return choices.flatMap((choice) => rests.map((rest) => text.slice(0, use.index) + choice + rest));
}

/** Marks each function call, item list and metadata as unknown. */
function withoutExpressions(text: string): string {
  return text.replace(/[$@%]\([^;]*\)/g, UNKNOWN);
}

function asPath(word: string, folder: string): string | undefined {
  const path = word.replaceAll('\\', '/').replace(/%20/g, ' ');
  const lastUnknown = path.lastIndexOf(UNKNOWN);
  if (/^(?:[\w-][\w.-]*\/)*\w[\w.-]*$/.test(path)) return folder ? `${folder}/${path}` : path;
  if (lastUnknown === -1) return posix.resolve(`/${folder}`, path).slice(1) || undefined;
  const end = posix.join('/', path.slice(lastUnknown + 1));
  // With no part of a name left, it is the SDK's own business, such as `$(OutDir)**`.
  return /\w/.test(end) ? `**${end}` : undefined;
}
