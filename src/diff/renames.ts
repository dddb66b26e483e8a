import { posix } from 'node:path';
import { append } from '../collections.js';
import type { LinePrints } from './line-prints.js';

// A line found in more deleted files than this says nothing about which one was renamed.
const MAX_OWNERS = 20;
const MIN_SHARED = 0.3;

/** Maps each added path to the deleted path it continues. Unlike git's, this sees through formatting. */
export function findRenames(
  deleted: ReadonlyMap<string, LinePrints>,
  added: ReadonlyMap<string, LinePrints>,
): Map<string, string> {
  const renames = new Map<string, string>();
  if (deleted.size === 0 || added.size === 0) return renames;
  const owners = new Map<number, string[]>();
  const sizes = new Map<string, number>();
  for (const [path, prints] of deleted) {
    const traits = traitsOf(prints);
    sizes.set(path, traits.size);
    for (const trait of traits) append(owners, trait, path);
  }

  const candidates: { from: string; to: string; score: number }[] = [];
  for (const [to, prints] of added) {
    const traits = traitsOf(prints);
    const votes = new Map<string, number>();
    let telling = traits.size;
    for (const trait of traits) {
      const paths = owners.get(trait) ?? [];
      if (paths.length > MAX_OWNERS) telling--;
      else for (const from of paths) votes.set(from, (votes.get(from) ?? 0) + 1);
    }
    for (const [from, shared] of votes) {
      const score = shared / Math.max(telling, sizes.get(from)! - (traits.size - telling));
      if (score >= MIN_SHARED)
        candidates.push({
          from,
          to,
          score: score + Number(posix.basename(from) === posix.basename(to)) / 10,
        });
    }
  }

  const unpaired = new Set(deleted.keys());
  for (const { from, to } of candidates.sort((a, b) => b.score - a.score)) {
    if (!renames.has(to) && unpaired.delete(from)) renames.set(to, from);
  }
  // What is left over pairs by file name: a move to another folder, whatever else was done to the file.
  const byName = new Map<string, string[]>();
  for (const from of [...unpaired].reverse()) append(byName, posix.basename(from), from);
  for (const to of added.keys()) {
    const from = renames.has(to) ? undefined : byName.get(posix.basename(to))?.pop();
    if (from !== undefined) renames.set(to, from);
  }
  return renames;
}

function traitsOf({ hash, words }: LinePrints): Set<number> {
  return new Set(hash.filter((_, index) => words[index] !== 0));
}
