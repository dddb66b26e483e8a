import type { Host } from '../host.js';
import type { Policy } from '../policy/schema.js';
import { inspect, type Inspection } from './inspect.js';
import { judge, type Ruling } from './judge.js';
import type { CheckOptions } from './options.js';
import { pairWithBaseline } from './pair.js';
import type { Result } from './result.js';
import { baselineOf, locate, policyOf, readSettings, type SettingsFiles } from './settings.js';
import { openTarget } from './target.js';

export interface Examination {
  result: Result;
  inspection: Inspection;
  ruling: Ruling;
  settings: SettingsFiles;
  policy: Policy;
}

/** Snapshot, gates, ratchet, verdict. Writes nothing. Throws a PawlError when it cannot begin. */
export async function examine(options: CheckOptions, host: Host): Promise<Examination> {
  const target = await openTarget(options, host);
  const location = locate(target.snapshot.root, host.cwd, options.config);
  const settings = await readSettings(target.snapshot, location);
  const policy = policyOf(settings);
  const baseline = baselineOf(settings);
  const request = { target, policy, policyPath: settings.policyFile?.path, options, host };

  let inspection: Inspection;
  let ruling: Ruling;
  if (target.baseTip !== null && location.inRepository) {
    const { ruleUnderBase } = await import('../loosening/authority.js');
    ({ inspection, ruling } = await ruleUnderBase(request, { settings, baseline, location }));
  } else {
    inspection = await inspect(request);
    ruling = { baseline, pairs: baseline ? await pairWithBaseline(inspection, baseline) : new Map() };
  }
  return {
    result: await judge(inspection, ruling, options.listing === true),
    inspection,
    ruling,
    settings,
    policy,
  };
}

export async function check(options: CheckOptions, host: Host): Promise<Result> {
  return (await examine(options, host)).result;
}
