import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { groupBy, once } from '../collections.js';
import { repositoryPath } from '../files/repository-path.js';
import type { Diagnostic } from './formats/format.js';
import { below, fullPath, isAbsolute, portable } from './paths.js';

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
    const inside = [full, written].flatMap((path) => this.#readings(path, cwd));
    const exact = inside.find((path) => this.#files.has(path));
    if (exact !== undefined) return { in: 'snapshot', path: exact };
    const namesakes = this.#byName().get(posix.basename(full).toLowerCase()) ?? [];
    // MSVC writes paths in lower case.
    const recased = namesakes.find((path) => inside.some((one) => one.toLowerCase() === path.toLowerCase()));
    if (recased !== undefined) return { in: 'snapshot', path: recased };
    const ignored = inside.find((path) => existsSync(`${this.root}/${path}`) || GENERATED.test(path));
    if (ignored !== undefined) return { in: 'unjudged', path: ignored };

    const match = inside.length > 0 && isAbsolute(written) ? undefined : byEnding(full, written, namesakes);
    if (match !== undefined) return { in: 'snapshot', path: match };
    if (GENERATED.test(full)) return { in: 'unjudged', path: full };
    return inside[0] === undefined ? { in: 'elsewhere', path: full } : { in: 'snapshot', path: inside[0] };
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

/** The file that another checkout's path ends in, or the only one that ends in a path from an unknown folder. */
function byEnding(full: string, written: string, namesakes: readonly string[]): string | undefined {
  if (SYSTEM.test(full) || GENERATED.test(full)) return undefined;
  const endsWith = (long: string, short: string): boolean =>
    `/${long}`.toLowerCase().endsWith(`/${short}`.toLowerCase());
  const [longest] = namesakes
    .filter((path) => endsWith(full, path))
    .sort((a, b) => b.length - a.length || Number(full.endsWith(b)) - Number(full.endsWith(a)));
  if (longest !== undefined || isAbsolute(written)) return longest;
  const longer = namesakes.filter((path) => endsWith(path, written.replace(/^(?:\.\.\/)+/, '')));
  return longer.length === 1 ? longer[0] : undefined;
}
