import { once } from '../../collections.js';
import { matchGlobs, type PathTest } from '../../files/globs.js';

/** Whether it has wildcards besides the leading `**` of a path whose start is unknown. */
export function isGlob(pattern: string): boolean {
  return /[*?]/.test(pattern.replace(/^\*\*\//, ''));
}

/** Tests a path that is in lower case. MSBuild's only wildcards are `*`, `**` and `?`. */
export function matching(patterns: readonly string[]): PathTest {
  const exact = new Set<string>();
  const others: PathTest[] = [];
  for (const pattern of new Set(patterns.map((one) => one.toLowerCase()))) {
    if (isGlob(pattern)) {
      const start = pattern.slice(0, pattern.search(/[*?]/));
      const glob = once(() => matchGlobs([`/${pattern.replace(/[()[\]{}!+@|]/g, '?')}`]));
      others.push((path) => path.startsWith(start) && glob()(path));
    } else if (pattern.startsWith('**/')) {
      const [end, whole] = [pattern.slice(2), pattern.slice(3)];
      others.push((path) => path.endsWith(end) || path === whole);
    } else exact.add(pattern);
  }
  return (path) => exact.has(path) || others.some((matches) => matches(path));
}
