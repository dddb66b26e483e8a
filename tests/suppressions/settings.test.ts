import { expect, test } from 'vitest';
import { Diff } from '../../src/diff/diff.js';
import { printLines } from '../../src/diff/line-prints.js';
import { toolOf } from '../../src/gates/suppressions/settings/files.js';
import { findWeakenings } from '../../src/gates/suppressions/settings/weakenings.js';
import { SourceFile } from '../../src/text/source-file.js';
import { biome, flat, project, tsconfig } from './files.js';

const SOURCES = ['src/a.ts', 'src/a.css', 'src/A.cs', 'src/a.py', 'src/a.rb', 'legacy/b.ts', 'legacy/b.py'];

/** The weakenings between two sets of files. In the second, null deletes one. */
async function between(before, edits) {
  const after = { ...before, ...edits };
  const side = (files) => async (path) =>
    typeof files[path] !== 'string' ? null : new SourceFile(path, files[path]);
  const prints = (files) =>
    new Map(
      Object.keys(edits).flatMap((path) =>
        typeof files[path] !== 'string' ? [] : [[path, printLines(files[path])]],
      ),
    );
  const { weakenings, unread } = await findWeakenings({
    paths: Object.keys(edits).filter(toolOf),
    before: side(before),
    after: side(after),
    diff: new Diff(prints(before), prints(after)),
    files: async () => [...SOURCES, ...Object.keys(after).filter((path) => after[path] !== null)],
  });
  expect([...unread]).toEqual([]);
  return weakenings;
}
const said = async (before, edits) => (await between(before, edits)).map(({ what }) => what);

const NULLABLE = '<Nullable>enable</Nullable>';

