import { PawlError } from '../errors.js';
import type { Diagnostic } from '../logs/formats/format.js';
import type { Log } from '../logs/read-log.js';
import { describeUnread } from '../logs/unread.js';
import type { Tool } from './schema.js';
import type { Ending } from '../shell/shell.js';

// From here up, the shell could not start the command, or a signal ended it.
const FIRST_SHELL_CODE = 126;
// The highest code with which these report findings. Other linters may exit with a count or a bit mask.
const HIGHEST_ORDINARY_CODE: Record<string, number> = {
  msbuild: 1,
  gcc: 1,
  javac: 1,
  cargo: 1,
  eslint: 1,
  tsc: 2,
  oxlint: 1,
  biome: 1,
  'svelte-check': 1,
  pyright: 1,
  shellcheck: 1,
  flake8: 1,
  ruff: 1,
  stylelint: 2,
  govet: 3,
  pylint: 31,
};

/** Throws unless the output is a full account of a finished run. `subject` continues "The tool X …". */
export function requireUsable(log: Log, { format, run = '' }: Tool, subject: string): void {
  const { diagnostics, signs, fault, gap, shortfall, unread } = log;
  const { crashed, failed, upToDate, clean } = signs.seen;
  const refuse = (cause: string): never => {
    throw new PawlError(`${subject}: ${cause}`);
  };
  if (crashed) refuse(`it shows a crash: ${crashed}`);
  if (fault !== null || gap !== null) refuse(`${fault ?? gap}.`);
  if (shortfall && !shortfall.unless?.test(run)) refuse(shortfall.cause);
  if (failed && !diagnostics.some(({ severity }) => severity === 'error'))
    refuse(`it shows a failed build: ${failed}`);
  if (upToDate)
    refuse(
      `the build skipped compiling, so it printed no warnings. Make the command rebuild everything. It said: ${upToDate}`,
    );
  if (unread !== null) refuse(describeUnread(log, format));
  if (log.formats.length > 0 || signs.blank) return;
  if (format === undefined && !clean)
    refuse(
      'it is in no format that Pawl knows. If this is what a clean run prints, name the tool\'s "format".',
    );
  const other = format === undefined ? undefined : log.formatsInstead()[0];
  if (other !== undefined) refuse(`it is in the format ${other}, but the policy names another.`);
}

/** Linters exit with 1 when they find something. An exit that no diagnostic explains is a crash. */
export function isCrash(ending: Ending, logs: readonly Log[]): boolean {
  if (ending === 0) return false;
  if (typeof ending === 'string' || ending >= FIRST_SHELL_CODE) return true;
  if (logs.some(({ diagnostics }) => diagnostics.some(({ halt }) => halt))) return false;
  return !logs.some(
    ({ diagnostics, hasRemarks, formats }) =>
      (diagnostics.length > 0 || (hasRemarks && ending === 1)) &&
      formats.some((format) => ending <= (HIGHEST_ORDINARY_CODE[format] ?? ending)),
  );
}

const COMPILER_FORMATS = new Set(['msbuild', 'gcc', 'javac', 'cargo', 'tsc']);

/**
 * The line that shows a build to have stopped part way. Its exit code cannot, since a script that lints also
 * exits with 1 after warnings. An error that halts the build is reported in its own right.
 */
export function failedStep(ending: Ending, logs: readonly Log[], output: Log): string | undefined {
  if (ending === 0 || logs.some(({ diagnostics }) => diagnostics.some(({ halt }) => halt))) return undefined;
  if (!logs.some(({ formats }) => formats.some((format) => COMPILER_FORMATS.has(format)))) return undefined;
  return [output, ...logs].map(({ signs }) => signs.seen.failedStep).find(Boolean);
}

// tsc checks no types while a file does not parse, a project it refers to is not built, or its configuration is wrong.
const TSC_STOPS =
  /^TS(?:100[235]|101[012]|1068|1109|1110|112[4-8]|113[124-9]|114[0-6]|116[01]|118[015]|138[12]|143[4-9]|144[0-3]|1472|1490|1700[28]|1701[45]|2657|6305)$/;

/** The errors that kept tsc from checking types, if any did. */
export function tscBlockers<T extends Diagnostic>(diagnostics: readonly T[]): T[] {
  const errors = diagnostics.filter(({ rule, severity }) => severity === 'error' && /^TS\d+$/.test(rule));
  const isSetUp = ({ path }: Diagnostic): boolean => path === null || path.endsWith('.json');
  const checkedTypes = errors.some((error) => !isSetUp(error) && /^TS(?!2657)[27]\d{3}$/.test(error.rule));
  return errors.filter((error) => TSC_STOPS.test(error.rule) || (!checkedTypes && isSetUp(error)));
}
