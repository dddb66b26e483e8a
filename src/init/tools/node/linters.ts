import { groupBy } from '../../../collections.js';
import { folderOf } from '../../../files/folders.js';
import { matchGlobs } from '../../../files/globs.js';
import { fromRoot } from '../../../files/join-paths.js';
import { at } from '../../../logs/formats/json.js';
import { FILES_PLACEHOLDER } from '../../../shell/placeholder.js';
import { extensionGlob, extensionOf, isWithin, literalGlob, outermost } from '../paths.js';
import { runningIn } from '../proposal.js';
import type { Survey } from '../survey.js';
import { declarerOf, installationOf } from './installation.js';
import { isUnknownCheck, LINTERS, type Linter } from './known-linters.js';
import { readArguments, type ScriptCall } from './scripts.js';

const GLOB = /[*?{]/;

/** The scripts say which linters run, where and on what. Where they run none, the configuration files do. */
export async function suggestLinters(survey: Survey, calls: readonly ScriptCall[]): Promise<void> {
  for (const linter of LINTERS) {
    const configs = configsOf(survey, linter);
    const off = configs.filter((path) => linter.isOff?.(survey.json(path))).map(folderOf);
    const own = calls.filter((call) => linter.argumentsOf(call));
    const scripted = [...new Set(own.map(({ folder }) => folder))];
    const rivals = LINTERS.filter((other) => other !== linter && other.field === linter.field);

    const unscripted = outermost(configs.map(folderOf)).filter((folder) => {
      const isScripted = scripted.some((other) => isWithin(other, folder) || isWithin(folder, other));
      if (isScripted || declarerOf(survey, folder, linter.package) === undefined) return false;
      const rival = calls.find(
        (call) => call.folder === folder && rivals.some((other) => other.argumentsOf(call)),
      );
      if (rival && !off.includes(folder))
        survey.passOver(
          linter.program,
          `no script of ${fromRoot(folder, 'package.json')} runs it`,
          'Add a script that does, and run init again.',
        );
      return !rival;
    });
    // A package that shares the configuration of a folder around it is linted from there.
    const shared = (folder: string): boolean =>
      !configs.some((path) => folderOf(path) === folder) &&
      survey.proposals.some(
        ({ program, sources }) =>
          program === linter.program && sources.some((path) => isWithin(folder, path)),
      );
    for (const folder of [...scripted, ...unscripted]) {
      if (off.includes(folder) || shared(folder)) continue;
      for (const use of usesOf(
        linter,
        own.filter((call) => call.folder === folder),
      ))
        await propose(survey, linter, folder, use);
    }
  }

  for (const [program, { script, folder }] of new Map(
    calls.filter(isUnknownCheck).map((call) => [call.program, call]),
  ))
    survey.passOver(
      program,
      `the script "${script}" of ${fromRoot(folder, 'package.json')} runs it, and init does not know it`,
      'Add a tool for it to the policy.',
    );
}

function configsOf(survey: Survey, { config, manifestKey }: Linter): string[] {
  const manifests = manifestKey === undefined ? [] : survey.find(/(?:^|\/)package\.json$/);
  return [...survey.find(config), ...manifests.filter((path) => at(survey.json(path), manifestKey!))];
}

/** One way in which the project runs a linter. */
interface Use {
  options: string[][];
  /** Those of each call that has these settings. */
  operands: string[][];
}

/** The scripts that check count before those that fix. With no script, the linter runs bare. */
function usesOf(linter: Linter, calls: readonly ScriptCall[]): Use[] {
  const checking = calls.filter(
    ({ script }) => /lint|check/i.test(script) && !/fix|staged|watch/i.test(script),
  );
  const lists = (checking.length > 0 ? checking : calls).map((call) => linter.argumentsOf(call)!);
  const read = (lists.length > 0 ? lists : [[]]).map((args) => readArguments(args, linter.valued));
  return [...groupBy(read, ({ options }) => keptOf(linter, options).join(' ')).values()].map((alike) => ({
    options: alike.flatMap(({ options }) => options),
    operands: alike.map(({ operands }) => operands),
  }));
}

function keptOf({ kept }: Linter, options: readonly string[][]): string[] {
  return [...new Map(options.map((option) => [option.join(' '), option])).values()]
    .filter(([name]) => kept.test(name!))
    .flat();
}

async function propose(
  survey: Survey,
  linter: Linter,
  folder: string,
  { options, operands }: Use,
): Promise<void> {
  const { program, format } = linter;
  const proposal = { program, label: folder, folder };

  const installation = installationOf(survey, folder, linter.package);
  if ('fix' in installation) {
    const sources = survey.find(linter.field === 'styles' ? /\.(?:s?css|less)$/ : /\.[cm]?[jt]sx?$/, folder);
    return void survey.proposals.push({ ...proposal, sources, tool: installation });
  }
  const {
    linted,
    harmless = [],
    options: needed = [],
    env,
  } = await linter.setUp(survey, folder, options, installation);
  const run = survey.line([
    ...installation.launcher,
    program,
    ...linter.command,
    ...needed,
    ...keptOf(linter, options),
  ]);
  if (run === null) return;

  const places = operands.flatMap((words) => {
    const found = words.map((word) => fromRoot(folder, word)).filter((place) => isPlace(survey, place));
    return found.length > 0 ? found : [folder];
  });
  const scope = outermost(places);
  const globsFor = (types: string[]): string[] =>
    scope.map((place) => globOf(survey, place, [...new Set(types)]));
  const files = globsFor([...harmless, ...linted]);
  survey.proposals.push({
    ...proposal,
    sources: survey.files.filter(matchGlobs(globsFor(linted))),
    tool: {
      run: `${run} ${FILES_PLACEHOLDER}`,
      ...(env && { env }),
      format,
      ...runningIn(folder),
      files,
    },
  });
}

function isPlace(survey: Survey, place: string): boolean {
  return GLOB.test(place) || survey.files.some((path) => isWithin(place, path));
}

/** A script's folder, file or glob as a glob of the policy, in which only a slash anchors. */
function globOf(survey: Survey, place: string, types: readonly string[]): string {
  const anchored = (glob: string): string => (glob.includes('/') ? glob : `/${glob}`);
  if (!GLOB.test(place))
    return survey.files.includes(place) ? anchored(literalGlob(place)) : extensionGlob(place, types);
  const namesTypes = !/^\*?$/.test(extensionOf(place));
  return namesTypes
    ? anchored(place)
    : `${place.replace(/(?:\/?\*+(?:\.\*)?)+$/, '')}/**/${extensionGlob('', types)}`;
}
