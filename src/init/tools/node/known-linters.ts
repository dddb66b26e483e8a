import { at } from '../../../logs/formats/json.js';
import type { Survey } from '../survey.js';
import { askEslint, SCRIPT_TYPES, type LinterSetUp } from './eslint.js';
import type { Installation } from './installation.js';
import type { Call } from './scripts.js';

export interface Linter {
  program: string;
  package: string;
  /** What it lints. A linter that the scripts run displaces the others of its field. */
  field: 'scripts' | 'styles';
  /** Its configuration files, and its key in a package.json. */
  config: RegExp;
  manifestKey?: string;
  /** Whether that file turns linting off. */
  isOff?(config: unknown): boolean;
  /** The arguments with which the call runs it; null for a call that does not. */
  argumentsOf(call: Call): string[] | null;
  /** Its options that take a value, and those that decide what it finds, which are taken from the script. */
  valued: RegExp;
  kept: RegExp;
  /** Its arguments for output that Pawl reads, with no cap. */
  command: string[];
  format: string;
  setUp(
    survey: Survey,
    folder: string,
    options: string[][],
    installation: Installation,
  ): Promise<LinterSetUp>;
}

const direct =
  (name: string) =>
  ({ program, args }: Call): string[] | null =>
    program === name ? args : null;
const linting = (linted: string[]) => (): Promise<LinterSetUp> => Promise.resolve({ linted });

export const LINTERS: readonly Linter[] = [
  {
    program: 'eslint',
    package: 'eslint',
    field: 'scripts',
    config: /(?:^|\/)(?:eslint\.config\.[cm]?[jt]s|\.eslintrc(?:\.(?:c?js|json|ya?ml))?)$/,
    manifestKey: 'eslintConfig',
    argumentsOf: (call) =>
      /^(?:next|ng|expo|vue-cli-service)$/.test(call.program) && call.args[0] === 'lint'
        ? []
        : direct('eslint')(call),
    valued:
      /^(?:-[cfo]|--(?:config|ext|format|output-file|cache-location|max-warnings|rule|rulesdir|plugin|parser|parser-options|global|env|flag|ignore-pat(?:h|tern)|resolve-plugins-relative-to|suppressions-location))$/,
    kept: /^(?:-c$|--(?:config|rule|plugin|parser|global|env|flag|ignore-|resolve-|suppressions-|report-unused|no-(?:eslintrc|config|ignore|inline)))/,
    command: ['--format', 'json'],
    format: 'eslint',
    setUp: askEslint,
  },
  {
    program: 'biome',
    package: '@biomejs/biome',
    field: 'scripts',
    config: /(?:^|\/)\.?biome\.jsonc?$/,
    isOff: (config) => at(config, 'linter', 'enabled') === false,
    argumentsOf: ({ program, args: [verb = '', ...rest] }) =>
      program === 'biome' && /^(?:lint|check|ci)$/.test(verb) ? rest : null,
    valued: /^--(?:config-path|only|skip|reporter|since|max-diagnostics|diagnostic-level)$/,
    kept: /^--(?:config-path|only|skip)$/,
    command: [
      'lint',
      '--reporter=json',
      '--max-diagnostics=none',
      '--no-errors-on-unmatched',
      '--files-ignore-unknown=true',
    ],
    format: 'biome',
    setUp: linting([...SCRIPT_TYPES, 'json', 'jsonc', 'css', 'graphql', 'gql', 'html']),
  },
  {
    program: 'oxlint',
    package: 'oxlint',
    field: 'scripts',
    config: /(?:^|\/)(?:\.oxlintrc\.jsonc?|oxlint\.config\.m?ts)$/,
    argumentsOf: direct('oxlint'),
    valued:
      /^(?:-[cfAWD]|--(?:config|tsconfig|allow|warn|deny|format|max-warnings|threads|ignore-pat(?:h|tern)))$/,
    kept: /^(?:-[cAWD]|--(?:config|tsconfig|allow|warn|deny|ignore-.*|[\w-]+-plugin|disable-.*|type-.*|report-unused.*))$/,
    command: ['--format', 'json'],
    format: 'oxlint',
    async setUp(survey, folder, _options, { launcher }) {
      // Otherwise it fails when all the files it is given are ignored. Older versions lack both.
      const lenient = '--no-error-on-unmatched-pattern';
      const help = await survey.ask(folder, [...launcher, 'oxlint --help'].join(' '));
      return { linted: SCRIPT_TYPES, options: help?.includes(lenient) ? [lenient] : [] };
    },
  },
  {
    program: 'stylelint',
    package: 'stylelint',
    field: 'styles',
    config: /(?:^|\/)(?:stylelint\.config\.[cm]?[jt]s|\.stylelintrc(?:\.\w+)?)$/,
    manifestKey: 'stylelint',
    argumentsOf: direct('stylelint'),
    valued:
      /^(?:-[cfio]|--(?:config|config-basedir|custom-syntax|formatter|cache-location|max-warnings|ignore-pat(?:h|tern)))$/,
    kept: /^(?:-[ci]$|--(?:config|custom-syntax|ignore-pat|report-))/,
    command: ['--formatter', 'json', '--allow-empty-input'],
    format: 'stylelint',
    setUp: linting(['css']),
  },
];

/** Checks whose output, or whose way of taking files, `init` does not know. */
export function isUnknownCheck({ program, args }: Call): boolean {
  return (
    /^(?:xo|standard|ts-standard|tslint|jshint|rslint|flow|ember-template-lint)$/.test(program) ||
    /^(?:astro check|deno (?:lint|check))$/.test(`${program} ${args[0]}`)
  );
}
