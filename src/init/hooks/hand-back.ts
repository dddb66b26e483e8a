import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../copy/packages.js';
import type { Step } from '../step.js';
import { managersOf } from './choose.js';
import { readScript, withoutFirstRelease } from './edit/hook-script.js';
import { START } from './hooks.js';
import { removeFromInstallScript } from './managers/husky-script.js';
import { callOfPlainHook, HUSKY_FOLDER } from './managers/husky.js';
import type { Clone } from './managers/manager.js';

/** Pawl 0.1 put husky over any other manager. Where nobody has built on that husky since, it is taken out again. */
export async function handBack(clone: Clone): Promise<Step[]> {
  const folder = join(clone.root, HUSKY_FOLDER);
  const other = managersOf(clone).find(({ name }) => name !== 'husky');
  if (!other || !existsSync(folder)) return [];
  const isOnlyPawls = (name: string): boolean =>
    withoutFirstRelease(readScript(join(folder, name)))
      .replace(callOfPlainHook(name), '')
      .trim() === '';
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== '_');
  // An empty one is what other clones are left with, unless the project is about to fill it.
  if (entries.length === 0 && JSON.stringify(readManifest(clone.root)?.scripts ?? {}).includes('husky'))
    return [];
  if (!entries.every((entry) => entry.isFile() && isOnlyPawls(entry.name))) return [];

  rmSync(folder, { recursive: true });
  if (clone.hooksPath === `${HUSKY_FOLDER}/_`)
    await clone.git.bytes(['config', '--local', '--unset', 'core.hooksPath']);
  return [
    ...removeFromInstallScript(clone.root),
    {
      note: `An earlier Pawl had put husky over ${other.name}, so ${HUSKY_FOLDER}/ is removed. Other clones run no hooks until "${START} init" has run there.`,
    },
  ];
}
