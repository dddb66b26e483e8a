import { isDebt, type Entry, type Observation } from '../../ratchet/entry.js';
import { match } from '../../ratchet/match.js';
import { rankMeasures } from '../../ratchet/match-subjects.js';
import { pairUp } from '../../ratchet/pair-up.js';
import type { Pairs } from '../../ratchet/pairing.js';
import { namesAnother, outgrows } from '../../ratchet/subject.js';
import { blameTheNewTwin } from '../../ratchet/twins.js';
import type { Found } from '../gates/run-gates.js';
import type { Baseline } from '../settings/files.js';
import { continues, subjectOf } from './sameness.js';

/** Which findings the baseline covers. */
export interface Ruling {
  baseline: Baseline | null;
  pairs: Pairs;
  /** Findings that have an entry, but whose number has risen above it. They are not in `pairs`. */
  outgrown: Pairs;
  /** Entries that this run looked for and did not find. */
  fixed: readonly Entry[];
  /** Entries that are gone only because a tool was turned down, with no reason given. They are not in `fixed`. */
  hidden?: readonly Entry[];
  /** Findings about the policy and the baseline themselves. */
  extra?: readonly Observation[];
  /** Findings that the change has already accepted, in entries that are not approved yet. */
  awaitingApproval?: ReadonlySet<Observation>;
}

/** Stage 4: pairs the findings with the baseline's entries, asking git for what that takes. */
export async function applyRatchet(found: Found, baseline: Baseline | null): Promise<Ruling> {
  if (baseline === null) return { baseline, pairs: new Map(), outgrown: new Map(), fixed: [] };
  const inPlay = entriesInPlay(found, baseline);
  const pairs = await pair(found, baseline, inPlay);
  for (const finding of await strangersIn(pairs, found)) pairs.delete(finding);
  const paired = new Set(pairs.values());
  const fixed = inPlay.filter((entry) => !paired.has(entry) && found.lookedAt(entry));

  rankMeasures(pairs, subjectOf);
  const outgrown = new Map(
    [...pairs].filter(([finding, entry]) => finding.measures && outgrows(finding, entry, subjectOf)),
  );
  for (const finding of outgrown.keys()) pairs.delete(finding);
  return { baseline, pairs, outgrown, fixed };
}

async function pair(found: Found, baseline: Baseline, inPlay: readonly Entry[]): Promise<Pairs> {
  // An earlier release's entry stands for what that release saw, so of two twins the long-known one asks first.
  const findings = found.findings.filter(isDebt).sort((a, b) => (a.since ?? 1) - (b.since ?? 1));
  if (findings.length === 0) return new Map();
  const change = await found.change();
  const diff = (await change?.diff()) ?? null;
  if (!found.whole) {
    // A hook's cost should follow the change, and nearly always the entries of its own files settle it.
    const { pairing } = match({ findings, entries: inPlay, diff, continues, subjectOf });
    if (pairing.pending.length === 0) return pairing.pairs;
  }
  const pairs = await pairUp(
    { findings, entries: baseline.entries.all(), diff, continues, subjectOf },
    async (doubtful, spare) => {
      const { learnPast } = await import('./history.js');
      const suspects = spare.filter((entry) => found.lookedAt(entry));
      return learnPast({ snapshot: found.snapshot, change, baseline, findings: doubtful, suspects });
    },
  );
  if (diff) blameTheNewTwin(pairs, findings, diff);
  return pairs;
}

async function strangersIn(pairs: Pairs, found: Found): Promise<Observation[]> {
  const renamed = new Map(
    [...pairs].filter(([finding, entry]) => namesAnother(finding, entry, subjectOf) && !finding.measures),
  );
  const change = renamed.size > 0 ? await found.change() : null;
  return change ? (await import('./strangers.js')).strangersAmong(renamed, found.snapshot, change) : [];
}

/** For a partial run, the entries of the files it concerns. */
function entriesInPlay({ whole, focus, findings, snapshot }: Found, { entries }: Baseline): readonly Entry[] {
  return whole
    ? entries.all()
    : entries.in([...focus, ...(snapshot.change?.deleted ?? []), ...findings.map(({ path }) => path)]);
}
