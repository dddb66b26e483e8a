import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import type { Diagnostic } from './formats/format.js';

/** A path from any system's tool, with `/` between its parts. */
export function portable(path: string): string {
  const local = path.startsWith('file:')
    ? unescape(path.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/, ''))
    : path;
  return posix.normalize(local.replaceAll('\\', '/').replace(/^(?:\/\/\?)?\/(?=[A-Za-z]:)/, ''));
}

export function isAbsolute(portablePath: string): boolean {
  return /^(?:[A-Za-z]:)?\//.test(portablePath);
}

/** The diagnostic's path, joined to the folder its output names. */
export function fullPath({ path, folder }: Diagnostic): string | null {
  if (path === null) return null;
  const own = portable(path);
  return folder && !isAbsolute(own) ? posix.join(portable(folder), own) : own;
}

/** Null when `path` is not below `folder`. Both are portable. */
export function below(folder: string, path: string): string | null {
  const prefix = folder.endsWith('/') ? folder : `${folder}/`;
  const start = path.slice(0, prefix.length);
  const same = /^[A-Za-z]:/.test(folder) ? start.toLowerCase() === prefix.toLowerCase() : start === prefix;
  return same ? path.slice(prefix.length) : null;
}

/** Keeps the first of each: builds repeat a diagnostic in their summary, and for every target framework. */
export function distinct<T extends Diagnostic & { identity: string }>(
  diagnostics: readonly T[],
  seen = new Set<string>(),
): T[] {
  return diagnostics.filter(({ path, line, column, rule, identity }) => {
    const { size } = seen;
    return seen.add([path, line, column, rule, identity].join('\0')).size > size;
  });
}
