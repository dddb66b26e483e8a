import { groupBy } from '../collections.js';
import { likeness } from '../diff/line-prints.js';
import { lineKey, ruleKey, type Entry, type Observation } from './entry.js';
import type { Evidence, Place } from './evidence.js';
import { Pairing, type Continues } from './pairing.js';

// Past this many combinations in one hunk, lines pair in order and not by likeness.
const MAX_RANKED = 4096;

interface Offer {
  entry: Entry;
  words: number;
}

/** Pairs each finding with an entry whose line the same hunk removes, the most alike first. */
export function matchWithinHunks(
  pairing: Pairing,
  evidence: Evidence,
  placeOf: (finding: Observation) => Place | undefined,
  continues: Continues,
): void {
  const placed = pairing.pending.flatMap((finding) => {
    const place = placeOf(finding);
    return place && place.hunk.beforeEnd > place.hunk.beforeStart ? [{ finding, ...place }] : [];
  });
  if (placed.length === 0) return;
  const stock = groupBy(pairing.leftover.filter(evidence.isRemoved), (entry) =>
    lineKey(entry, entry.path, entry.hash),
  );
  // Identical removed lines share their entries evenly, so one hunk cannot spend what another one fixed.
  const shares = new Map(
    [...stock].map(([key, entries]) => [key, Math.ceil(entries.length / evidence.removals(entries[0]!))]),
  );

  for (const inHunk of groupBy(placed, ({ hunk }) => hunk).values()) {
    const { file, hunk } = inHunk[0]!;
    for (const group of groupBy(inHunk, ({ finding }) => ruleKey(finding)).values()) {
      const identities = new Set(group.map(({ finding }) => finding.identity));
      const offers: Offer[] = [];
      for (let index = hunk.beforeStart; index < hunk.beforeEnd; index++) {
        const key = lineKey(group[0]!.finding, file.beforePath, file.before.hash[index]!);
        for (const entry of withdraw(stock.get(key) ?? [], shares.get(key) ?? 0, identities)) {
          offers.push({ entry, words: file.before.words[index]! });
        }
      }
      const bids = group.map(({ finding, line }) => ({ finding, words: file.after.words[line - 1]! }));
      if (bids.length * offers.length > MAX_RANKED) pairInOrder(pairing, bids, offers, continues);
      else pairByLikeness(pairing, bids, offers, continues);
    }
  }
}

/** Takes a line's share of the entries. Identical lines can differ in message, so wanted ones go first. */
function withdraw(entries: Entry[], share: number, wanted: ReadonlySet<string>): Entry[] {
  const nearest = entries.splice(Math.max(0, entries.length - share - 32));
  nearest.sort((a, b) => Number(wanted.has(a.identity)) - Number(wanted.has(b.identity)));
  const taken = nearest.splice(Math.max(0, nearest.length - share));
  entries.push(...nearest);
  return taken;
}

type Bid = { finding: Observation; words: number };

function pairByLikeness(pairing: Pairing, bids: Bid[], offers: Offer[], continues: Continues): void {
  const ranked = bids.flatMap(({ finding, words }) =>
    offers
      .filter(({ entry }) => continues(entry, finding))
      .map(({ entry, words: offered }) => {
        const score = Number(entry.identity === finding.identity) + likeness(words, offered);
        return { finding, entry, score };
      }),
  );
  for (const { finding, entry } of ranked.sort((a, b) => b.score - a.score)) pairing.pair(finding, entry);
}

function pairInOrder(pairing: Pairing, bids: Bid[], offers: Offer[], accepts: Continues): void {
  const local = new Pairing(
    bids.map(({ finding }) => finding),
    offers.map(({ entry }) => entry),
  );
  local.runPreferringMessage({ entryKey: () => '', findingKeys: () => [''], accepts });
  for (const [finding, entry] of local.pairs) pairing.pair(finding, entry);
}
