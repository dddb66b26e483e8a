export interface Language {
  name: string;
  files: RegExp;
  /** Who sees a use of something deprecated: Pawl itself, the language's compiler, or only a linter's rule. */
  deprecations: 'pawl' | 'compiler' | 'rule';
  /** The programs and formats that show a tool to check it. */
  checkers: string[];
  /** How to get a tool for it. */
  fix: string;
}

const install = (what: string): string => `Install ${what}, and run init again.`;
const addProject = (what: string): string => `Add ${what}, and run init again.`;
const addTool = (command: string): string => `Add a tool to the policy, such as: ${command}`;
const DOTNET = { deprecations: 'compiler', fix: addProject('a project file') } as const;
const JVM = {
  deprecations: 'compiler',
  fix: addTool('javac -Xlint:deprecation -Xmaxwarns 1000000'),
} as const;
const LINTERS = ['eslint', 'biome', 'oxlint'];

export const LANGUAGES: readonly Language[] = [
  {
    name: 'TypeScript',
    files: /\.[cm]?tsx?$/,
    deprecations: 'pawl',
    checkers: ['tsc', 'vue-tsc', 'tsgo', ...LINTERS],
    fix: install('typescript and add a tsconfig.json'),
  },
  {
    name: 'JavaScript',
    files: /\.(?:[cm]?js|jsx)$/,
    deprecations: 'pawl',
    checkers: LINTERS,
    fix: install('and configure ESLint, Biome or oxlint'),
  },
  { name: 'Vue', files: /\.vue$/, deprecations: 'pawl', checkers: ['vue-tsc'], fix: install('vue-tsc') },
  {
    name: 'Svelte',
    files: /\.svelte$/,
    deprecations: 'pawl',
    checkers: ['svelte-check'],
    fix: install('svelte-check'),
  },
  { name: 'C#', files: /\.cs$/, checkers: ['dotnet', 'msbuild'], ...DOTNET },
  { name: 'Visual Basic', files: /\.vb$/, checkers: ['dotnet', 'msbuild'], ...DOTNET },
  { name: 'F#', files: /\.fs$/, checkers: ['dotnet', 'msbuild'], ...DOTNET },
  { name: 'Java', files: /\.java$/, checkers: ['javac', 'mvn', 'gradle', 'ant'], ...JVM },
  { name: 'Kotlin', files: /\.kt$/, checkers: ['kotlinc', 'mvn', 'gradle'], ...JVM, fix: addTool('kotlinc') },
  {
    name: 'Rust',
    files: /\.rs$/,
    deprecations: 'compiler',
    checkers: ['cargo'],
    fix: addProject('a Cargo.toml'),
  },
  {
    name: 'C and C++',
    files: /\.(?:c|cc|cpp|cxx)$/,
    deprecations: 'compiler',
    checkers: ['gcc', 'g++', 'clang', 'clang++', 'make', 'cmake', 'ninja'],
    fix: addTool('make -B (for clang, with -ferror-limit=0)'),
  },
  {
    name: 'Go',
    files: /\.go$/,
    deprecations: 'rule',
    checkers: ['go', 'govet', 'staticcheck', 'golangci-lint'],
    fix: addTool('go vet ./...'),
  },
  {
    name: 'Python',
    files: /\.py$/,
    deprecations: 'rule',
    checkers: ['ruff', 'flake8', 'pylint', 'pyright', 'mypy'],
    fix: addTool('ruff check'),
  },
  {
    name: 'Ruby',
    files: /\.rb$/,
    deprecations: 'rule',
    checkers: ['rubocop'],
    fix: addTool('rubocop --format emacs'),
  },
  {
    name: 'PHP',
    files: /\.php$/,
    deprecations: 'rule',
    checkers: ['phpcs', 'phpstan', 'psalm'],
    fix: addTool('phpcs --report=checkstyle'),
  },
  {
    name: 'Swift',
    files: /\.swift$/,
    deprecations: 'compiler',
    checkers: ['swift', 'xcodebuild'],
    fix: addTool('swift package clean && swift build'),
  },
];

// Settings and bundles do not make a repository one of that language.
const NOT_SOURCE = /(?:^|\/)\.|\.(?:config|conf|min|d)\.\w+$/;

export function languageOf(path: string): Language | undefined {
  return NOT_SOURCE.test(path) ? undefined : LANGUAGES.find(({ files }) => files.test(path));
}
