import type { Snapshot } from '../git/snapshot.js';
import { someOf } from '../text/words.js';
import { Packages, type Dependency } from './projects/packages.js';
import { Sources } from './projects/sources.js';

/** "Cannot find module", its two variants, and "Could not find a declaration file". */
const UNRESOLVED = /^TS(?:2307|2792|2882|7016)$/;

interface Diagnostic {
  rule: string;
  path: string | null;
  message: string;
}

export function describeMissing(dependencies: readonly Dependency[]): string {
  const names = [...new Set(dependencies.map(({ name }) => name))].sort();
  return `Not installed in node_modules: ${someOf(names)}. Install the dependencies (npm ci or the like)`;
}

/** Why a type check's diagnostics say nothing about the code, if it ran without a declared dependency. */
export function lacksDependencies(
  snapshot: Snapshot,
  diagnostics: readonly Diagnostic[],
): string | undefined {
  const sources = new Sources(snapshot);
  const packages = new Packages(sources);
  const missing = diagnostics.flatMap(({ rule, path, message }) => {
    const specifier = UNRESOLVED.test(rule) ? /['"„“«]([^'"„“”«»\s]+)/.exec(message)?.[1] : undefined;
    return (specifier && path !== null && packages.uninstalled(specifier, sources.fileOf(path))) || [];
  });
  const needed = missing.filter(({ isEssential }) => isEssential);
  return needed.length > 0 ? `${describeMissing(needed)}, and try again.` : undefined;
}
