import { LOCK_FILES } from '../files/lock-files.js';

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const MINIFIED_LINE_LENGTH = 500;

export function isInstalled(path: string): boolean {
  return /(?:^|\/)node_modules\//.test(path);
}

/** A file of the user's own that is, or holds, TypeScript or JavaScript. */
export function isScript(path: string): boolean {
  return (SCRIPT.test(path) || isComponent(path)) && !isInstalled(path);
}

export function isComponent(path: string): boolean {
  return /\.(?:vue|svelte)$/.test(path);
}

export function isJavaScript(path: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(path);
}

export function isMinified(path: string, text: string): boolean {
  if (!isJavaScript(path)) return false;
  if (/[.-]min\.\w+$/.test(path)) return true;
  let lines = 1;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) lines++;
  return text.length > 10 * MINIFIED_LINE_LENGTH && text.length > lines * MINIFIED_LINE_LENGTH;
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
