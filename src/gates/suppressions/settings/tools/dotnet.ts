import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../../../../files/folders.js';
import {
  graded,
  listed,
  OFF,
  ON,
  scale,
  SEVERITY,
  SEVERITY_UNKNOWN,
  SWITCH_UNKNOWN,
  type Tool,
} from '../setting.js';

const SOURCES = /\.(?:cs|vb|fs|razor|c|cc|cpp)$/i;
const PROPS = 'Directory.Build.props';
const MODE = scale(
  'none alldisabledbydefault',
  'default',
  'minimum',
  'recommended',
  'all allenabledbydefault',
);
const DEFAULT_WARNING_LEVEL = 4;

const property = (names: string): RegExp => new RegExp(`(?:PropertyGroup|ClCompile) (?<name>${names})$`, 'i');

/** `latest-all` or `8.0` is a mode and a version. The mode weighs more. */
function analysisLevel(value: string): number {
  const [version = '', mode = 'default'] = value.toLowerCase().split('-');
  if (version === 'none') return 0;
  return MODE(mode) + (/^(?:latest|preview)$/.test(version) ? 99 : Number(version)) / 100;
}

export const msbuild: Tool = {
  sources: SOURCES,
  readings: [
    // Each SDK's default is above 4, so only a level that was written can be lowered to that.
    graded(/PropertyGroup (?<name>WarningLevel)$/i, Number, (level) =>
      Math.max(level, DEFAULT_WARNING_LEVEL),
    ),
    graded(
      /ClCompile (?<name>WarningLevel)$/,
      scale('turnoffallwarnings', 'level1', 'level2', 'level3', 'level4', 'enableallwarnings'),
      1,
    ),
    graded(property('Nullable'), scale('disable', 'annotations', 'warnings', 'enable'), SWITCH_UNKNOWN),
    graded(property(String.raw`AnalysisMode\w*`), MODE, 1),
    graded(property(String.raw`AnalysisLevel\w*`), analysisLevel, (level) =>
      Math.min(Math.max(level, 1), 1.99),
    ),
    graded(property('OptionStrict'), scale('off', 'custom', 'on'), 0),
    graded(
      property(
        String.raw`\w*TreatWarnings?AsErrors?|EnforceCodeStyleInBuild|GenerateDocumentationFile|RunCodeAnalysis|Enable(?:Trim|Aot|SingleFile)Analyzer`,
      ),
      ON,
      0,
    ),
    graded(property('RunAnalyzers(?:DuringBuild)?|NuGetAudit'), ON, 1),
    graded(property('EnableNETAnalyzers'), ON, SWITCH_UNKNOWN),
    graded(property('SkipAnalyzers|SuppressTrimAnalysisWarnings'), OFF, 1),
    listed(
      property('NoWarn|(?:MSBuild)?WarningsNotAsErrors|MSBuildWarningsAsMessages|DisableSpecificWarnings'),
      'off',
    ),
    listed(property('(?:MSBuild)?WarningsAsErrors'), 'on'),
    graded(property('CodeAnalysisRuleSet'), () => 1, 0),
    graded(/PackageReference (?<name>\S*Analyzer\S*) @Include$/i, () => 1, 0),
    listed(/ItemGroup Analyzer @(?<name>Remove)$/, 'off'),
  ],
  bases(path, leaves) {
    const imports = (leaves ?? [])
      .filter((leaf) => leaf.path.endsWith('Import @Project'))
      .map(({ value }) => value);
    const isProps = posix.basename(path) === PROPS;
    const above = foldersAbove(path)
      .slice(isProps ? 1 : 0)
      .map((folder) => posix.join(folder, PROPS));
    // A Directory.Build.props hides the one above it, unless it imports that.
    const reachesUp = isProps
      ? leaves === null || imports.some((value) => value.includes(PROPS))
      : /proj$|Directory\.Build\.targets$/i.test(path);
    const named = imports.map((value) => [
      posix.join(
        folderOf(path),
        value.replace(/\$\(MSBuild(?:ThisFile|Project)Directory\)/, '').replaceAll('\\', '/'),
      ),
    ]);
    return reachesUp ? [above, ...named] : named;
  },
};

const BULK = 'dotnet_analyzer_diagnostic.severity';
const inSection = (name: string): RegExp => new RegExp(`^(?:(?<scope>.*) )?(?<name>${name})$`, 'i');

export const analyzers: Tool = {
  sources: SOURCES,
  readings: [
    graded(
      inSection(String.raw`dotnet_(?:analyzer_)?diagnostic\.(?:\S+\.)?severity`),
      (value) => (value === 'default' ? SEVERITY_UNKNOWN : SEVERITY(value)),
      SEVERITY_UNKNOWN,
      () => [BULK],
    ),
    // Matters of style are no warnings until someone says so.
    graded(
      inSection(String.raw`dotnet_naming_rule\.\S+\.severity|resharper_\w+_highlighting`),
      SEVERITY,
      (level) => Math.min(level, 1),
    ),
    graded(
      inSection(String.raw`(?:dotnet|csharp|visual_basic)_\w+`),
      (value) => Math.max(1, SEVERITY(value.split(':')[1] ?? 'none')),
      1,
    ),
    graded(inSection('generated_code'), OFF, 1),
    graded(/ Rule (?<name>\S+) @Action$/, SEVERITY, SEVERITY_UNKNOWN),
    graded(/ (?<name>IncludeAll) @Action$/, SEVERITY, SEVERITY_UNKNOWN),
  ],
};
