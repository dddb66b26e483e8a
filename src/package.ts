import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PACKAGE_NAME = 'pawl-gate';

let found: { folder: string; version: string } | undefined;

/**
 * Where pawl-gate is installed. Found by walking up, because bundling changes how deep this file lies, and
 * remembered, because `init` may have the package manager replace the running installation.
 */
export function ownPackage(): { folder: string; version: string } {
  if (found) return found;
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string };
  return (found = { folder, version });
}
