import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../../../../files/folders.js';
import {
  globs,
  graded,
  listed,
  OFF,
  ON,
  scale,
  SEVERITY,
  SEVERITY_UNKNOWN,
  SWITCH_UNKNOWN,
  type Reading,
  type Tool,
} from '../setting.js';

const SCRIPTS = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;
const option = (names: string): RegExp => new RegExp(String.raw`^\w*[cC]ompilerOptions (?<name>${names})$`);

export const typescript: Tool = {
  sources: /\.[cm]?tsx?$|\.(?:vue|svelte)$/,
  needsSettings: true,
  readings: [
    graded(option('strict|strictTemplates'), ON, SWITCH_UNKNOWN),
    graded(
      option(
        String.raw`strict(?!Templates)\w+|noImplicit(?:Any|This)|alwaysStrict|useUnknownInCatchVariables`,
      ),
      ON,
      SWITCH_UNKNOWN,
      () => ['strict'],
    ),
    graded(
      option(
        String.raw`noUnused\w+|noUnchecked\w+|noImplicit(?:Returns|Override)|noFallthroughCasesInSwitch|noPropertyAccessFromIndexSignature|exactOptionalPropertyTypes|checkJs`,
      ),
      ON,
      0,
    ),
    graded(option(String.raw`noCheck|noStrictGenericChecks|suppress\w+Errors`), OFF, 1),
    graded(option('allowUnreachableCode|allowUnusedLabels|skipLibCheck'), OFF, 0),
    globs(/^(?:include|files)$/, 'include', 'top'),
    globs(/^exclude$/, 'exclude', 'top'),
  ],
  bases: (path, leaves) =>
    (leaves ?? [])
      .filter((leaf) => leaf.path === 'extends')
      .map(({ value }) =>
        (value.startsWith('.')
          ? [folderOf(path)]
          : foldersAbove(path).map((folder) => posix.join(folder, 'node_modules'))
        )
          .map((folder) => posix.join(folder, value))
          .flatMap((base) => (base.endsWith('.json') ? [base] : [`${base}.json`, `${base}/tsconfig.json`])),
      ),
};

const PRESET = /(?:^|[.:/'"-])(?:(all|strict)|recommended|standard|stylistic|airbnb)(?![a-z])/;

/** What a configuration builds on. Only a name tells whether it turns rules on: Prettier's turns them off. */
const preset: Reading = ({ path, value, scope, offsets }) => {
  if (!/^$|(?:^| )(?:extends|rules)$/.test(path) || !/\w/.test(value)) return [];
  const known = PRESET.exec(value);
  const other = value.endsWith('.configs.base') ? 0 : value.includes('.configs.disable') ? -1 : NaN;
  const level = known ? (known[1] ? 2 : 1) : other;
  return [{ name: value, value, level, unset: 0, parents: [], scope, offsets, isPreset: true }];
};

/** The most that a rule such as `max-lines` allows. Its default is the tool's secret. */
const limit: Reading = ({ path, value, isFirst, scope, offsets }) => {
  const [, rule, key] =
    /(?:^| )rules (\S*(?:\bmax-[\w-]+|complexity))( max(?:imum)?| code)?$/.exec(path) ?? [];
  if (!rule || (isFirst && !key) || !/^\d+$/.test(value)) return [];
  return [{ name: `${rule} limit`, value, level: -Number(value), unset: NaN, parents: [], scope, offsets }];
};

/** Of `isCi ? 'error' : 'off'`, the lower. */
function laxestSeverity(value: string): number {
  const branches = /\?\s*['"]?(\w+)['"]?\s*:\s*['"]?(\w+)['"]?$/.exec(value)?.slice(1) ?? [value];
  return Math.min(...branches.map(SEVERITY));
}

const ignores = globs(/(?:^| )ignores$/, 'exclude', 'top');

export const eslint: Tool = {
  sources: SCRIPTS,
  needsSettings: true,
  scopesAreGlobs: true,
  readings: [
    preset,
    limit,
    graded(/(?:^| )rules (?<name>\S+)$/, laxestSeverity, SEVERITY_UNKNOWN),
    (leaf) => ignores(leaf).map((glob) => ({ ...glob, block: leaf.offsets[2] })),
    globs(/(?:^| )(?:ignorePatterns|excludedFiles|eslintIgnore)$/, 'exclude', 'anywhere'),
  ],
};

export const oxlint: Tool = {
  sources: SCRIPTS,
  scopesAreGlobs: true,
  readings: [
    ...eslint.readings,
    graded(/(?:^| )categories (?<name>\w+)$/, SEVERITY, SEVERITY_UNKNOWN),
    listed(/^(?<name>plugins)$/, 'on'),
  ],
};

export const biome: Tool = {
  sources: /\.(?:[cm]?[jt]sx?|vue|svelte|astro|css)$/,
  readings: [
    graded(
      /linter rules \w+ (?<name>(?!recommended$|all$|level$)\w+)(?: level)?$/,
      SEVERITY,
      SEVERITY_UNKNOWN,
    ),
    graded(/linter rules (?<name>(?!recommended$|all$|preset$)\w+)$/, SEVERITY, SEVERITY_UNKNOWN),
    graded(/^(?:overrides )?(?<name>(?:\w+ )?linter (?:enabled|rules (?:\w+ )?recommended))$/, ON, 1),
    graded(/linter (?<name>rules (?:\w+ )?all)$/, ON, 0),
    graded(/linter (?<name>domains \w+|rules (?:\w+ )?preset)$/, scale('none', 'recommended', 'all'), 1),
    globs(/^(?<tool>files|linter) includes$/, 'include', 'top'),
    globs(/^(?<tool>files|linter) include$/, 'include', 'anywhere'),
    globs(/^(?:files|linter) (?:ignore|experimentalScannerIgnores)$/, 'exclude', 'anywhere'),
  ],
};

export const stylelint: Tool = {
  sources: /\.(?:s?css|sass|less|vue|svelte)$/,
  needsSettings: true,
  readings: [
    preset,
    graded(
      /(?:^| )rules (?<name>\S+)$/,
      (value) => (value === 'null' || value === 'false' ? 0 : 1),
      SWITCH_UNKNOWN,
    ),
    globs(/^ignoreFiles$/, 'exclude', 'top'),
    globs(/^ignorePatterns$/, 'exclude', 'anywhere'),
  ],
};
