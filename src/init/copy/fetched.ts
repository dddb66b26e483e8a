import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownPackage } from '../../package.js';

export { COPY } from './archive.js';

export type PawlSource =
  /** The root package depends on a registry's pawl-gate. There is no copy. */
  | { from: 'registry'; version: string }
  /** The root package depends on the copy. */
  | { from: 'dependency' }
  /** There is only the copy. */
  | { from: 'copy' };

/** Where another machine gets Pawl from. Reads package.json anew, as `ensureOwnCopy` may have changed it. */
export function howPawlIsFetched({ root }: { root: string }): PawlSource {
  const path = join(root, 'package.json');
  if (!existsSync(path)) return { from: 'copy' };
  const manifest = JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')) as Record<
    string,
    Record<string, string>
  >;
  const spec = { ...manifest['dependencies'], ...manifest['devDependencies'] }['pawl-gate'];
  if (spec === undefined) return { from: 'copy' };
  return /[/\\]|\.tgz$/.test(spec)
    ? { from: 'dependency' }
    : { from: 'registry', version: ownPackage().version };
}
