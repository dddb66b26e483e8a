import semverSatisfies from 'semver/functions/satisfies.js';
import type { ManifestFuse } from '../bomb.js';
import type { Manifest } from './manifest.js';

/** Whether a condition holds, with the fact that says so; `met` is undefined when there is no telling. */
export interface Outcome {
  met: boolean | undefined;
  fact: string;
}

export function outcomeOf({ condition }: ManifestFuse, manifest: Manifest | undefined): Outcome {
  if (!manifest) return { met: undefined, fact: 'no package.json or .NET project file lies above this file' };
  const { path, dependencies, engines } = manifest;
  if (condition.on === 'version') return reaches(manifest.version, condition.range, path, 'the version');

  const { name } = condition;
  const key = name.toLowerCase();
  if (condition.on === 'engine')
    return reaches(engines.get(key), condition.range, path, `the engine ${name}`);
  const present = dependencies.has(key);
  if (condition.on === 'dependency' && present)
    return reaches(dependencies.get(key), condition.range, path, name);
  return {
    met: condition.on === (present ? 'added' : 'removed'),
    fact: `${path} ${present ? 'depends' : 'does not depend'} on ${name}`,
  };
}

function reaches(written: string | undefined, range: string, path: string, subject: string): Outcome {
  if (written === undefined) return { met: undefined, fact: `${path} does not give ${subject} a value` };
  const lowest = lowestVersion(written);
  const fact = `${path} has ${subject} at ${written}`;
  if (lowest === undefined) return { met: undefined, fact: `${fact}, which names no version` };
  // NuGet's fourth number has no place in a semantic version.
  const met = semverSatisfies(lowest, range.replace(/^(\D+\d+\.\d+\.\d+)\.\d+/, '$1'), {
    includePrerelease: true,
  });
  return { met, fact };
}

/** The least that an npm or NuGet range allows. */
function lowestVersion(range: string): string | undefined {
  const bounds = range.split('||').map((alternative) => {
    const match =
      /^\s*(?:npm:.+@|workspace:)?(?:[\^~=[(v]|>=?|\s)*(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:\.\d+)?(-[a-z\d]+(?:[.-][a-z\d]+)*)?/i.exec(
        alternative.slice(0, 200),
      );
    return match && `${Number(match[1])}.${Number(match[2] ?? 0)}.${Number(match[3] ?? 0)}${match[4] ?? ''}`;
  });
  if (bounds.includes(null)) return undefined;
  return bounds.reduce((least, bound) => (semverSatisfies(bound!, `<${least}`) ? bound : least))!;
}
