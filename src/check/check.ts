import type { Host } from '../host.js';
import { runGates, type Found } from './gates/run-gates.js';
import { weighLoosening } from './loosening/weigh-loosening.js';
import type { CheckOptions } from './options.js';
import { measureProgress } from './progress/measure-progress.js';
import type { Progress } from './progress/standing.js';
import { applyRatchet, type Ruling } from './ratchet/apply-ratchet.js';
import type { Result } from './result.js';
import { loadSettings, type Settings } from './settings/load-settings.js';
import { takeSnapshot } from './snapshot.js';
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
export async function runCheck(options: CheckOptions, host: Host): Promise<Check> {
  const target = await takeSnapshot(options, host);
  const settings = await loadSettings(target, options, host);
  const found = await runGates(target, settings.inForce, options, host, (early) => rejects(early, settings));
  const matched = await applyRatchet(found, settings.head.baseline);
  const ruling = await weighLoosening(found, matched, settings);
  const progress = await measureProgress(found, matched, settings, options, host);
  const result = await giveVerdict(found, ruling, progress.findings, options);
  return { settings, found, ruling, progress, result };
}

/** Whether the quick gates' findings settle it, so that a hook need start no build. */
async function rejects(found: Found, { head }: Settings): Promise<boolean> {
  return !(await giveVerdict(found, await applyRatchet(found, head.baseline), [], {})).ok;
}

export async function check(options: CheckOptions, host: Host): Promise<Result> {
  return (await runCheck(options, host)).result;
}
