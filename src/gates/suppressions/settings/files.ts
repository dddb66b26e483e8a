/** The settings files that Pawl compares, by the tool that reads them. */
const FILES = {
  msbuild: /\.(?:\w*proj|props|targets)$/i,
  analyzers: /\.(?:editorconfig|globalconfig|ruleset)$/i,
  typescript:
    /(?:^|\/)[tj]sconfig[^/]*\.json$|(?:^|\/)(?:tsconfig|typescript-config)\/(?!package)[^/]+\.json$/,
  eslint:
    /(?:^|\/)(?:\.eslint(?:rc(?:\.\w+)*|ignore)|package\.json|(?:[\w.-]*eslint[.-](?:config|base|shared|rules)|eslint-config[^/]*\/)[\w.-]*\.[cm]?[jt]s)$/,
  oxlint: /(?:^|\/)(?:\.?oxlintrc[\w.-]*\.jsonc?|oxlint\.config\.[cm]?[jt]s)$/,
  biome: /(?:^|\/)\.?biome\.jsonc?$/,
  stylelint: /(?:^|\/)(?:\.stylelint(?:rc(?:\.\w+)?|ignore)|stylelint\.config\.[cm]?[jt]s)$/,
  python:
    /(?:^|\/)(?:(?:pyproject|\.?ruff)\.toml|setup\.cfg|(?:tox|\.?mypy)\.ini|\.flake8|\.?pylintrc|pyrightconfig\.json)$/,
  others: /(?:^|\/)(?:Cargo\.toml|\.shellcheckrc|\.(?:golangci|rubocop(?:_todo)?)\.ya?ml)$/,
};

/** Files that can also change what a tool reports, in ways that Pawl does not follow. */
const UNCOMPARED =
  /(?:^|\/)(?:(?:GNU)?makefile|CMakeLists\.txt|meson\.build|pom\.xml|global\.json|gradle\.properties|\.clang-tidy|\.?clippy\.toml|\.cargo\/config\.toml|staticcheck\.conf|\.gitignore|(?:stylecop|tslint|deno)\.jsonc?|\.?markdownlint[\w.-]*|\.(?:hadolint|swiftlint|yamllint)(?:\.ya?ml)?|detekt\.ya?ml|analysis_options\.yaml|(?:phpstan|psalm|phpcs)[\w.-]*\.(?:neon|xml|dist)|go\.mod|build\.(?:rs|xml|sbt|sh|ps1|cmd)|configure\.ac|\.ignore|(?:svelte|vue)\.config\.\w+|[^/]*(?:checkstyle|suppressions)[^/]*\.(?:xml|txt|json))$|\.(?:mk|cmake|gradle(?:\.kts)?|rsp|slnx?|slnf|DotSettings|cppcheck)$/i;

export type ToolName = keyof typeof FILES;

const TOOL_NAMES = Object.keys(FILES) as ToolName[];

export function toolOf(path: string): ToolName | undefined {
  return TOOL_NAMES.find((tool) => FILES[tool].test(path));
}

export function isToolSettings(path: string): boolean {
  return toolOf(path) !== undefined || UNCOMPARED.test(path);
}

export function takesComments(path: string): boolean {
  return !/(?:biome\.json|package\.json|\.stylelintrc(?:\.json)?)$/.test(path);
}
