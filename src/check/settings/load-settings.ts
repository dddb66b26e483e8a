import type { Host } from '../../host.js';
import type { Policy } from '../../policy/schema.js';
import type { SourceFile } from '../../text/source-file.js';
import type { Loosening } from '../loosening/findings.js';
import type { CheckOptions } from '../options.js';
import type { Target } from '../snapshot.js';
import { locate, readSettings } from './files.js';
import { sideOf, type Side } from './side.js';

/** The policy that the gates follow. */
export interface PolicyInForce {
  policy: Policy;
  /** A policy may name markers and patterns, so no gate reads it. */
  policyPath: string | undefined;
  /** The text that `policy` was read from, for naming its lines. */
  policyFile?: SourceFile | null;
}

export interface Settings {
  /** The snapshot's own. */
  head: Side;
  /** In a pull request, those of the branch it is to join. */
  base: Side | null;
  inForce: PolicyInForce;
  loosenings: Loosening[];
  approved: boolean;
  /** The base's policy and baseline stand, because the head's are weaker and that is not approved. */
  overruled: boolean;
}

/** Stage 2: reads the policy and the baseline, and in a pull request decides whose apply. */
export async function loadSettings(target: Target, options: CheckOptions, host: Host): Promise<Settings> {
  const location = locate(target.snapshot.root, host.cwd, options.config);
  const own = sideOf(await readSettings(target.snapshot, location));
  const policyPath = own.files.policyFile?.path;
  const approved = options.allowLoosening === true;
  if (target.baseTip === null || !location.inRepository) {
    const inForce = { policy: own.policy, policyPath, policyFile: own.files.policyFile };
    return { head: own, base: null, inForce, loosenings: [], approved, overruled: false };
  }

  const [{ readBase }, { settingsLoosenings }] = await Promise.all([
    import('./base.js'),
    import('../loosening/settings.js'),
  ]);
  const { base, adoptedSince, unreadable } = await readBase(target, location);
  const head = base && adoptedSince && !own.files.policyFile ? base : own;
  const loosenings = [...unreadable, ...(base ? settingsLoosenings(base, head) : [])];
  const overruled = base !== null && loosenings.length > 0 && !approved;
  const { policy, files } = overruled ? base : head;
  const inForce = { policy, policyPath, policyFile: files.policyFile };
  return { head, base, inForce, loosenings, approved, overruled };
}
