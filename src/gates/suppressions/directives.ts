/** A directive at the start of a comment: its rule, its spellings, the files it works in, and whether bare rules may follow. Any may have rules in brackets. */
type Row = [rule: string, name: string, files: RegExp | undefined, takes: 'rules' | 'no rules'];

export const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|html?)$/i;
export const PYTHON = /(?:\.py[iwx]?|(?:^|\/)[^./]+)$/i;
export const NATIVE = /\.(?:[ch](?:c|h|pp|xx|\+\+)?|inl|ipp|cuh?|mm?|go)$/i;
const PHP = /\.(?:php|phtml)$/i;
export const JVM = /\.(?:java|kts?|groovy|scala)$/i;

export const COMMENT_DIRECTIVES: Row[] = [
  ['vue-ignore', '@vue-(?:ignore|skip|expect-error)', SCRIPT, 'no rules'],
  ['svelte-ignore', 'svelte-ignore', SCRIPT, 'rules'],
  ['type-ignore', '@glint-(?:ignore|expect-error|nocheck)', /\.(?:g[jt]s|hbs)$/, 'no rules'],
  ['type-ignore', String.raw`\$Flow(?:FixMe|Ignore|ExpectedError|Issue)`, SCRIPT, 'no rules'],
  [
    'type-ignore',
    String.raw`mypy: ?(?:ignore[-_]\w[\w-]*|allow[-_][\w-]+|no[-_](?:warn|strict|check)[\w-]*|(?:disallow|warn|check|strict)[\w-]* ?= ?False)(?: ?= ?True)?`,
    PYTHON,
    'no rules',
  ],
  ['type-ignore', 'mypy: ?disable[-_]error[-_]code|pytype: ?disable', PYTHON, 'rules'],
  [
    'type-ignore',
    'pyright: ?basic|pytype: ?skip-file|pyre-(?:unsafe|ignore|fixme)(?:-all-errors)?|(?:ty|pyrefly): ?ignore(?:-errors)?',
    PYTHON,
    'no rules',
  ],
  [
    'type-ignore',
    String.raw`pyright:(?=.{0,400}\breport\w+ ?= ?(?:false|none|information))`,
    PYTHON,
    'rules',
  ],
  ['type-ignore', '@phpstan-ignore-(?:next-)?line', PHP, 'no rules'],
  [
    'type-ignore',
    '@phpstan-ignore|@psalm-suppress|@phan-(?:file-)?suppress(?:-(?:next|current)-line)?',
    PHP,
    'rules',
  ],
  ['noqa', String.raw`ruff: ?(?:disable|ignore|file-ignore)|nosec(?=:? B\d)`, PYTHON, 'rules'],
  ['noqa', String.raw`nosec(?!:? B\d)`, PYTHON, 'no rules'],
  ['lint-disable', 'pylint: ?skip-file', PYTHON, 'no rules'],
  ['lint-disable', 'rubocop ?: ?todo|standard:disable', /\.(?:rb|rake|gemspec|ru)$|^[^.]+$/i, 'rules'],
  [
    'lint-disable',
    'phpcs:(?:ignoreFile|ignore|disable)|@codingStandardsIgnore(?:Line|Start|File)',
    PHP,
    'rules',
  ],
  ['lint-disable', 'jshint ignore:(?:line|start)', SCRIPT, 'no rules'],
  ['lint-disable', 'swiftlint:disable(?::(?:next|this|previous))?', /\.swift$/, 'rules'],
  ['lint-disable', 'ktlint-disable|noinspection', JVM, 'rules'],
  ['lint-disable', 'NOPMD|CHECKSTYLE[:. ]OFF', JVM, 'no rules'],
  ['lint-disable', 'lint:(?:file-)?ignore|#nosec', /\.go$/, 'rules'],
  ['lint-disable', 'ignore(?:_for_file)?(?=: [a-z]+[_=]\\w)', /\.dart$/, 'rules'],
  [
    'lint-disable',
    'hadolint (?:global )?ignore|yamllint disable(?:-line|-file)?|tflint-ignore(?:-file)?|luacheck: ?ignore',
    undefined,
    'rules',
  ],
  ['lint-disable', 'revive:disable(?:-line|-next-line)?', /\.go$/, 'rules'],
  ['lint-disable', 'NOSONAR|nosemgrep', undefined, 'no rules'],
  ['cppcheck-suppress', 'cppcheck-suppress(?:-(?:file|begin|macro))?', NATIVE, 'rules'],
];
