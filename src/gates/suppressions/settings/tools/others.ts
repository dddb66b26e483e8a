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
  type Tool,
} from '../setting.js';

// pyproject.toml and setup.cfg also hold the settings of other programs. A tool's own file has no section for it.
const LINTER = String.raw`^(?:(?:tool )?(?<tool>ruff|flake8|pycodestyle|pylint)\S* )?(?:lint |messages[ _]control |main |master )?`;
const linter = (key: string): RegExp => new RegExp(`${LINTER}${key}$`, 'i');
const mypy = (key: string): RegExp =>
  new RegExp(String.raw`^(?:tool )?mypy(?:-(?<scope>.+)| overrides)? (?<name>${key})$`);
const pyright = (key: string): RegExp =>
  new RegExp(`^(?:tool (?<tool>(?:based)?pyright) )?(?:executionEnvironments )?${key}$`);

export const python: Tool = {
  sources: /\.pyi?$/,
  readings: [
    listed(linter('(?:extend[-_])?(?<name>ignore|disable)'), 'off'),
    listed(linter('(?:extend[-_])?(?<name>per[-_]file[-_]ignores)(?: (?<scope>.+))?'), 'off'),
    listed(linter('(?:extend[-_])?(?<name>select|enable)'), 'on'),
    globs(linter('(?:extend[-_])?exclude'), 'exclude', 'anywhere'),
    graded(mypy('strict'), ON, 0),
    graded(mypy(String.raw`disallow_\w+|warn_\w+|check_untyped_defs|strict_\w+`), ON, SWITCH_UNKNOWN, () => [
      'strict',
    ]),
    graded(mypy(String.raw`ignore_errors|ignore_missing_imports|allow_\w+`), OFF, 1),
    listed(mypy('disable_error_code|exclude'), 'off'),
    graded(pyright(String.raw`(?<name>report[A-Z]\w+)`), SEVERITY, SEVERITY_UNKNOWN),
    graded(
      pyright('(?<name>typeCheckingMode)'),
      scale('off', 'basic', 'standard', 'strict', 'recommended all'),
      2,
    ),
    globs(/^tool (?<tool>(?:based)?pyright) (?:exclude|ignore)$/, 'exclude', 'top'),
    globs(pyright('include'), 'include', 'top'),
  ],
};

/** Cargo, ShellCheck, golangci-lint and RuboCop. */
export const others: Tool = {
  sources: /\.(?:rs|sh|bash|go|rb)$/,
  readings: [
    graded(/^(?:workspace )?lints \w+ (?<name>(?!level$)\S+)(?: level)?$/, SEVERITY, SEVERITY_UNKNOWN),
    listed(/^(?:linters )?(?<name>disable)$/, 'off'),
    listed(/^(?:linters )?(?<name>enable)$/, 'on'),
    graded(/^(?<name>[A-Z][\w/]+) Enabled$/, ON, SWITCH_UNKNOWN),
    globs(/^(?<tool>[A-Z][\w/]+) Exclude$/, 'exclude', 'top'),
  ],
};
