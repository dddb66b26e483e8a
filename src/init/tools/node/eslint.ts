import { parse } from 'jsonc-parser';
import { folderOf, foldersAbove } from '../../../files/folders.js';
import { at, listAt } from '../../../logs/formats/json.js';
import { FILES_PLACEHOLDER } from '../../../shell/placeholder.js';
import { extensionOf, relativeTo } from '../paths.js';
import type { Survey } from '../survey.js';
import type { Installation } from './installation.js';

export const SCRIPT_TYPES = 'js jsx mjs cjs ts tsx mts cts vue svelte astro'.split(' ');
// Asked about even where the project has no such file yet.
const KNOWN_TYPES = [...SCRIPT_TYPES, ...'json jsonc json5 md mdx css html yaml yml toml graphql'.split(' ')];

// Runs in the project, whose ESLint alone knows what shared configurations add.
const PROBE = String.raw`
const { isFlat, config, paths } = JSON.parse(require('fs').readFileSync(process.argv[2], 'utf8'));
const load = require('module').createRequire(require('path').resolve('probe.js'));
const major = parseInt(load('eslint/package.json').version);
const flat = isFlat || major > 9;
let inner = {};
try { inner = load('eslint/use-at-your-own-risk'); } catch {}
const ESLint = (flat ? inner.FlatESLint : inner.LegacyESLint) ?? load('eslint').ESLint;
const eslint = new ESLint(config ? { overrideConfigFile: config } : {});
const settings = async (path) => JSON.stringify(await eslint.calculateConfigForFile(path));
// An old-style configuration lints whatever it is given, so a type counts if it has settings or a parser of its own.
const isSetUp = async (path, type) => {
  if (flat || /^(?:[cm]?js|jsx)$/.test(type)) return true;
  const { parser, parserOptions } = await eslint.calculateConfigForFile(path);
  const parsers = JSON.stringify([parser, parserOptions?.parser]).replaceAll(process.cwd(), '');
  if (/^[cm]?tsx?$/.test(type) ? /typescript-eslint/.test(parsers) : parsers.includes(type + '-eslint-parser')) return true;
  return (await settings(path)) !== (await settings(path + '.unknown'));
};
(async () => {
  const types = new Set();
  for (const path of paths) {
    const type = path.slice(path.lastIndexOf('.') + 1);
    // A file outside every configuration makes it throw.
    if (!types.has(type) && !(await eslint.isPathIgnored(path).catch(() => true)) && (await isSetUp(path, type))) types.add(type);
  }
  console.log('\n' + JSON.stringify({ types: [...types], flat, major }));
})();
`;

export interface LinterSetUp {
  /** The file types that it has rules for. */
  linted: string[];
  /** More types to hand it, which it passes over until it has rules for them. */
  harmless?: string[];
  options?: string[];
  env?: Record<string, string>;
}

/** Asks the project's ESLint. One that cannot answer will fail its trial too, which says why. */
export async function askEslint(
  survey: Survey,
  folder: string,
  options: readonly string[][],
  { launcher, node }: Installation,
): Promise<LinterSetUp> {
  const valueOf = (name: RegExp): string | undefined => options.find(([one]) => name.test(one!))?.[1];
  const config = valueOf(/^(?:-c|--config)$/);
  const above = foldersAbove(`${folder}/`);
  const isFlat =
    config === undefined
      ? survey.find(/(?:^|\/)eslint\.config\.[cm]?[jt]s$/).some((path) => above.includes(folderOf(path)))
      : !/eslintrc|\.(?:json|ya?ml)$/.test(config);

  const present = survey.find(/[^/]\.\w{1,12}$/, folder).map((path) => relativeTo(folder, path));
  const beside = folderOf(present.findLast((path) => SCRIPT_TYPES.includes(extensionOf(path))) ?? '') || '.';
  const paths = [...KNOWN_TYPES.map((type) => `${beside}/file.${type}`), ...present];
  const answer = await survey.ask(folder, `${node.join(' ')} ${FILES_PLACEHOLDER}`, {
    'probe.cjs': PROBE,
    'question.json': JSON.stringify({ isFlat, config, paths }),
  });
  const named = options.flatMap(([name, value]) => (name === '--ext' ? (value?.match(/\w+/g) ?? []) : []));
  const told: unknown = parse(answer?.trimEnd().split('\n').at(-1) ?? '');
  const found = listAt(told, 'types').map(String);
  const flat = isFlat || at(told, 'flat') === true;

  // Otherwise fixing a suppressed finding makes ESLint fail.
  const lenient = '--pass-on-unpruned-suppressions';
  const hasSuppressions =
    valueOf(/^--suppressions-location$/) !== undefined || present.includes('eslint-suppressions.json');
  const help = hasSuppressions ? await survey.ask(folder, [...launcher, 'eslint --help'].join(' ')) : null;
  return {
    linted: [...(found.length > 0 ? found : ['js', 'jsx', 'mjs', 'cjs']), ...named],
    harmless: flat ? SCRIPT_TYPES : [],
    options: help?.includes(lenient) ? [lenient] : [],
    // ESLint 9 reads an old-style configuration only when told to, as `next lint` does.
    ...(!flat && at(told, 'major') === 9 && { env: { ESLINT_USE_FLAT_CONFIG: 'false' } }),
  };
}
