import type { Found } from '../check/gates/run-gates.js';
import type { Ruling } from '../check/ratchet/apply-ratchet.js';
import type { Entry } from '../ratchet/entry.js';
import { tighten } from '../ratchet/tighten.js';

/** The baseline's entries without what is fixed. An outgrown one stays as it is: it is the limit to get back to. */
export function tightened(found: Found, { baseline, pairs, outgrown }: Ruling): Entry[] {
  const limits = new Set(outgrown.values());
  return tighten(
    baseline?.entries.all() ?? [],
    pairs,
    (entry) => !limits.has(entry) && found.lookedAt(entry),
  );
}
