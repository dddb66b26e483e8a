import { fileKey, ruleKey, type Entry, type Observation } from './entry.js';
import type { Past } from './match-past.js';
import { match, type MatchInput } from './match.js';
import type { Pairs } from './pairing.js';

/** Follows these findings back. `spare` are the entries that might be theirs. */
export type LearnPast = (findings: readonly Observation[], spare: readonly Entry[]) => Promise<Past>;

// Each round reads history again, and follows a chain of identical lines one file further.
const MAX_ROUNDS = 4;

/** Matches, and asks for the past only when that could change the verdict. */
export async function pairUp(input: MatchInput, learnPast: LearnPast): Promise<Pairs> {
  const first = match(input);
  let { pairing } = first;
  const spareRules = new Set(pairing.leftover.map(ruleKey));
  const contested = new Set(pairing.pending.map(ruleKey).filter((key) => spareRules.has(key)));
  const isContested = (debt: Entry | Observation): boolean => contested.has(ruleKey(debt));
  const traced = new Set(first.unexplained.filter(isContested));
  const counted = [...traced].flatMap((finding) => pairing.pairs.get(finding) ?? []);
  const spare = [...pairing.leftover, ...counted].filter(isContested);

  for (let round = 0, known = 0; round < MAX_ROUNDS && traced.size > known; round++) {
    known = traced.size;
    const next = match({ ...input, past: await learnPast([...traced], spare) });
    pairing = next.pairing;
    for (const [finding, entry] of pairing.pairs) {
      if (next.exhausted.has(fileKey(entry, entry.path))) traced.add(finding);
    }
  }
  return pairing.pairs;
}
