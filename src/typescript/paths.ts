import { LOCK_FILES } from '../files/lock-files.js';

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export function isInstalled(path: string): boolean {
  return /(?:^|\/)node_modules\//.test(path);
}

/** A TypeScript or JavaScript file of the user's own. */
export function isScript(path: string): boolean {
  return SCRIPT.test(path) && !isInstalled(path);
}

export function isJavaScript(path: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(path);
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

export function isConfig(path: string): boolean {
  return /(?:^|\/)[tj]sconfig[^/]*\.json$/.test(path);
}

/** A file that decides what imports resolve to. */
export function isProjectFile(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return isConfig(path) || name === 'package.json' || LOCK_FILES.has(name);
}

export function isPolicy(path: string): boolean {
  return /(?:^|\/)[^/]*\bpawl\b[^/]*\.jsonc?$/.test(path);
}

export function mayAffectScripts(path: string): boolean {
  return isScript(path) || isProjectFile(path) || isPolicy(path);
}
