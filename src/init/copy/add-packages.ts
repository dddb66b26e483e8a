import { createHash } from 'node:crypto';
import { existsSync, lstatSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { folderOf } from '../../files/folders.js';
import type { Environment } from '../../host.js';
import { relativeTo } from '../tools/paths.js';
import { COPY } from './archive.js';
import { readText, writeText } from './files.js';
import type { Installer } from './packages.js';
import { runProgram } from './programs.js';

// `add`, not `install`: only that makes npm and bun read a tarball again under its old name.
const COMMANDS: Record<Installer, { add: string[]; lockOnly: string[] }> = {
  npm: {
    add: ['npm', 'install', '--no-audit', '--no-fund'],
    lockOnly: ['--package-lock-only', '--ignore-scripts'],
  },
  pnpm: {
    add: ['pnpm', 'add', '--ignore-workspace-root-check'],
    lockOnly: ['--lockfile-only', '--ignore-scripts'],
  },
  yarn: { add: ['yarn', 'add', '--ignore-workspace-root-check', '--non-interactive'], lockOnly: [] },
  // Yarn runs nothing while its lock file is ahead of its installation.
  berry: { add: ['yarn', 'add'], lockOnly: [] },
  bun: { add: ['bun', 'add'], lockOnly: ['--lockfile-only', '--ignore-scripts'] },
};

export interface Addition {
  /** The package.json that gains them. */
  manifest: string;
  lock: { path: string; installer: Installer };
  /** Each as `name@spec`. */
  packages: string[];
  isDev: boolean;
  /** Whether this clone needs them, or only the lock file. */
  install: boolean;
}

/** Has the project's own package manager add them. Returns what the user must do when it could not. */
export function addPackages(root: string, addition: Addition, env: Environment): string | undefined {
  const { manifest, lock, packages, isDev, install } = addition;
  const folder = folderOf(manifest);
  const run = (...words: string[]): ReturnType<typeof runProgram> => runProgram(root, folder, words, env);
  const { add, lockOnly } = COMMANDS[lock.installer];
  const words = [...add, ...(isDev ? ['-D'] : []), ...packages];
  const failure = (cause: string): string =>
    `${lock.path} could not be updated (${cause}). Run "${words.join(' ')}"${folder && ` in ${folder}`}.`;

  if (add[0] === 'yarn') {
    const { ok, stdout, complaint } = run('yarn', '--version');
    if (!ok) return failure(complaint);
    // The other kind of Yarn would rewrite the whole lock file.
    if (stdout.startsWith('1.') !== (lock.installer === 'yarn'))
      return failure(`it is not for Yarn ${stdout.trim()}`);
  }
  if (lock.installer === 'yarn' && packages.some((spec) => spec.endsWith(COPY)))
    forgetCopy(root, lock.path, run('yarn', '--silent', 'cache', 'dir').stdout.trim());
  // A node_modules that is a link is shared with others.
  const modules = lstatSync(join(root, folderOf(lock.path), 'node_modules'), { throwIfNoEntry: false });
  const { ok, complaint } = run(...words, ...(install && modules?.isDirectory() ? [] : lockOnly));
  return ok ? undefined : failure(complaint);
}

/**
 * Yarn 1 never looks again at a tarball that its lock file names. It also caches one under a hash of its relative
 * path, for every project on the machine.
 */
function forgetCopy(root: string, lockPath: string, cache: string): void {
  const entry = /^"pawl-gate@file:.*\.pawl\/pawl-gate\.tgz":\r?\n(?: .*\r?\n)+/gm;
  writeText(root, lockPath, readText(root, lockPath)!.replace(entry, ''));
  if (!existsSync(cache)) return;
  const key = createHash('md5').update(specOfCopy(lockPath)).digest('hex');
  rmSync(join(cache, '.tmp', key), { recursive: true, force: true });
}

/** How a file at `path` names the copy. */
export function specOfCopy(path: string): string {
  return `file:${relativeTo(folderOf(path), COPY)}`;
}
