// How this installation is started. A new kind of installation is taught here and nowhere else.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, sep } from 'node:path';
import { ownPackage, PACKAGE_NAME } from './package.js';

/** The script in the repository that starts Pawl, with or without an installation. */
export const STARTER = '.pawl/pawl';

/** Left by an `init` that ran as the .NET tool. */
export const DOTNET_MARK = '.pawl/dotnet-tool';

export const DOTNET_COMMAND = 'dotnet pawl';
// How Pawl's texts name one of its commands: as code, in a line of usage, or as an example.
const MENTION = /(?<=`|Usage: |See |^ {2})pawl(?= (?:[a-z]+\b|COMMAND|--))/gm;
// The user's own words: a line of source beside its number, perhaps in colour, and the comment of `pawl bomb`.
const QUOTED = /^(?: {2}\S*\d \||\/\/ )/;

// By a file that only this package manager's install leaves behind.
const RUNNERS = [
  ['node_modules/.modules.yaml', 'pnpm exec pawl'],
  ['node_modules/.yarn-integrity', 'yarn pawl'],
  ['node_modules/.yarn-state.yml', 'yarn pawl'],
  ['bun.lock', 'bun run pawl'],
  ['bun.lockb', 'bun run pawl'],
] as const;

/** What a hook runs to start this very installation, whatever its PATH. */
export function ownCommand(): { node: string; script: string } {
  return { node: process.execPath, script: join(ownPackage().folder, 'dist/pawl.cjs') };
}

/** Whether this runs on the Node that the .NET tool carries, be it through `dotnet` or from a hook. */
export function isDotnetTool(): boolean {
  return existsSync(join(dirname(process.execPath), '../DotnetToolSettings.xml'));
}

/** A text for a person, with each mention of `pawl` as the .NET tool's user types it. JSON and HTML stay as they are. */
export function inDotnetWords(text: string): string {
  if (/^[{[<]/.test(text)) return text;
  return text.replace(/^.*pawl .*$/gm, (line) =>
    QUOTED.test(line) ? line : line.replace(MENTION, DOTNET_COMMAND),
  );
}

/** What the user types to run Pawl in this repository. */
export function pawlCommandLine(root: string): string {
  const has = (path: string): boolean => existsSync(join(root, path));
  if (isDotnetTool()) return DOTNET_COMMAND;
  // `--no` keeps npx from fetching a stranger's package called pawl.
  if (has(`node_modules/${PACKAGE_NAME}`)) return RUNNERS.find(([path]) => has(path))?.[1] ?? 'npx --no pawl';
  if (has('.pnp.cjs') && readFileSync(join(root, 'package.json'), 'utf8').includes(`"${PACKAGE_NAME}"`))
    return 'yarn pawl';
  // A workflow installs the repository's copy, but speaks to the team.
  if (process.env['GITHUB_EVENT_NAME'] && has(DOTNET_MARK)) return DOTNET_COMMAND;
  return isOnPath() || !has(STARTER) ? 'pawl' : `sh ${STARTER}`;
}

function isOnPath(): boolean {
  return (
    (process.env['PATH'] ?? '')
      .split(delimiter)
      // What npx puts there is gone when it ends.
      .filter((folder) => !folder.includes(`${sep}_npx${sep}`))
      .some((folder) => existsSync(join(folder, 'pawl')))
  );
}
