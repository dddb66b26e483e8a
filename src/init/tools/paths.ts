import { posix } from 'node:path';

/** A path from the root, as a command in `folder` writes it. */
export function relativeTo(folder: string, path: string): string {
  return posix.relative(`/${folder}`, `/${path}`).replace(/^[-@]/, './$&');
}

export function isWithin(folder: string, path: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

/** The folders that lie in none of the others. */
export function outermost(folders: readonly string[]): string[] {
  const all = [...new Set(folders)];
  return all.filter((folder) => !all.some((other) => other !== folder && isWithin(other, folder)));
}

export function extensionOf(path: string): string {
  return posix.extname(path).slice(1);
}

/** A glob for this very path. */
export function literalGlob(path: string): string {
  return path.replace(/[()[\]{}*?!+@]/g, '?');
}

export function extensionGlob(folder: string, extensions: readonly string[]): string {
  const choice = extensions.length === 1 ? extensions[0] : `{${extensions.join(',')}}`;
  return `${folder && `${literalGlob(folder)}/**/`}*.${choice}`;
}