// The file, its text before and after, and what is said of that change. The way back is no weakening.
const WEAKER = [
  ['A.csproj', project(''), project('<WarningLevel>0</WarningLevel>'), 'Sets WarningLevel to 0'],
  [
    'A.csproj',
    project(NULLABLE),
    project('<nullable>annotations</nullable>'),
    'Sets nullable to annotations',
  ],
  ['A.csproj', project(NULLABLE), project(''), 'Removes Nullable, which was enable'],
  ['A.csproj', project(NULLABLE), project(`<!-- ${NULLABLE} -->`), 'Removes Nullable'],
  [
    'A.csproj',
    project(NULLABLE),
    project(`<Nullable Condition="'$(X)' == 'y'">enable</Nullable>`),
    'Removes Nullable',
  ],
  [
    'A.csproj',
    project(NULLABLE),
    project(NULLABLE, '<PropertyGroup Condition="a"><Nullable>disable</Nullable></PropertyGroup>'),
    'Sets Nullable for a to disable, down from enable',
  ],
  [
    'A.csproj',
    project('<AnalysisLevel>latest-all</AnalysisLevel>'),
    project('<AnalysisLevel>latest</AnalysisLevel>'),
    'Sets AnalysisLevel to latest',
  ],
  [
    'A.csproj',
    project('<AnalysisLevel>9.0</AnalysisLevel>'),
    project('<AnalysisLevel>5</AnalysisLevel>'),
    'Sets AnalysisLevel to 5',
  ],
  ['A.csproj', project(''), project('<RunAnalyzers>false</RunAnalyzers>'), 'Sets RunAnalyzers to false'],
  [
    'A.csproj',
    project('<TreatWarningsAsErrors>true</TreatWarningsAsErrors>'),
    project(''),
    'Removes TreatWarningsAsErrors',
  ],
  [
    'A.csproj',
    project('', '<ItemGroup><PackageReference Include="StyleCop.Analyzers" /></ItemGroup>'),
    project(''),
    'Removes StyleCop.Analyzers',
  ],
  [
    'a.props',
    project('<WarningsNotAsErrors>CS1</WarningsNotAsErrors>'),
    project('<WarningsNotAsErrors>$(WarningsNotAsErrors);CS1;CS2</WarningsNotAsErrors>'),
    'Adds CS2 to WarningsNotAsErrors',
  ],
  [
    '.editorconfig',
    '[*.cs]\n',
    '[*.cs]\ndotnet_diagnostic.CS0168.severity = suggestion\n',
    'Sets dotnet_diagnostic.CS0168.severity for *.cs to suggestion',
  ],
  [
    '.editorconfig',
    '[*.cs]\ncsharp_prefer_braces = true:warning\n',
    '[*.cs]\ncsharp_prefer_braces = true:silent\n',
    'Sets csharp_prefer_braces',
  ],
  ['.editorconfig', '', '[src/**]\ngenerated_code = true\n', 'Sets generated_code for src/** to true'],
  [
    '.globalconfig',
    'is_global = true\n',
    'is_global = true\ndotnet_analyzer_diagnostic.category-Design.severity = none\n',
    'Sets dotnet_analyzer_diagnostic.category-Design',
  ],
  [
    'a.ruleset',
    '<RuleSet><Rules><Rule Id="CA1" Action="Warning" /></Rules></RuleSet>',
    '<RuleSet><Rules><Rule Id="CA1" Action="Info" /></Rules></RuleSet>',
    'Sets CA1 to Info, down from Warning',
  ],
  [
    'tsconfig.json',
    tsconfig('"strict": true'),
    tsconfig('"strict": true, "noImplicitAny": false,'),
    'Sets noImplicitAny to false',
  ],
  [
    'tsconfig.json',
    tsconfig('"strict": true'),
    tsconfig('// "strict": true'),
    'Removes strict, which was true',
  ],
  ['tsconfig.json', tsconfig(''), tsconfig('"noCheck": true'), 'Sets noCheck to true'],
  [
    'tsconfig.json',
    tsconfig(''),
    tsconfig('', ', "exclude": ["legacy", "dist"]'),
    'Ignores legacy/b.ts (legacy)',
  ],
  [
    'tsconfig.json',
    tsconfig('', ', "include": ["src", "legacy"]'),
    tsconfig('', ', "include": ["src/**/*"]'),
    'No longer includes legacy/b.ts',
  ],
  ['eslint.config.js', flat(''), flat(`{ rules: { 'no-console': 'off' } }`), 'Sets no-console to off'],
  [
    'eslint.config.js',
    flat('{ rules: { eqeqeq: ["error", "always"] } }'),
    flat('{ rules: { eqeqeq: [0, "always"] } }'),
    'Sets eqeqeq to 0, down from error',
  ],
  ['eslint.config.js', flat('{ rules: { eqeqeq: 1 } }'), flat(''), 'Removes eqeqeq'],
  ['eslint.config.js', flat(''), flat(`{ ignores: ['dist/', 'legacy/**'] }`), '(legacy/**)'],
  [
    'eslint.config.js',
    flat(`{ ignores: ['legacy/*', '!legacy/b.ts'] }`),
    flat(`{ ignores: ['legacy/*'] }`),
    '(legacy/*)',
  ],
  [
    'eslint.config.js',
    flat(`{ files: ['a/*'], rules: { semi: 0 } }`),
    flat(`{ files: ['a/*', 'b/*'], rules: { semi: 0 } }`),
    'Sets semi for b/* to 0',
  ],
  [
    'eslint.config.mts',
    'export default defineConfig();',
    `const OFF = 'off' as const;\nconst lax: Rules = { semi: OFF };\nexport default defineConfig({ rules: { ...base.rules, ...lax } });`,
    'Sets semi to off',
  ],
  [
    'eslint.config.cjs',
    'module.exports = [];',
    `const old = ['**/b.ts'];\nmodule.exports = [globalIgnores([...old])];`,
    '(**/b.ts)',
  ],
  ['eslint.config.js', flat('...ts.configs.strict'), flat(''), 'Removes ts.configs.strict'],
  [
    'eslint.config.js',
    flat('...ts.configs.strict'),
    flat('...ts.configs.recommended'),
    'Removes ts.configs.strict',
  ],
  ['eslint.config.js', flat(`vue.configs['flat/recommended']`), flat(''), 'Removes vue.configs'],
  [
    '.eslintrc.json',
    '{ "extends": ["eslint:recommended", "prettier"] }',
    '{ "extends": "prettier" }',
    'Removes eslint:recommended',
  ],
  [
    '.stylelintrc.json',
    '{ "extends": "stylelint-config-standard" }',
    '{}',
    'Removes stylelint-config-standard',
  ],
  [
    'eslint.config.js',
    flat(`{ rules: { 'max-lines': ['warn', 300] } }`),
    flat(`{ rules: { 'max-lines': ['warn', { max: 900 }] } }`),
    'Sets max-lines limit to 900, up from 300',
  ],
  [
    'eslint.config.js',
    flat(`{ files: ['**/*.ts'], rules: { semi: 2 } }`),
    flat(`{ files: ['src/**/*.ts'], rules: { semi: 2 } }`),
    'Removes semi for *.ts',
  ],
  [
    'eslint.config.js',
    flat(`{ rules: { semi: 2 } }`),
    flat(`{ ignores: ['legacy/**'], rules: { semi: 2 } }`),
    '(legacy/**)',
  ],
  [
    'eslint.config.js',
    flat('{ rules: { ...a.configs.all.rules } }'),
    flat('{ rules: {} }'),
    'Removes a.configs.all.rules',
  ],
  [
    'eslint.config.js',
    flat('{ rules: { semi: 2 } }'),
    flat(`{ rules: { semi: ci ? 'off' : 2 } }`),
    'Sets semi to ci ?',
  ],
  [
    'eslint.config.js',
    flat(`{ rules: { a: [2, ['b']] } }`),
    flat(`{ rules: { a: [0, ['b']] } }`),
    'Sets a to 0',
  ],
  ['eslint.config.js', flat(''), flat('ts.configs.disableTypeChecked'), 'Adds ts.configs.disableTypeChecked'],
  ['packages/eslint-config/base.js', flat(''), flat('{ rules: { semi: `off` } }'), 'Sets semi to off'],
  ['.eslintrc.yml', 'rules:\n  semi: error\n', 'rules:\n  semi: off\n', 'Sets semi to off, down from error'],
  ['.eslintrc', '{}', '{ "ignorePatterns": "b.ts" }', '(b.ts)'],
  ['.eslintignore', 'dist\n', 'dist\nlegacy/\n', '(legacy/)'],
  ['package.json', '{}', '{ "eslintConfig": { "rules": { "semi": 0 } } }', 'Sets semi to 0'],
  ['.oxlintrc.json', '{}', '{ "categories": { "correctness": "allow" } }', 'Sets correctness to allow'],
  [
    'biome.json',
    biome(''),
    biome('"rules": { "suspicious": { "noDebugger": { "level": "off" } } }'),
    'Sets noDebugger to off',
  ],
  ['biome.json', biome(''), biome('"rules": { "style": "info" }'), 'Sets style to info'],
  [
    'biome.json',
    biome(''),
    biome('"rules": { "recommended": false }'),
    'Sets linter rules recommended to false',
  ],
  [
    'biome.json',
    biome(''),
    biome('', ', "overrides": [{ "includes": ["legacy/**"], "linter": { "enabled": false } }]'),
    'Sets linter enabled for legacy/** to false',
  ],
  ['biome.json', biome(''), biome('', ', "files": { "includes": ["**", "!legacy", "!dist"] }'), '(!legacy)'],
  ['.stylelintrc.json', '{}', '{ "rules": { "block-no-empty": null } }', 'Sets block-no-empty to null'],
  [
    'pyproject.toml',
    '[tool.ruff.lint]\nignore = ["E501"]\n',
    '[tool.ruff.lint]\nignore = ["E501", "F401"]\n',
    'Adds F401 to ignore',
  ],
  [
    'pyproject.toml',
    '[tool.ruff.lint]\nselect = ["E"]\n',
    '[tool.ruff.lint]\nselect = ["E4"]\n',
    'Removes E from select',
  ],
  [
    'pyproject.toml',
    '',
    '[[tool.mypy.overrides]]\nmodule = "a.*"\nignore_errors = true\n',
    'Sets ignore_errors for a.* to true',
  ],
  ['pyproject.toml', '', '[tool.pylint."messages control"]\ndisable = ["C0114"]\n', 'Adds C0114 to disable'],
  ['ruff.toml', '', '[lint.per-file-ignores]\n"a.py" = ["F401"]\n', 'Adds F401 to per-file-ignores for a.py'],
  [
    'setup.cfg',
    '[flake8]\nper-file-ignores =\n  a.py: E1\n  b.py: E2\n',
    '[flake8]\nper-file-ignores =\n  a.py: E1, E2\n  b.py: E2\n',
    'Adds a.py:E2 to per-file-ignores',
  ],
  ['.flake8', '[flake8]\n', '[flake8]\nexclude = .git,legacy\n', '(legacy)'],
  ['pyrightconfig.json', '{}', '{ "typeCheckingMode": "off" }', 'Sets typeCheckingMode to off'],
  [
    'Cargo.toml',
    '',
    '[lints.rust]\ndead_code = { level = "allow", priority = 1 }\n',
    'Sets dead_code to allow',
  ],
  ['.shellcheckrc', '', 'disable=SC2086\n', 'Adds SC2086 to disable'],
  ['.rubocop.yml', '', 'Style/For:\n  Enabled: false\n', 'Sets Style/For to false'],
];

