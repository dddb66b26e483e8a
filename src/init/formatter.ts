import { at } from '../logs/formats/json.js';
import { declarerOf, installationOf } from './tools/node/installation.js';
import { scriptCalls } from './tools/node/scripts.js';
import type { Survey } from './tools/survey.js';

const PRETTIER = {
  package: 'prettier',
  check: ['prettier', '--check', '--ignore-unknown'],
  write: ['prettier', '--write', '--ignore-unknown'],
};
const BIOME = {
  package: '@biomejs/biome',
  check: ['biome', 'format', '--no-errors-on-unmatched'],
  write: ['biome', 'format', '--no-errors-on-unmatched', '--write'],
};

/** Has the root package's formatters check or lay out files. True if it has some, and all are content. */
export async function runFormatters(
  survey: Survey,
  mode: 'check' | 'write',
  files: readonly string[],
): Promise<boolean> {
  const paths = files.filter((path) => /\.(?:jsonc?|ya?ml|[cm]?js)$/.test(path));
  const answers: (string | null)[] = [];
  for (const formatter of paths.length > 0 ? formattersOf(survey) : []) {
    const installation = installationOf(survey, '', formatter.package);
    const line =
      'fix' in installation ? null : survey.line([...installation.launcher, ...formatter[mode], ...paths]);
    if (line !== null) answers.push(await survey.ask('', line));
  }
  return answers.length > 0 && !answers.includes(null);
}

function formattersOf(survey: Survey): (typeof PRETTIER)[] {
  const calls = scriptCalls(survey).filter(({ folder }) => folder === '');
  const hasBiome = survey.find(/^\.?biome\.jsonc?$/).length > 0;
  const usesPrettier =
    calls.some(({ program }) => program === 'prettier') ||
    survey.find(/^(?:\.prettierrc|prettier\.config\.)/).length > 0 ||
    at(survey.json('package.json'), 'prettier') !== undefined ||
    (!hasBiome && declarerOf(survey, '', 'prettier') !== undefined);
  // Beside Prettier, Biome may be there only to lint.
  const usesBiome =
    calls.some(({ program, args }) => program === 'biome' && /^(?:format|check|ci)$/.test(args[0] ?? '')) ||
    (hasBiome && !usesPrettier);
  return [...(usesPrettier ? [PRETTIER] : []), ...(usesBiome ? [BIOME] : [])];
}
