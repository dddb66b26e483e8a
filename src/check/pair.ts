import type { GateDefinition } from '../gates/gate.js';
import { gates } from '../gates/index.js';
import { isDebt, type Entry } from '../ratchet/entry.js';
import { match } from '../ratchet/match.js';
import { pairUp } from '../ratchet/pair-up.js';
import type { Continues, Pairs } from '../ratchet/pairing.js';
import type { Inspection } from './inspect.js';
import type { Baseline } from './settings.js';

const definitions: Partial<Record<string, GateDefinition>> = gates;

const continues: Continues = (entry, finding) =>
  entry.identity === finding.identity ||
  (definitions[entry.gate]?.continues?.(entry.identity, finding.identity) ?? true);

/** Pairs the findings with the baseline's entries, asking git for what that takes. */
export async function pairWithBaseline(inspection: Inspection, baseline: Baseline): Promise<Pairs> {
  const findings = inspection.findings.filter(isDebt);
  if (findings.length === 0) return new Map();
  const change = await inspection.change();
  const diff = (await change?.diff()) ?? null;
  if (!inspection.whole) {
    // A hook's cost should follow the change, and nearly always the entries of its own files settle it.
    const { pairing } = match({ findings, entries: entriesInPlay(inspection, baseline), diff, continues });
    if (pairing.pending.length === 0) return pairing.pairs;
  }
  return pairUp({ findings, entries: baseline.entries.all(), diff, continues }, async (doubtful, spare) => {
    const { learnPast } = await import('./past.js');
    const suspects = spare.filter((entry) => inspection.lookedAt(entry));
    return learnPast({ snapshot: inspection.snapshot, change, baseline, findings: doubtful, suspects });
  });
}

/** For a partial run, the entries of the files it concerns. */
export function entriesInPlay(
  { whole, focus, findings, snapshot }: Inspection,
  { entries }: Baseline,
): readonly Entry[] {
  return whole
    ? entries.all()
    : entries.in([...focus, ...(snapshot.change?.deleted ?? []), ...findings.map(({ path }) => path)]);
}
