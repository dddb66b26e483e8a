import { once } from '../../collections.js';
import { watchlistOf } from '../../gates/deprecated/watchlist.js';
import type { GateContext } from '../../gates/gate.js';
import type { Host } from '../../host.js';
import { distinct } from '../../logs/paths.js';
import { blindRun, type ToolRun } from '../../tools/tool-run.js';
import type { CheckOptions } from '../options.js';
import type { PolicyInForce } from '../settings/load-settings.js';
import type { Target } from '../snapshot.js';
import type { Scope } from './scope.js';

/** The policy's tools, run at most once for all gates, and not before `start` is called. */
export interface SharedTools {
  forGates: Pick<GateContext, 'hasTools' | 'tools' | 'diskSettled'>;
  /** `refused`: the verdict is known without them. */
  start(refused: boolean): void;
  /** Empty until they have ended. */
  runs: readonly ToolRun[];
}

export function shareTools(
  { snapshot, named }: Target,
  { policy, policyFile }: PolicyInForce,
  scope: Scope,
  options: CheckOptions,
  host: Host,
): SharedTools {
  const names = Object.keys(policy.tools);
  let start!: SharedTools['start'];
  let onSettled!: () => void;
  const started = new Promise<boolean>((resolve) => (start = resolve));
  const settled = new Promise<void>((resolve) => (onSettled = resolve));

  const run = async (): Promise<ToolRun[]> => {
    if (names.length === 0) return [];
    if (await started) return names.map((name) => blindRun(name, { skipped: 'rejected before any build' }));
    const { runTools } = await import('../../tools/run-tools.js');
    const runs = await runTools({
      snapshot,
      tools: policy.tools,
      exclude: policy.exclude,
      watchlist: watchlistOf(policy.gates.deprecated),
      host,
      named,
      pushing: options.pushed !== undefined,
      onlyDeprecations: !scope.gates.has('warnings'),
      mayExecute: options.runTools !== false,
      finished: options.toolRuns,
      onSettled,
    });
    // A diagnostic that two tools report is given to the first.
    const seen = new Set<string>();
    return Promise.all(runs.map((one) => placed({ ...one, diagnostics: distinct(one.diagnostics, seen) })));
  };
  const placed = async (one: ToolRun): Promise<ToolRun> => {
    if (!policyFile || one.problems.length === 0) return one;
    const { placeInPolicy } = await import('../../policy/place.js');
    const place = placeInPolicy(policyFile, ['tools', one.name, one.blamed ?? 'run']);
    return { ...one, problems: one.problems.map((problem) => `${place}: ${problem}`) };
  };

  const tools = once(async () => (shared.runs = await run()));
  const diskSettled = async (): Promise<void> => void (await Promise.race([settled, tools()]));
  const shared: SharedTools = {
    forGates: { hasTools: names.length > 0, tools, diskSettled },
    start,
    runs: [],
  };
  return shared;
}
