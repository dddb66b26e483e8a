import { posix } from 'node:path';
import { LOCK_FILES, type PackageManager } from '../../../files/lock-files.js';
import type { Tree } from './tree.js';

export interface Manager {
  name: PackageManager;
  lockFile: string | undefined;
  /** The npm package that holds it, with its version. Undefined for npm, which comes with Node. */
  from: string | undefined;
  install: string;
}

/** The last pnpm to write each version of the lock file. */
const PNPM_BY_LOCK: Record<string, string> = { '5.3': '6', '5.4': '7', '6.0': '8', '6.1': '8', '9.0': '10' };

/** `declared` is the "packageManager" of the folder's package.json. */
export function managerOf(tree: Tree, folder: string, declared: unknown): Manager {
  const [, named, version] = /^(npm|pnpm|yarn|bun)@(\d[\w.-]*)/.exec(String(declared)) ?? [];
  const [file, locked] =
    [...LOCK_FILES].find(([lock, by]) => by === (named ?? by) && tree.has(posix.join(folder, lock))) ?? [];
  const workspaces = tree.above(folder, 'pnpm-workspace.yaml');
  const isPnpmRoot = workspaces[0] === posix.join(folder, 'pnpm-workspace.yaml');
  const name = (named as PackageManager | undefined) ?? locked ?? (isPnpmRoot ? 'pnpm' : 'npm');
  const lockFile = file && posix.join(folder, file);
  const lockVersion = (pattern: RegExp): string | undefined => pattern.exec(tree.text(lockFile ?? ''))?.[1];
  const manager = (from: string, frozen = '--frozen-lockfile', more = ''): Manager => ({
    name,
    lockFile,
    from,
    install: `${name} install${lockFile ? ` ${frozen}` : ''}${more}`,
  });

  if (name === 'npm')
    return { name, lockFile, from: undefined, install: lockFile ? 'npm ci' : 'npm install' };
  if (name === 'bun') return manager(`bun@${version ?? 1}`);
  if (name === 'pnpm') {
    const usual = PNPM_BY_LOCK[lockVersion(/^lockfileVersion: '?([\d.]+)/m) ?? '9.0'] ?? 'latest';
    // Inside a workspace that it is no part of, pnpm would install the workspace instead.
    const isOutsider = workspaces.length > 0 && !isPnpmRoot;
    return manager(`pnpm@${version ?? usual}`, undefined, isOutsider ? ' --ignore-workspace' : '');
  }
  const berryLock = Number(lockVersion(/^__metadata:\s+version: (\d+)/m));
  if (version ? version.startsWith('1.') : !berryLock) return manager(`yarn@${version ?? 1}`);
  // Yarn 1 hands over to a Yarn that the repository holds.
  const isHeld = tree.above(folder, '.yarnrc.yml').some((path) => /^yarnPath:/m.test(tree.text(path)));
  return manager(
    isHeld ? 'yarn@1' : `@yarnpkg/cli-dist@${version ?? (berryLock < 7 ? 3 : 4)}`,
    '--immutable',
  );
}

/** Runs a program that a package has installed, and never fetches one. */
export function installedProgram({ name }: Manager, command: string): string {
  return `${{ npm: 'npx --no', pnpm: 'pnpm exec', yarn: 'yarn run', bun: 'bun run' }[name]} ${command}`;
}
