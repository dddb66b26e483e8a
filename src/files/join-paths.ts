import { posix } from 'node:path';

/** The path that `named` means in `folder`, both from the root. The root itself is empty. */
export function fromRoot(folder: string, named: string): string {
  return posix.join(folder, named.replaceAll('\\', '/'), '.').replace(/^\.$/, '');
}
