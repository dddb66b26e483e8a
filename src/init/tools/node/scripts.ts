import { posix } from 'node:path';
import { folderOf } from '../../../files/folders.js';
import { fromRoot } from '../../../files/join-paths.js';
import { at, textAt } from '../../../logs/formats/json.js';
import type { Survey } from '../survey.js';

/** One program that a command line starts. */
export interface Call {
  folder: string;
  program: string;
  args: string[];
}

export interface ScriptCall extends Call {
  script: string;
  /** What the script runs before it. */
  earlier: Call[];
}

const TOKEN = /[;&|()]+|\d?[<>]+&?\s*[^\s;&|]+|(?:"[^"]*"|'[^']*'|[^\s;&|()<>"'])+/g;
const PACKAGE_MANAGER = /^(?:npm|pnpm|yarn|bun)$/;
// These start the program that follows their own options.
const LAUNCHER = /^(?:npx|bunx|pnpx|exec|dlx|run|run-script|cross-env|env|dotenv|node|time)$/;
// With these, a package manager works in other packages, whose own scripts are read anyway.
const ELSEWHERE = /^(?:-[rFCw]|-ws|--(?:recursive|filter|workspaces?|prefix|dir|cwd))(?:=|$)/;
const SIDE_BY_SIDE = /^(?:concurrently|conc)$/;

/** Every call in the scripts of every package, the shallowest package first. */
export function scriptCalls(survey: Survey): ScriptCall[] {
  return survey.find(/(?:^|\/)package\.json$/).flatMap((manifest) =>
    Object.entries(Object(at(survey.json(manifest), 'scripts')) as object).flatMap(([script, line]) =>
      callsIn(survey, folderOf(manifest), String(line), [script]).map((call, index, all) => ({
        ...call,
        script,
        earlier: all.slice(0, index),
      })),
    ),
  );
}

/** What a command line starts, also through the scripts of the folder's package. */
export function callsIn(survey: Survey, start: string, line: string, inside: readonly string[] = []): Call[] {
  let folder = start;
  return commandsIn(line).flatMap((words): Call[] => {
    const { program, args, managed } = unwrap(words);
    if (program === 'cd') folder = fromRoot(folder, args[0] ?? '');
    if (SIDE_BY_SIDE.test(program)) return args.flatMap((arg) => callsIn(survey, folder, arg, inside));
    const script = managed && textAt(survey.json(fromRoot(folder, 'package.json')), 'scripts', program);
    if (!script || inside.includes(program))
      return program === 'cd' || folder.includes('$') ? [] : [{ folder, program, args }];
    const calls = callsIn(survey, folder, script, [...inside, program]);
    calls.at(-1)?.args.push(...args.filter((arg) => arg !== '--'));
    return calls;
  });
}

function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const token of line.match(TOKEN) ?? []) {
    if (/^[;&|()]/.test(token)) commands.push([]);
    else if (!/^\d?[<>]/.test(token)) commands.at(-1)!.push(token.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  }
  return commands.filter((words) => words.length > 0);
}

/** `managed` tells that a package manager starts it, so that it may be a script. */
function unwrap(words: readonly string[]): Omit<Call, 'folder'> & { managed: boolean } {
  const start = words.findIndex(
    (word) => !/^-|^\w+=/.test(word) && !LAUNCHER.test(word) && !PACKAGE_MANAGER.test(word),
  );
  const before = words.slice(0, start);
  const managed = before.some((word) => PACKAGE_MANAGER.test(word));
  if (start < 0 || (managed && before.some((word) => ELSEWHERE.test(word))))
    return { program: '', args: [], managed };
  const name = posix.basename(words[start]!.replaceAll('\\', '/')).replace(/\.(?:[cm]?js|cmd|bat|exe)$/, '');
  return {
    program: managed ? words[start]! : name.replace(/^(mvn|gradle)w$/, '$1'),
    args: words.slice(start + 1),
    managed,
  };
}

/**
 * Splits arguments into options, each with its value, and the rest. `valued` matches the options that take a value
 * as a word of its own.
 */
export function readArguments(
  args: readonly string[],
  valued: RegExp,
): { options: string[][]; operands: string[] } {
  const options: string[][] = [];
  const operands: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const arg = args[index]!;
    const [, name, value] = /^(--[\w-]+)=(.*)/.exec(arg) ?? [];
    if (!arg.startsWith('-')) operands.push(arg);
    else if (name !== undefined && valued.test(name)) options.push([name, value!]);
    else if (valued.test(arg) || /^(?:true|false)$/.test(args[index + 1] ?? ''))
      options.push(args.slice(index, ++index + 1));
    else options.push([arg]);
  }
  return { options, operands };
}
