import { folderOf } from '../../../files/folders.js';
import { fromRoot } from '../../../files/join-paths.js';
import { EXAMPLE } from '../../../tools/sources.js';
import type { Survey } from '../survey.js';
import { generatesTypes } from './generators.js';
import { declarerOf, packageAround } from './installation.js';
import { readArguments, type ScriptCall } from './scripts.js';
import { configAt } from './tsconfigs.js';

/** Each type checker, and the package that it comes in. */
export const CHECKERS: Readonly<Record<string, string>> = {
  tsc: 'typescript',
  tsgo: '@typescript/native-preview',
  'vue-tsc': 'vue-tsc',
  'svelte-check': 'svelte-check',
};

/** A type check that the project has or could have. */
export interface Wanted {
  program: string;
  /** Where it runs. */
  folder: string;
  config: string;
  /** A script runs it as a check, so it is set up whatever else covers its files. */
  scripted: boolean;
  /** The flags with which the project itself runs it in build mode, if it does. */
  build: string[] | undefined;
  options: string[];
  /** The commands that generate types for it. */
  preparation: string[][];
}

const VALUED =
  /^(?:-[ptm]|--(?:project|target|module|moduleResolution|lib|jsx|types|outDir|outFile|rootDir|declarationDir|tsBuildInfoFile|tsconfig|workspace|config|output|threshold|ignore|compiler-warnings|diagnostic-sources))$/i;
const BUILD_MODE = /^(?:-b|--build)$/;
const NO_CHECK = /^(?:-[wv]|--(?:watch|version|init|clean|noCheck|showConfig))$/i;
// What is left decides the findings, and is taken from the script.
const OUTPUT_OR_MODE =
  /^(?:-[pbfd]$|--(?:project|build|force|verbose|noEmit|emitDecl|declaration|out|pretty|incremental|tsBuildInfo|threshold|fail-on|color|no-color|list|diagnostics|extendedDiag))/i;

/**
 * Those that scripts run; then, for packages with no such script, each tsconfig.json: first those with references,
 * then the innermost packages', so that a workspace's base configuration comes after the packages that share it.
 */
export function wantedChecks(survey: Survey, calls: readonly ScriptCall[]): Wanted[] {
  const run = calls.filter(({ program }) => Object.hasOwn(CHECKERS, program)).flatMap(wantedBy);
  const scripted = run.filter(
    (one) => one.scripted && (one.program === 'svelte-check' || survey.json(one.config) !== undefined),
  );
  const packageOf = (path: string): string => packageAround(survey, folderOf(path));
  const rank = (path: string): number =>
    /"references"/.test(survey.text(path)) ? -Infinity : -packageOf(path).length;
  const configs = survey
    .find(/(?:^|\/)tsconfig\.json$/)
    .filter((path) => !EXAMPLE.test(path) && !scripted.some(({ folder }) => folder === packageOf(path)))
    .map((path) => ({ path, rank: rank(path) }))
    .sort((a, b) => a.rank - b.rank || 0);

  const others = configs.map(({ path: config }): Wanted => {
    const folder = folderOf(config);
    const built = run.find((one) => one.config === config);
    const uses = (extension: RegExp, checker: string): string | undefined =>
      declarerOf(survey, folder, checker) !== undefined && survey.find(extension, folder).length > 0
        ? checker
        : undefined;
    const program = uses(/\.vue$/, 'vue-tsc') ?? uses(/\.svelte$/, 'svelte-check') ?? built?.program ?? 'tsc';
    const options = program === 'svelte-check' ? ['--tsconfig', 'tsconfig.json'] : [];
    return {
      program,
      folder,
      config,
      scripted: false,
      build: built?.build,
      options,
      preparation: [],
    };
  });
  return [...scripted, ...others];
}

function wantedBy({ program, folder, args, script, earlier }: ScriptCall): Wanted[] {
  const { options, operands } = readArguments(args, VALUED);
  const named = (name: RegExp): string[] | undefined => options.find(([one]) => name.test(one!));
  const builds = named(BUILD_MODE) !== undefined;
  // Outside build mode, an operand is a source file, which no tsconfig governs.
  if (named(NO_CHECK) || (operands.length > 0 && !builds)) return [];
  const noEmit = named(/^--noEmit$/i);
  const workspace = named(/^--workspace$/)?.[1] ?? '';
  const projects = operands.length > 0 ? operands : [named(/^(?:-p|--project|--tsconfig)$/)?.[1] ?? '.'];
  return projects.map((project) => ({
    program,
    folder,
    config: configAt(fromRoot(folder, workspace), project),
    scripted:
      (/type|check|tsc|lint/i.test(script) && !/build|gen|emit/i.test(script)) || noEmit !== undefined,
    build: builds ? (noEmit ?? []) : undefined,
    options: options.filter(([name]) => !OUTPUT_OR_MODE.test(name!)).flat(),
    preparation: earlier
      .filter((call) => generatesTypes(`${call.program} ${call.args[0]}`))
      .map((call) => [call.program, ...call.args]),
  }));
}
