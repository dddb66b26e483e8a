import { sep } from 'node:path';
import { EXIT } from '../check/result.js';
import { messageOf, PawlError } from '../errors.js';
import { ownPackage } from '../package.js';
import { suggestion } from '../text/words.js';
import { columns, helpFor, parseCommandLine, type Command } from './command.js';
import type { Terminal } from './terminal.js';

const COMMANDS = new Map<string, [summary: string, load: () => Promise<{ command: Command }>]>([
  ['init', ['Set up the policy, baseline, hook and workflow.', () => import('./init.js')]],
  ['doctor', ['Say what is not guarded in this clone, and the fix.', () => import('./doctor.js')]],
  ['check', ['Judge the work tree, the next commit or a branch.', () => import('./check.js')]],
  ['baseline', ['Drop fixed debt from the baseline, or accept new debt.', () => import('./baseline.js')]],
  ['list', ['List all debt, and bombs by due date.', () => import('./list.js')]],
  ['bomb', ['Print a comment with a use-by date.', () => import('./bomb.js')]],
  ['parse', ['Show the diagnostics read from a tool’s output.', () => import('./parse.js')]],
  ['github', ['Judge a GitHub event and review the pull request.', () => import('./github.js')]],
]);

/** Resolves to the exit status. Whatever goes wrong is status 2: never a pass, never a rejection. */
export async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    const trace = terminal.env['PAWL_DEBUG'] && error instanceof Error ? error.stack : undefined;
    const unexpected = `failed unexpectedly: ${messageOf(error)}\nRun again with PAWL_DEBUG=1 to see where.`;
    terminal.warn(trace ?? (error instanceof PawlError ? error.message : unexpected));
    return EXIT.undecided;
  }
}

async function dispatch([name, ...args]: string[], terminal: Terminal): Promise<number> {
  if (name === 'help' && args[0] !== undefined) return dispatch([args[0], '--help'], terminal);
  if (name === undefined || name === 'help' || isHelp(name)) {
    terminal.print(overview());
    return name === undefined ? EXIT.undecided : EXIT.passed;
  }
  if (name === '--version' || name === '--where') {
    const { version, folder } = ownPackage();
    terminal.print(`${name === '--version' ? version : folder.replaceAll(sep, '/')}\n`);
    return EXIT.passed;
  }
  const load = COMMANDS.get(name)?.[1];
  if (!load)
    throw new PawlError(
      `Unknown command "${name}".${suggestion(name, [...COMMANDS.keys()])} See pawl --help.`,
    );
  const { command } = await load();
  if (args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).some(isHelp)) {
    terminal.print(helpFor(command));
    return EXIT.passed;
  }
  const { values, operands } = parseCommandLine(command, args);
  return command.run(values, operands, terminal);
}

function isHelp(word: string): boolean {
  return word === '--help' || word === '-h';
}

function overview(): string {
  return `Usage: pawl COMMAND [options]

Keeps temporary code temporary: rejects do-not-commit markers, expired hack bombs, new uses of
deprecated members and new warnings.

Commands:
${columns([...COMMANDS].map(([name, [summary]]) => [name, summary]))}
Examples:
${columns([
  ['pawl init', 'Guard this repository.'],
  ['pawl check --help', 'Options and examples of one command.'],
  ['pawl --version', 'The installed version.'],
  ['pawl --where', 'The folder that it is installed in.'],
])}
Exit status: 0 passed, 1 rejected, 2 could not decide.
`;
}
