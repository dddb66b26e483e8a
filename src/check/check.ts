import type { Host } from '../host.js';
import { runGates, type Found } from './gates/run-gates.js';
import { weighLoosening } from './loosening/weigh-loosening.js';
import type { CheckOptions } from './options.js';
import { measureProgress } from './progress/measure-progress.js';
import type { Progress } from './progress/standing.js';
import { applyRatchet, type Ruling } from './ratchet/apply-ratchet.js';
import type { Result } from './result.js';
import { loadSettings, type Settings } from './settings/load-settings.js';
import { withSnapshot, type Target } from './snapshot.js';
import { giveVerdict } from './verdict/give-verdict.js';

/** A result, with what the stages made on the way to it. */
export interface Check {
  settings: Settings;
  found: Found;
  ruling: Ruling;
  progress: Progress;
  result: Result;
}

/** The stages, in order. Writes nothing. Throws a PawlError when it cannot begin. */
export function runCheck(options: CheckOptions, host: Host): Promise<Check> {
  return withSnapshot(options, host, (target) => judge(target, options, host));
}

async function judge(target: Target, options: CheckOptions, host: Host): Promise<Check> {
  const settings = await loadSettings(target, options, host);
  const seen = await runGates(target, settings.inForce, options, host, (soFar) =>
    rejects(soFar, settings, options, host),
  );
  const matched = await applyRatchet(seen, settings.head.baseline);
  const found = await allowForMerge(seen, matched, settings, options, host);
  const ruling = await weighLoosening(found, matched, settings, host);
  const progress = await measureProgress(found, matched, settings, options, host);
  const result = await giveVerdict(found, ruling, progress.findings, options);
  return { settings, found, ruling, progress, result };
}

export async function check(options: CheckOptions, host: Host): Promise<Result> {
  return (await runCheck(options, host)).result;
}

/** Stage 5, loaded only for a merge. */
async function allowForMerge(
  found: Found,
  matched: Ruling,
  { inForce }: Settings,
  options: CheckOptions,
  host: Host,
): Promise<Found> {
  if (!found.snapshot.change?.parents) return found;
  return (await import('./merge.js')).excuseParents(found, matched, inForce, options, host);
}

/** Whether the quick gates' findings settle it, so that a hook need start no build. */
async function rejects(seen: Found, settings: Settings, options: CheckOptions, host: Host): Promise<boolean> {
  const matched = await applyRatchet(seen, settings.head.baseline);
  const found = await allowForMerge(seen, matched, settings, options, host);
  return !(await giveVerdict(found, matched, [], options)).ok;
}
