import { inspect, type Inspection, type InspectionRequest } from '../check/inspect.js';
import { countFixed, type Ruling } from '../check/judge.js';
import { pairWithBaseline } from '../check/pair.js';
import {
  baselineOf,
  policyOf,
  readSettingsAt,
  type Baseline,
  type Location,
  type SettingsFiles,
} from '../check/settings.js';
import type { Target } from '../check/target.js';
import { PawlError } from '../errors.js';
import type { Policy } from '../policy/schema.js';
import type { Entry, Observation } from '../ratchet/entry.js';
import type { Pairs } from '../ratchet/pairing.js';
import { addedEntries } from './entries.js';
import { describeEntry, describePolicyChanges, looseningFinding, type Loosening } from './findings.js';
import { policyLoosenings, unseenBy } from './policy.js';

interface Side {
  settings: SettingsFiles;
  policy: Policy;
  baseline: Baseline | null;
  /** The base took up Pawl after the branch was made. */
  adoptedSince?: boolean;
}

/** Judges a pull request, in which the base's policy and baseline stand until loosening is approved. */
export async function ruleUnderBase(
  request: InspectionRequest,
  given: { settings: SettingsFiles; baseline: Baseline | null; location: Location },
): Promise<{ inspection: Inspection; ruling: Ruling }> {
  const approved = request.options.allowLoosening === true;
  const { base, unreadable } = await readBase(request.target, given.location);
  const inherits = base?.adoptedSince === true && !given.settings.policyFile;
  const head: Side = inherits ? base : { ...given, policy: request.policy };
  const loosenings = [...unreadable, ...(base ? settingsLoosenings(base, head) : [])];
  const overruled = base !== null && loosenings.length > 0 && !approved;

  const inspection = await inspect({ ...request, policy: overruled ? base.policy : head.policy });
  const pair = async ({ baseline }: Side): Promise<Pairs> =>
    baseline ? pairWithBaseline(inspection, baseline) : new Map();
  const sameBaseline = base?.settings.baselineFile?.text === head.settings.baselineFile?.text;
  const headPairs = await pair(head);
  let ruling: Ruling = { baseline: head.baseline, pairs: headPairs };

  if (base && !sameBaseline) {
    const basePairs = await pair(base);
    const added = await grownBy(inspection, base, basePairs, head, headPairs);
    loosenings.push(...added.map((entry) => describeEntry(head.settings.baselinePath, entry)));
    const unapproved = new Set<Entry>(approved ? [] : added);
    ruling = overruled
      ? { baseline: base.baseline, pairs: basePairs }
      : {
          baseline: head.baseline,
          pairs: new Map([...headPairs].filter(([, entry]) => !unapproved.has(entry))),
        };
    ruling.awaitingApproval = new Set([...headPairs.keys()].filter((finding) => !ruling.pairs.has(finding)));
    ruling.fixed = countFixed(inspection, base.baseline, basePairs);
  }
  return {
    inspection,
    ruling: { ...ruling, extra: loosenings.map((loosening) => looseningFinding(loosening, approved)) },
  };
}

/** A null base means first adoption, or settings that cannot be read and so cannot be compared. */
async function readBase(
  { snapshot, baseTip }: Target,
  location: Location,
): Promise<{ base: Side | null; unreadable: Loosening[] }> {
  const change = snapshot.change!;
  const isEmpty = ({ policyFile, baselineFile }: SettingsFiles): boolean => !policyFile && !baselineFile;
  let settings = await readSettingsAt(snapshot.git, change.base, location);
  if (isEmpty(settings) && location.named) {
    const candidates = [(await change.diff()).pathBefore(location.candidates[0]!)];
    settings = await readSettingsAt(snapshot.git, change.base, { ...location, candidates });
  }
  const adoptedSince = isEmpty(settings);
  if (adoptedSince) {
    // Branching from before Pawl came does not escape it. That baseline describes other code, so it is left out.
    settings = { ...(await readSettingsAt(snapshot.git, baseTip!, location)), baselineFile: null };
    if (isEmpty(settings)) return { base: null, unreadable: [] };
  }
  try {
    const baseline = baselineOf(settings);
    return {
      base: {
        settings,
        policy: policyOf(settings),
        baseline: baseline && { ...baseline, atBase: true },
        adoptedSince,
      },
      unreadable: [],
    };
  } catch (error) {
    if (!(error instanceof PawlError)) throw error;
    const message = `The base's settings cannot be read, so loosening cannot be ruled out: ${error.message}`;
    const path = settings.policyFile?.path ?? settings.baselinePath;
    return { base: null, unreadable: [{ rule: 'base-unreadable', path, line: null, message }] };
  }
}

function settingsLoosenings(base: Side, head: Side): Loosening[] {
  const loosenings: Loosening[] = [];
  const [before, after] = [base.settings.policyFile, head.settings.policyFile];
  if (after) loosenings.push(...describePolicyChanges(after, policyLoosenings(base.policy, head.policy)));
  else if (before)
    loosenings.push({
      rule: 'policy-deleted',
      path: before.path,
      line: null,
      message: 'The policy is deleted.',
    });
  if (base.baseline && !head.baseline) {
    const message = 'The baseline is deleted, which leaves only added lines judged.';
    loosenings.push({ rule: 'baseline-deleted', path: base.baseline.path, line: null, message });
  }
  return loosenings;
}

async function grownBy(
  inspection: Inspection,
  base: Side,
  basePairs: Pairs,
  head: Side,
  headPairs: Pairs,
): Promise<ReturnType<typeof addedEntries>> {
  const diff = await inspection.snapshot.change!.diff();
  const unseen = unseenBy(base.policy, head.policy);
  const isAdded = ({ path, line }: Observation): boolean => path !== null && diff.adds(path, line);
  return addedEntries({
    base: { entries: base.baseline?.entries.all() ?? [], pairs: basePairs },
    head: { entries: head.baseline?.entries.all() ?? [], pairs: headPairs },
    // An entry that stands for nothing would be credit for later.
    isExempt: (debt, finding) =>
      (base.baseline === null || unseen(debt)) && (finding ? !isAdded(finding) : !inspection.lookedAt(debt)),
  });
}
