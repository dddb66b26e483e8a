import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { groupBy, once } from '../collections.js';
import { repositoryPath } from '../files/repository-path.js';
import type { Diagnostic } from '../logs/formats/format.js';
import { below, fullPath, isAbsolute, portable } from '../logs/paths.js';

/** Where a diagnostic is: in a file under judgement, in one that is not (ignored or untracked), or elsewhere. */
export type Whereabouts = { in: 'snapshot' | 'unjudged' | 'elsewhere'; path: string };

/** Maps the paths that tools write, on this machine or another, to the repository's files. */
export class Locator {
  readonly #root: string;
  readonly #files: ReadonlySet<string>;
  readonly #byName: () => Map<string, string[]>;
  readonly #known = new Map<string, Whereabouts>();

  constructor(
    private readonly root: string,
    files: readonly string[],
  ) {
    this.#root = portable(root);
    this.#files = new Set(files);
    this.#byName = once(() => groupBy(files, (path) => posix.basename(path).toLowerCase()));
  }

  /** `cwd` is where the tool ran, from the root. Null for a diagnostic with no file. */
  locate(diagnostic: Diagnostic, cwd: string): Whereabouts | null {
    if (diagnostic.path === null) return null;
    const key = [cwd, diagnostic.folder, diagnostic.path].join('\0');
    let found = this.#known.get(key);
    if (!found)
      this.#known.set(key, (found = this.#search(fullPath(diagnostic)!, portable(diagnostic.path), cwd)));
    return found;
  }

  #search(full: string, written: string, cwd: string): Whereabouts {
    const inside = this.#readings(full, cwd);
    const exact = inside.find((path) => this.#files.has(path));
    if (exact !== undefined) return { in: 'snapshot', path: exact };
    const namesakes = this.#byName().get(posix.basename(full).toLowerCase()) ?? [];
    // MSVC writes paths in lower case.
    const recased = namesakes.find((path) => inside.some((one) => one.toLowerCase() === path.toLowerCase()));
    if (recased !== undefined) return { in: 'snapshot', path: recased };
    if (GENERATED.test(inside[0] ?? full) || inside.some((path) => existsSync(`${this.root}/${path}`)))
      return { in: 'unjudged', path: inside[0] ?? full };

    const match =
      (isAbsolute(full) && inside.length === 0 ? inOtherCheckout(full, namesakes) : undefined) ??
      (isAbsolute(written) ? undefined : fromUnknownFolder(written, namesakes)) ??
      (isAbsolute(full) ? undefined : inOtherCheckout(full, namesakes)) ??
      inside[0] ??
      this.#readings(written, cwd)[0];
    return match === undefined ? { in: 'elsewhere', path: full } : { in: 'snapshot', path: match };
  }

  /** The paths from the root that this one may mean. */
  #readings(path: string, cwd: string): string[] {
    if (!isAbsolute(path)) return [posix.join(cwd, path), path].filter((one) => !one.startsWith('../'));
    const inner =
      below(this.#root, path) ?? (existsSync(path) ? repositoryPath(this.root, this.root, path) : null);
    return inner ? [inner] : [];
  }
}

/** Folders that builds and package managers fill. */
export const GENERATED =
  /(?:^|\/)(?:node_modules\/|(?:obj|bin|target)\/(?:[\w-]+\/)?(?:[Dd]ebug|[Rr]elease)\/)/;

const SYSTEM = /^\/usr\/(?:local\/)?(?:include|lib|share)\/|^\w:\/Program Files|\/\.(?:nuget|cargo|m2)\//i;

/** The longest of the repository's paths that `full` ends in. */
function inOtherCheckout(full: string, namesakes: readonly string[]): string | undefined {
  if (SYSTEM.test(full)) return undefined;
  const [longest] = namesakes
    .filter((path) => endsWith(full, path))
    .sort((a, b) => b.length - a.length || Number(full.endsWith(b)) - Number(full.endsWith(a)));
  // A file that is really there, and in no checkout, only shares its name with one of ours.
  const isLibrary =
    longest &&
    isAbsolute(full) &&
    existsSync(full) &&
    !longest.includes('/') &&
    !existsSync(`${posix.dirname(full)}/.git`);
  return isLibrary ? undefined : longest;
}

/** The path itself if it is there, else the only one that ends in it. */
function fromUnknownFolder(written: string, namesakes: readonly string[]): string | undefined {
  const longer = namesakes.filter((path) => endsWith(path, written.replace(/^(?:\.\.\/)+/, '')));
  return longer.length === 1 ? longer[0] : longer.find((path) => path === written);
}

function endsWith(long: string, short: string): boolean {
  return `/${long}`.toLowerCase().endsWith(`/${short}`.toLowerCase());
}
