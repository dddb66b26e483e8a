import { FILES_PLACEHOLDER } from './placeholder.js';

// Operators, variables and wildcards, of sh and of cmd.exe.
const SHELL_SYNTAX = /[&|;<>()#\n`$%*?^]/;
// With no options after it, what pnpm or Yarn runs is as likely a script of that name.
const PACKAGE_RUNNER =
  /^(?:(?:npx|bunx|(?:npm|pnpm|yarn) exec|yarn run(?= -))(?: --?[\w-]*)*|(?:yarn run|pnpm|yarn)(?= \w\S* -)) +/;

/** A command that starts one program, and no more. */
export interface LoneCommand {
  /** Without its folder, its Windows extension, or a package manager before it. */
  program: string;
  args: string[];
}

/** Null for a line that only a shell can make sense of. */
export function loneCommand(line = ''): LoneCommand | null {
  const bare = line.replace(/'[^']*'|"[^"$`%]*"/g, '').replaceAll(FILES_PLACEHOLDER, '');
  if (SHELL_SYNTAX.test(bare)) return null;
  const [first, ...args] = (
    line.replace(PACKAGE_RUNNER, '').match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? []
  ).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
  if (first === undefined || first.includes('=')) return null;
  return { program: first.replace(/^.*[\\/]|\.(?:exe|cmd|bat)$/gi, '').toLowerCase(), args };
}
