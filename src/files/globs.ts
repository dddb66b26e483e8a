import picomatch from 'picomatch/posix.js';

export type PathTest = (path: string) => boolean;

/** As in .gitignore, a glob with no slash inside matches at any depth, and a folder covers all below it. */
export function matchGlobs(globs: readonly string[]): PathTest {
  if (globs.length === 0) return () => false;
  const patterns = globs
    .map(fromRoot)
    .flatMap((glob) => (glob.endsWith('/**') ? [glob] : [glob, `${glob}/**`]));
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
  const folderOf = (text: string): string => `${fromRoot(text).replace(/(?:\/\*\*)+$/, '')}/`;
  const inner = folderOf(glob);
  return globs.map(folderOf).some((outer) => {
    if (outer === '**/') return true;
    if (inner.includes('..') || /[{(].*\/.*[})]/.test(inner)) return inner === outer;
    return outer.startsWith('**/') ? `/${inner}`.includes(outer.slice(2)) : inner.startsWith(outer);
  });
}

function fromRoot(glob: string): string {
  const trimmed = glob.replace(/\/+$/, '');
  return trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
}