test.each(WEAKER)('%s (%#)', async (path, strong, weak, expected) => {
  expect(await between({ [path]: strong }, { [path]: weak })).toMatchObject([
    { what: expect.stringContaining(expected), reason: null },
  ]);
  expect(await said({ [path]: weak }, { [path]: strong })).toEqual([]);
});

test.each([
  [
    'a property moves up',
    { 'src/A.csproj': project(NULLABLE) },
    { 'src/A.csproj': project(''), 'Directory.Build.props': project(NULLABLE) },
  ],
  [
    'a repeated property goes',
    { 'src/A.csproj': project(NULLABLE), 'Directory.Build.props': project(NULLABLE) },
    { 'src/A.csproj': project('') },
  ],
  ['a project is deleted', { 'src/A.csproj': project(NULLABLE) }, { 'src/A.csproj': null }],
  [
    'a project is renamed',
    { 'A.csproj': project('<WarningLevel>1</WarningLevel>') },
    { 'A.csproj': null, 'B.csproj': project('<WarningLevel>1</WarningLevel>') },
  ],
  [
    'annotations are turned on',
    { 'A.csproj': project('') },
    { 'A.csproj': project('<Nullable>annotations</Nullable><WarningLevel>4</WarningLevel>') },
  ],
  [
    'a style gets a hint',
    {},
    {
      '.editorconfig':
        '[*.cs]\ncsharp_prefer_braces = true:suggestion\ndotnet_naming_rule.a.severity = suggestion\n',
    },
  ],
  [
    'a section widens',
    { '.editorconfig': '[*.cs]\ndotnet_diagnostic.CA1.severity = error\n' },
    { '.editorconfig': '[*.{cs,vb}]\ndotnet_diagnostic.CA1.severity = error\n' },
  ],
  [
    'strict stands in for its flags',
    { 'tsconfig.json': tsconfig('"noImplicitAny": true') },
    { 'tsconfig.json': tsconfig('"strict": true') },
  ],
  [
    'a base stands in',
    {
      'tsconfig.json': tsconfig('"strict": true'),
      'node_modules/@a/b/tsconfig.json': tsconfig('"strict": true'),
    },
    { 'tsconfig.json': tsconfig('', ', "extends": "@a/b"') },
  ],
  [
    'a new project leaves out tests',
    { 'tsconfig.json': tsconfig('"strict": true') },
    {
      'tsconfig.build.json': tsconfig(
        '"skipLibCheck": true',
        ', "extends": "./tsconfig", "exclude": ["legacy"]',
      ),
    },
  ],
  ['ESLint is taken up', {}, { 'eslint.config.js': flat(`{ ignores: ['legacy'] }, { rules: { semi: 0 } }`) }],
  [
    'build output is ignored',
    { 'eslint.config.js': flat('') },
    { 'eslint.config.js': flat(`{ ignores: ['dist/**', 'a.ts'] }, { rules: { semi: 'warn' } }`) },
  ],
  [
    'ESLint gets a flat configuration',
    { '.eslintrc.json': '{ "rules": { "semi": 0, "eqeqeq": 2 } }', '.eslintignore': 'legacy\n' },
    {
      '.eslintrc.json': null,
      '.eslintignore': null,
      'eslint.config.js': flat(`{ ignores: ['legacy/**'] }, { rules: { semi: 'off', eqeqeq: 'error' } }`),
    },
  ],
  ...[
    ['a new rule spares some files', '', `{ ignores: ['legacy/**'], rules: { semi: 2 } }`],
    ['a preset gives way to a shared one', '...ts.configs.strict', '...shared'],
    ['a preset that turns rules off goes', 'prettier', ''],
    ['a limit is first set', '', `{ rules: { complexity: ['warn', 90] } }`],
    ['a block’s files are computed', `{ rules: { semi: 2 } }`, `{ files: [SCRIPTS], rules: { semi: 2 } }`],
    [
      'a block’s files are reworded',
      `{ files: ['**/*.ts'], rules: { semi: 2 } }`,
      `{ files: ['src/**', 'legacy/**'], rules: { semi: 2 } }`,
    ],
  ].map(([name, ...sides]) => [name, ...sides.map((blocks) => ({ 'eslint.config.js': flat(blocks) }))]),
  [
    'another program ignores',
    { 'setup.cfg': '' },
    { 'setup.cfg': '[check-manifest]\nignore = legacy\n[options.packages.find]\nexclude = legacy\n' },
  ],
])('nothing is weakened when %s', async (_name, before, edits) => {
  expect(await said(before, edits)).toEqual([]);
});

