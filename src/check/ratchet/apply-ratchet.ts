import type { GateDefinition } from '../../gates/gate.js';
import { gates } from '../../gates/index.js';
import { isDebt, type Entry, type Observation } from '../../ratchet/entry.js';
import { match } from '../../ratchet/match.js';
import { pairUp } from '../../ratchet/pair-up.js';
import type { Continues, Pairs } from '../../ratchet/pairing.js';
import type { Found } from '../gates/run-gates.js';
import type { Baseline } from '../settings/files.js';

/** Which findings the baseline covers. */
export interface Ruling {
  baseline: Baseline | null;
  pairs: Pairs;
  /** Entries that this run looked for and did not find. */
  fixed: readonly Entry[];
  /** Findings about the policy and the baseline themselves. */
  extra?: readonly Observation[];
  /** Findings that the change has already accepted, in entries that are not approved yet. */
  awaitingApproval?: ReadonlySet<Observation>;
}

const definitions: Partial<Record<string, GateDefinition>> = gates;

const continues: Continues = (entry, finding) =>
  entry.identity === finding.identity ||
  (definitions[entry.gate]?.continues?.(entry.identity, finding.identity) ?? true);

/** Stage 4: pairs the findings with the baseline's entries, asking git for what that takes. */
export async function applyRatchet(found: Found, baseline: Baseline | null): Promise<Ruling> {
  if (baseline === null) return { baseline, pairs: new Map(), fixed: [] };
  const inPlay = entriesInPlay(found, baseline);
  const pairs = await pair(found, baseline, inPlay);
  const paired = new Set(pairs.values());
  return { baseline, pairs, fixed: inPlay.filter((entry) => !paired.has(entry) && found.lookedAt(entry)) };
}

async function pair(found: Found, baseline: Baseline, inPlay: readonly Entry[]): Promise<Pairs> {
  const findings = found.findings.filter(isDebt);
  if (findings.length === 0) return new Map();
  const change = await found.change();
  const diff = (await change?.diff()) ?? null;
  if (!found.whole) {
    // A hook's cost should follow the change, and nearly always the entries of its own files settle it.
    const { pairing } = match({ findings, entries: inPlay, diff, continues });
    if (pairing.pending.length === 0) return pairing.pairs;
  }
  return pairUp({ findings, entries: baseline.entries.all(), diff, continues }, async (doubtful, spare) => {
    const { learnPast } = await import('./history.js');
    const suspects = spare.filter((entry) => found.lookedAt(entry));
    return learnPast({ snapshot: found.snapshot, change, baseline, findings: doubtful, suspects });
  });
}

/** For a partial run, the entries of the files it concerns. */
function entriesInPlay({ whole, focus, findings, snapshot }: Found, { entries }: Baseline): readonly Entry[] {
  return whole
    ? entries.all()
    : entries.in([...focus, ...(snapshot.change?.deleted ?? []), ...findings.map(({ path }) => path)]);
}
