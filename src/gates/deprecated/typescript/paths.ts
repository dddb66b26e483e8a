import { isProjectFile, isScript } from '../../../typescript/paths.js';

export function isPolicy(path: string): boolean {
  return /(?:^|\/)[^/]*\bpawl\b[^/]*\.jsonc?$/.test(path);
}

export function mayAffectScripts(path: string): boolean {
  return isScript(path) || isProjectFile(path) || isPolicy(path);
}
