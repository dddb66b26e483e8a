import semverCompare from 'semver/functions/compare.js';
import semverSatisfies from 'semver/functions/satisfies.js';
import semverValid from 'semver/functions/valid.js';

/** The least that a range allows, in the spelling of npm, NuGet, Maven, Cargo or Python. */
export function lowestVersion(range: string): string | undefined {
  const bounds = range.split('||').map((alternative) => {
    const match =
      /^\s*(?:npm:.+@|workspace:)?(?:[\^~=[(v]|>=?|\s)*(\d{1,15})(?:\.(\d{1,15}))?(?:\.(\d{1,15}))?(?:\.\d+)?(-[a-z\d]+(?:[.-][a-z\d]+)*)?/i.exec(
        alternative.slice(0, 200),
      );
    if (!match) return null;
    const numbers = `${Number(match[1])}.${Number(match[2] ?? 0)}.${Number(match[3] ?? 0)}`;
    return semverValid(numbers + (match[4] ?? '')) ?? `${numbers}-0`;
  });
  return bounds.includes(null) ? undefined : bounds.toSorted((a, b) => compareVersions(a!, b!))[0]!;
}

export function compareVersions(a: string, b: string): number {
  return semverCompare(a, b);
}

/** `range` is `>` or `>=` and a version. */
export function satisfies(version: string, range: string): boolean {
  // NuGet's fourth number has no place in a semantic version.
  return semverSatisfies(version, range.replace(/^(\D+\d+\.\d+\.\d+)\.\d+/, '$1'), {
    includePrerelease: true,
  });
}

/** The first release to satisfy the range: 6.0.0 for `>=6` and for `>5`. */
export function firstRelease(range: string): string {
  const [, written, pre = ''] = /([\d.]+)(-[^+]*)?/.exec(range)!;
  const isPast = !range.startsWith('>=');
  const numbers = written!.split('.').slice(0, 3).map(Number);
  if (isPast && pre === '') numbers[numbers.length - 1]!++;
  return [0, 1, 2].map((at) => numbers[at] ?? 0).join('.') + (isPast ? '' : pre);
}
