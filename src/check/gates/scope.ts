import { matchGlobs, matchScope, type PathTest } from '../../files/globs.js';
import { isOwnFile } from '../../files/own-files.js';
import type { GateContext } from '../../gates/gate.js';
import { GATE_NAMES, type GateName } from '../../gates/index.js';
import type { CheckOptions } from '../options.js';
import type { PolicyInForce } from '../settings/load-settings.js';
import type { Target } from '../snapshot.js';

/** Which gates a run asks about which files. */
export interface Scope {
  /** The files the run was asked about, and whether those are all. */
  focus: readonly string[];
  whole: boolean;
  /** Those of them that the policy does not exclude. */
  candidates: string[];
  /** The gates that run, each with the test of its own "include" and "exclude". */
  gates: ReadonlyMap<GateName, PathTest>;
  judges: GateContext['judges'];
}

export async function scopeOf(
  { snapshot, named }: Target,
  { policy, policyPath }: PolicyInForce,
  options: CheckOptions,
): Promise<Scope> {
  const whole = named === null && snapshot.kind !== 'index' && !options.pushed;
  const focus = whole ? await snapshot.files() : (named ?? [...snapshot.change!.touched]);
  const excluded = matchGlobs(policy.exclude);
  const isJudged: PathTest = (path) => !excluded(path) && path !== policyPath && !isOwnFile(path);
  const names = GATE_NAMES.filter(
    (name) => policy.gates[name].enabled && options.gates?.includes(name) !== false,
  );
  const gates = new Map(names.map((name) => [name, matchScope(policy.gates[name])]));
  return {
    focus,
    whole,
    candidates: focus.filter(isJudged),
    gates,
    judges(gate, path) {
      const inGate = gates.get(gate as GateName);
      return inGate !== undefined && (path === null || (isJudged(path) && inGate(path)));
    },
  };
}
