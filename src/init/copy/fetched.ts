import { PACKAGE_NAME } from '../../package.js';
import { readManifest, specOf } from './packages.js';

export type PawlSource =
  /** The root package depends on a registry's pawl-gate. There is no copy. */
  | { from: 'registry' }
  /** The root package depends on the copy. */
  | { from: 'dependency' }
  /** There is only the copy. */
  | { from: 'copy' };

/** Where another machine gets Pawl from. npm does not record where a global installation came from, so that gives a copy. */
export function howPawlIsFetched({ root }: { root: string }): PawlSource {
  const spec = specOf(readManifest(root), PACKAGE_NAME);
  if (spec === undefined) return { from: 'copy' };
  return namesAPlace(spec) ? { from: 'dependency' } : { from: 'registry' };
}

/** Whether a dependency names a path or a URL, and not a version. */
export function namesAPlace(spec: string): boolean {
  return !/^(?:npm|workspace|catalog):/.test(spec) && /[/\\:]|\.(?:tgz|tar(?:\.gz)?)$/.test(spec);
}
