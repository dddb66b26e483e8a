import { matchGlobs, type PathTest } from '../../files/globs.js';

/** Whether it has wildcards besides the leading `**` of a path whose start is unknown. */
export function isGlob(pattern: string): boolean {
  return /[*?]/.test(pattern.replace(/^\*\*\//, ''));
}

/** In any case. MSBuild's wildcards are `*`, `**` and `?`, and a folder's name does not stand for what it holds. */
export function matching(patterns: readonly string[]): PathTest {
  const lower = patterns.map((pattern) => pattern.toLowerCase());
  const plain = lower.filter((one) => !isGlob(one));
  const exact = new Set(plain);
  const ends = plain.filter((one) => one.startsWith('**/')).map((one) => one.slice(2));
  const matches = matchGlobs(lower.filter(isGlob).map((glob) => `/${glob.replace(/[()[\]{}!+@|]/g, '?')}`));
  return (path) => {
    const file = path.toLowerCase();
    return exact.has(file) || ends.some((end) => `/${file}`.endsWith(end)) || matches(file);
  };
}
