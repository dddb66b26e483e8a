// How this installation is started. A new kind of installation is taught here and nowhere else.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ownPackage } from './package.js';

/** What a hook runs to start this very installation, whatever its PATH. */
export function ownCommand(): { node: string; script: string } {
  return { node: process.execPath, script: join(ownPackage().folder, 'dist/pawl.cjs') };
}

/** What the user types to run Pawl in this repository. */
export function pawlCommandLine(root: string): string {
  const has = (path: string): boolean => existsSync(join(root, path));
  // `--no` keeps npx from fetching a stranger's package called pawl.
  if (has('node_modules/pawl-gate')) return 'npx --no pawl';
  return 'pawl';
}
