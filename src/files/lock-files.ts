export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'bun';

/** Where a folder holds several, the first is believed. */
export const LOCK_FILES: ReadonlyMap<string, PackageManager> = new Map([
  ['pnpm-lock.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['package-lock.json', 'npm'],
  ['npm-shrinkwrap.json', 'npm'],
]);
