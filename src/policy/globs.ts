import picomatch from 'picomatch/posix.js';

export type PathTest = (path: string) => boolean;

/** As in .gitignore, a glob with no slash inside matches at any depth, and a folder covers all below it. */
export function matchGlobs(globs: readonly string[]): PathTest {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((glob) => {
    const trimmed = glob.replace(/\/+$/, '');
    const rooted = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
    return rooted.endsWith('/**') ? [rooted] : [rooted, `${rooted}/**`];
  });
  const matches = picomatch(patterns, { dot: true, nonegate: true, flags: 's' });
  return (path) => matches(path);
}

export function matchScope(scope: {
  include?: readonly string[] | undefined;
  exclude: readonly string[];
}): PathTest {
  const included = scope.include ? matchGlobs(scope.include) : () => true;
  const excluded = matchGlobs(scope.exclude);
  return (path) => included(path) && !excluded(path);
}

/** Whether one of `globs` plainly holds all that `glob` does. Where that takes thought, a person decides. */
export function isCovered(glob: string, globs: readonly string[]): boolean {
  return globs.some(
    (other) =>
      other === glob ||
      other === '**' ||
      (other.endsWith('/**') && glob.startsWith(other.slice(0, -2)) && !glob.includes('..')),
  );
}
