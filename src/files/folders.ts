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
