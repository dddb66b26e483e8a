import type { ManifestFuse, Release } from '../bomb.js';
import type { Manifest, Stated } from './manifest.js';
import type { Project } from './project.js';
import { firstRelease, lowestVersion, satisfies } from './versions.js';

/** Whether a condition holds, with the fact that says so; `met` is undefined when there is no telling. */
export interface Outcome {
  met: boolean | undefined;
  fact: string;
  /** The project's own release that it waits for. */
  release?: string;
}

const NO_MANIFEST = { met: undefined, fact: 'no package.json or other project file lies above this file' };

/** Undefined for words that turn out to be no fuse. */
export async function outcomeOf({ condition }: ManifestFuse, project: Project): Promise<Outcome | undefined> {
  if (condition.on === 'release') return releaseOutcome(condition, project);
  if (condition.on === 'version')
    return ownOutcome(await project.version(), condition.range, condition.range);
  if (!project.manifest) return NO_MANIFEST;

  const { path, dependencies, peers, engines } = project.manifest;
  const { name } = condition;
  const key = name.toLowerCase();
  if (condition.on === 'engine')
    return reaches({ value: engines.get(key), source: path }, condition.range, `the engine ${name}`);
  if (!dependencies) return { met: undefined, fact: `the dependencies in ${path} are not read` };
  const section = condition.on === 'peer' ? peers : dependencies;
  const present = section?.has(key) === true;
  if ('range' in condition && present)
    return reaches({ value: section.get(key), source: path }, condition.range, name);
  return {
    met: condition.on === (present ? 'added' : 'removed'),
    fact: `${path} ${present ? 'depends' : 'does not depend'} on ${name}${condition.on === 'peer' ? ' as a peer' : ''}`,
  };
}

function ownOutcome(version: Stated | undefined, range: string, tested: string): Outcome {
  const outcome = version
    ? reaches(version, tested, 'the version')
    : { met: undefined, fact: 'no project file or tag gives a version' };
  return { ...outcome, release: firstRelease(range) };
}

async function releaseOutcome({ name, range, is }: Release, project: Project): Promise<Outcome | undefined> {
  // The work for 6.0.0 is done in its first previews.
  const tested = /^>=\d+\.\d+\.\d+$/.test(range) ? `${range}-0` : range;
  if (name !== undefined) {
    const { manifest } = project;
    const needed = manifest && requirementOf(name, manifest);
    if (needed)
      return reaches(
        needed,
        needed.isDotnet
          ? range.replace(/^(>=?)(\d)(\d)(\d?)$(?<!\D[1-3]\d)/, '$1$2.$3.$4').replace(/\.$/, '')
          : tested,
        name,
      );
    if (is === 'dependency')
      return manifest
        ? { met: undefined, fact: `no version of ${name} is found in ${manifest.path}` }
        : NO_MANIFEST;
    if (!isOwnName(name, manifest)) return undefined;
  }
  const version = await project.version();
  const outcome = ownOutcome(version, range, tested);
  const [own, wanted] = [lowestVersion(version?.value ?? '') ?? '', outcome.release!].map((text) =>
    Number.parseInt(text, 10),
  );
  if (is === 'label' && own! > wanted! + 1) return undefined;
  // 2024.10 does not come after 5.
  const isOtherScheme = outcome.met === true && own! >= 1000 && wanted! < 1000;
  return isOtherScheme
    ? { ...outcome, met: undefined, fact: `${outcome.fact}, which is counted another way` }
    : outcome;
}

const ALIASES: [RegExp, string][] = [
  [/^node\.?js$/, 'node'],
  [/^ts$/, 'typescript'],
  [/^c?py(?:thon)?$/, 'python'],
  [/^(?:jdk|jre|jvm)$/, 'java'],
  [/^(?:msrv|rustc)$/, 'rust'],
  [/^\.?net(?:\s?(?:core(?:app)?|framework|standard|fx))?$/, 'dotnet'],
];

/** What the project, or else its workspace, asks of a runtime or a package that a comment names. */
function requirementOf(written: string, manifest: Manifest): (Stated & { isDotnet: boolean }) | undefined {
  const name = written.toLowerCase();
  const key = ALIASES.find(([spelling]) => spelling.test(name))?.[1] ?? name;
  // A library supports whatever its peers allow, whichever version it is tested with.
  for (const section of [manifest.engines, manifest.peers, manifest.dependencies]) {
    const found = [key, `@${key}/core`].find((one) => section?.has(one));
    if (found) return { value: section!.get(found), source: manifest.path, isDotnet: key === 'dotnet' };
  }
  return manifest.root && requirementOf(written, manifest.root);
}

/** "Widgets" is the name of `widgets`, `@widgets/core`, `@acme/widgets` and `Widgets.Core`. */
function isOwnName(name: string, manifest: Manifest | undefined): boolean {
  const own = manifest?.name?.toLowerCase() ?? '';
  return [own, ...own.split(/[@/]/), own.split('.')[0]].includes(name.toLowerCase());
}

function reaches({ value, source }: Stated, range: string, subject: string): Outcome {
  if (value === undefined) return { met: undefined, fact: `${source} does not give ${subject} a value` };
  const lowest = lowestVersion(value);
  const fact = `${source} has ${subject} at ${value}`;
  return lowest === undefined
    ? { met: undefined, fact: `${fact}, which names no version` }
    : { met: satisfies(lowest, range), fact };
}
