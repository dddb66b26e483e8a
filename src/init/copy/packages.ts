import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { messageOf, PawlError } from '../../errors.js';
import { foldersAbove } from '../../files/folders.js';
import { LOCK_FILES, type PackageManager } from '../../files/lock-files.js';
import { readText } from './files.js';

type Table = Record<string, string | undefined>;

export interface Manifest {
  private?: boolean;
  packageManager?: string;
  workspaces?: unknown;
  scripts?: Table;
  dependencies?: Table;
  devDependencies?: Table;
  'lint-staged'?: unknown;
}

/** Yarn 2 and later share little but the name with Yarn 1. */
export type Installer = PackageManager | 'berry';

export function manifestPaths(files: readonly string[]): string[] {
  return files.filter((path) => posix.basename(path) === 'package.json' && !path.includes('node_modules/'));
}

export function readManifest(root: string, path = 'package.json'): Manifest | null {
  const text = readText(root, path);
  try {
    return text === null ? null : { ...(JSON.parse(text.replace(/^\ufeff/, '')) as Manifest) };
  } catch (error) {
    throw new PawlError(`${path}: cannot be read: ${messageOf(error)}`);
  }
}

export function specOf(manifest: Manifest | null, name: string): string | undefined {
  return manifest?.devDependencies?.[name] ?? manifest?.dependencies?.[name];
}

/** The nearest lock file at or above a package.json, and the program that writes it. */
export function lockOf(root: string, manifestPath: string): { path: string; installer: Installer } | null {
  for (const folder of foldersAbove(manifestPath)) {
    for (const [name, manager] of LOCK_FILES) {
      const path = posix.join(folder, name);
      if (existsSync(join(root, path)))
        return { path, installer: manager === 'yarn' && usesBerry(root, folder) ? 'berry' : manager };
    }
  }
  return null;
}

export function usesBerry(root: string, folder = ''): boolean {
  const read = (name: string): string | null => readText(root, posix.join(folder, name));
  return (
    read('.yarnrc.yml') !== null ||
    /^__metadata:/m.test(read('yarn.lock') ?? '') ||
    /^yarn@(?!1\.)/.test(readManifest(root, posix.join(folder, 'package.json'))?.packageManager ?? '')
  );
}
