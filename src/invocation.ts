// How this installation is started. A new kind of installation is taught here and nowhere else.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';
import { ownPackage, PACKAGE_NAME } from './package.js';

/** The script in the repository that starts Pawl, with or without an installation. */
export const STARTER = '.pawl/pawl';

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

/** What the user types to run Pawl in this repository. */
export function pawlCommandLine(root: string): string {
  const has = (path: string): boolean => existsSync(join(root, path));
  // `--no` keeps npx from fetching a stranger's package called pawl.
  if (has(`node_modules/${PACKAGE_NAME}`)) return RUNNERS.find(([path]) => has(path))?.[1] ?? 'npx --no pawl';
  if (has('.pnp.cjs') && readFileSync(join(root, 'package.json'), 'utf8').includes(`"${PACKAGE_NAME}"`))
    return 'yarn pawl';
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
