import type { Found } from '../check/gates/run-gates.js';
import type { Ruling } from '../check/ratchet/apply-ratchet.js';
import { subjectOf } from '../check/ratchet/sameness.js';
import type { Entry } from '../ratchet/entry.js';
import { tighten } from '../ratchet/tighten.js';

/** The baseline's entries without what is fixed. An outgrown one stays as it is: it is the limit to get back to. */
export function tightened(found: Found, { baseline, pairs, outgrown, hidden = [] }: Ruling): Entry[] {
  const kept = new Set([...outgrown.values(), ...hidden]);
  return tighten(
    baseline?.entries.all() ?? [],
    pairs,
    (entry) => !kept.has(entry) && found.lookedAt(entry),
    subjectOf,
  );
}
