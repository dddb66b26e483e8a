import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** A path the user typed, relative to the root and with `/`. Empty for the root itself; null outside it. */
export function repositoryPath(root: string, cwd: string, typed: string): string | null {
  const absolute = resolve(cwd, typed);
  // Git gives the root with links resolved, which a shell or lint-staged may not.
  return (
    within(root, absolute) ??
    within(real(root), join(real(dirname(absolute)), basename(absolute))) ??
    within(real(root), real(absolute))
  );
}

function within(root: string, path: string): string | null {
  const inner = relative(root, path).replaceAll(sep, '/');
  return inner === '..' || inner.startsWith('../') || isAbsolute(inner) ? null : inner;
}

function real(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