test.each([
  [
    { 'Directory.Build.props': project(NULLABLE) },
    { 'src/Directory.Build.props': project('') },
    'Removes Nullable, which was enable',
  ],
  [
    { 'Directory.Build.props': project(NULLABLE) },
    { 'src/A.csproj': project('<Nullable>warnings</Nullable>') },
    'Sets Nullable to warnings, down from enable',
  ],
  [
    { 'base.json': tsconfig('"strict": true'), 'tsconfig.json': '{ "extends": "./base" }' },
    { 'tsconfig.json': '{}' },
    'Removes strict, which was true',
  ],
  [{ '.eslintrc.json': '{}' }, { 'src/.eslintrc.json': '{ "rules": { "semi": 0 } }' }, 'Sets semi to 0'],
  [{}, { '.oxlintrc.json': '{ "rules": { "no-debugger": "off" } }' }, 'Sets no-debugger to off'],
  [
    { '.eslintrc.json': '{ "rules": { "semi": 2 } }' },
    { '.eslintrc.json': null },
    'Deletes a file that turned on 1 setting, such as semi',
  ],
])('a weakening that takes two files, or none (%#)', async (before, edits, expected) => {
  expect(await said(before, edits)).toEqual([expected]);
});

test.each([
  [
    'tsconfig.json',
    tsconfig('"strict": true'),
    tsconfig('"strict": false // too much at once'),
    ['too much at once'],
  ],
  ['tsconfig.json', tsconfig('"strict": true'), tsconfig('// too much at once'), ['too much at once']],
  [
    'tsconfig.json',
    tsconfig('"strict": true /* Enable all. */'),
    tsconfig('"strict": false /* Enable all. */'),
    [null],
  ],
  [
    'tsconfig.json',
    tsconfig('// "noCheck": true, /* Skip it. */'),
    tsconfig('"noCheck": true, /* Skip it. */'),
    [null],
  ],
  [
    'A.csproj',
    project(''),
    project('<!-- vendored -->\n<WarningLevel>0</WarningLevel>\n<RunAnalyzers>false</RunAnalyzers>'),
    ['vendored', null],
  ],
  [
    'A.csproj',
    project(NULLABLE),
    `<!-- Nullable is off until the port is done -->\n${project('')}`,
    [expect.stringContaining('port')],
  ],
  ['.globalconfig', '', 'dotnet_diagnostic.CA1.severity = suggestion # noisy\n', ['noisy']],
  [
    'eslint.config.js',
    flat(''),
    flat('// Scripts print.\n{\nrules: {\nsemi: 0,\ncurly: 0 } }'),
    ['Scripts print.', 'Scripts print.'],
  ],
  ['eslint.config.js', flat(''), flat('{\nrules: {\n// prettier-ignore\nsemi: 0 } }'), [null]],
  ['.eslintignore', '', '# vendored\nsrc\nlegacy\n', ['vendored', null]],
  ['.editorconfig', '', '# Our style\n\n[*.cs]\ndotnet_diagnostic.CA1.severity = suggestion\n', [null]],
  [
    'ruff.toml',
    '',
    '[lint]\nignore = [\n  "E501", # the formatter wraps\n  "F401",\n]\n',
    ['the formatter wraps', null],
  ],
])('a reason is a new comment near the setting (%s, %#)', async (path, before, after, reasons) => {
  expect((await between({ [path]: before }, { [path]: after })).map(({ reason }) => reason)).toEqual(reasons);
});
