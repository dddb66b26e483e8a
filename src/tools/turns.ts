import { foldersAbove } from '../files/folders.js';
import { fromRoot } from '../files/join-paths.js';
import { loneCommand } from '../shell/words.js';
import type { Job } from './plan.js';
import { TYPE_CHECKERS } from './sources.js';

/** What a command may touch while it runs. */
export interface Claim {
  folders: readonly string[];
  /** Whether it may write in those. */
  builds: boolean;
  /** Something that no two commands can use at once. */
  holds?: string | undefined;
}

const LINTERS = /^(?:eslint|oxlint|biome|stylelint|svelte-check|pyright|ruff|flake8|pylint|shellcheck)$/;

/** `partial`: hooks skip tools, so there one cannot count on what another has built. Elsewhere a script may. */
export async function claimOf({ tool, project, reach, files }: Job, partial: boolean): Promise<Claim> {
  const { program = '', args = [] } = loneCommand(tool.run) ?? {};
  const checksTypes =
    TYPE_CHECKERS.test(program) &&
    args.includes('--noEmit') &&
    !args.some((word) => /^(?:-b|--build)$/.test(word));
  const onlyReads = tool.report === undefined && (checksTypes || files !== null || LINTERS.test(program));
  const isMsbuild = tool.format === 'msbuild' || /\b(?:dotnet|msbuild)\b/i.test(tool.run!);
  const cwd = fromRoot('', tool.cwd ?? '');
  return {
    folders: (await reach?.folders()) ?? [(partial || onlyReads) && !isMsbuild ? cwd : ''],
    builds: isMsbuild || !onlyReads,
    // Projects can send their outputs anywhere, and one MSBuild keeps all cores busy.
    holds: isMsbuild
      ? 'msbuild'
      : onlyReads && !checksTypes
        ? `${cwd}/${program}`
        : (tool.report?.toString() ?? project),
  };
}

/** Works on up to `width` items at once. Two whose claims clash go in their order. Settles only when all have ended. */
export async function inTurns<T extends { claim: Claim }>(
  items: readonly T[],
  width: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const unfinished = new Set(items);
  const running = new Map<T, Promise<unknown>>();
  const failures: unknown[] = [];
  const isFree = (item: T): boolean =>
    !items
      .slice(0, items.indexOf(item))
      .some((other) => unfinished.has(other) && clash(item.claim, other.claim));
  while (unfinished.size > 0) {
    for (const item of unfinished) {
      if (running.size >= width || running.has(item) || !isFree(item)) continue;
      const ended = work(item)
        .catch((error: unknown) => failures.push(error))
        .finally(() => running.delete(item) && unfinished.delete(item));
      running.set(item, ended);
    }
    await Promise.race(running.values());
  }
  if (failures.length > 0) throw failures[0];
}

export function clash(a: Claim, b: Claim): boolean {
  if (a.holds !== undefined && a.holds === b.holds) return true;
  return (a.builds || b.builds) && (liesIn(a, b) || liesIn(b, a));
}

function liesIn(inner: Claim, outer: Claim): boolean {
  const folders = new Set(outer.folders);
  return inner.folders.some((folder) => foldersAbove(`${folder}/`).some((above) => folders.has(above)));
}
