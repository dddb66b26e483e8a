import type { Host } from '../../host.js';
import type { Entry, Observation } from '../../ratchet/entry.js';
import type { Pairs } from '../../ratchet/pairing.js';
import type { Found } from '../gates/run-gates.js';
import { applyRatchet, type Ruling } from '../ratchet/apply-ratchet.js';
import type { Settings } from '../settings/load-settings.js';
import type { Side } from '../settings/side.js';
import { addedEntries } from './entries.js';
import { describeEntry, looseningFinding } from './findings.js';
import { unseenBy } from './policy.js';
import { weighToolSettings } from './tool-settings.js';

/** Stage 6: what weakens Pawl's settings or a tool's counts for nothing until it is approved. */
export async function weighLoosening(
  found: Found,
  matched: Ruling,
  settings: Settings,
  host: Host,
): Promise<Ruling> {
  const { inForce, head, base, approved } = settings;
  const { reasons } = head.policy.gates.suppressions;
  const terms = { policy: inForce.policy, reasons, isPullRequest: base !== null, approved };
  return weighToolSettings(found, await againstBase(found, matched, settings), terms, host);
}

async function againstBase(found: Found, matched: Ruling, settings: Settings): Promise<Ruling> {
  const { base, head, approved, overruled } = settings;
  const loosenings = [...settings.loosenings];
  let ruling = matched;

  if (base && base.files.baselineFile?.text !== head.files.baselineFile?.text) {
    const atBase = await applyRatchet(found, base.baseline);
    const added = await grownBy(found, base, atBase.pairs, head, matched.pairs);
    loosenings.push(...added.map((entry) => describeEntry(head.files.baselinePath, entry)));
    const unapproved = new Set<Entry>(approved ? [] : added);
    const pairs = overruled
      ? atBase.pairs
      : new Map([...matched.pairs].filter(([, entry]) => !unapproved.has(entry)));
    ruling = {
      baseline: (overruled ? base : head).baseline,
      pairs,
      outgrown: overruled ? atBase.outgrown : matched.outgrown,
      fixed: atBase.fixed,
      awaitingApproval: new Set([...matched.pairs.keys()].filter((finding) => !pairs.has(finding))),
    };
  }
  return { ...ruling, extra: loosenings.map((loosening) => looseningFinding(loosening, approved)) };
}

async function grownBy(
  found: Found,
  base: Side,
  basePairs: Pairs,
  head: Side,
  headPairs: Pairs,
): Promise<ReturnType<typeof addedEntries>> {
  const diff = await found.snapshot.change!.diff();
  const unseen = unseenBy(base.policy, head.policy);
  const isAdded = ({ path, line }: Observation): boolean => path !== null && diff.adds(path, line);
  return addedEntries({
    base: { entries: base.baseline?.entries.all() ?? [], pairs: basePairs },
    head: { entries: head.baseline?.entries.all() ?? [], pairs: headPairs },
    // An entry that stands for nothing would be credit for later.
    isExempt: (debt, finding) =>
      (base.baseline === null || unseen(debt) || (finding?.since ?? 1) > base.policy.edition) &&
      (finding ? !isAdded(finding) : !found.lookedAt(debt)),
  });
}
