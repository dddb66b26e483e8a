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

export const LOCK_FILES = [
  'package-lock.json',
  'npm-shrinkwrap.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'bun.lockb',
];

/** A file that decides what imports resolve to. */
export function isProjectFile(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return isConfig(path) || name === 'package.json' || LOCK_FILES.includes(name);
}

export function isPolicy(path: string): boolean {
  return /(?:^|\/)[^/]*\bpawl\b[^/]*\.jsonc?$/.test(path);
}

export function mayAffectScripts(path: string): boolean {
  return isScript(path) || isProjectFile(path) || isPolicy(path);
}

/** The folder of a path with `/`; empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The folders that hold `file`, nearest first, up to and with `top`. */
export function foldersAbove(file: string, top = ''): string[] {
  const folders = [folderOf(file)];
  while (folders.at(-1)!.length > top.length) folders.push(folderOf(folders.at(-1)!));
  return folders;
}
