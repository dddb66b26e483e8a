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
  forGates: Pick<GateContext, 'toolSettings' | 'tools' | 'diskSettled'>;
  /** `refused`: the verdict is known without them. */
  start(refused: boolean): void;
  /** Empty until they have ended. */
  runs: readonly ToolRun[];
}

export function shareTools(
  target: Target,
  { policy, policyFile }: PolicyInForce,
  scope: Scope,
  options: CheckOptions,
  host: Host,
): SharedTools {
  const { snapshot, named } = target;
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
    const own = runs.map((one) => ({ ...one, diagnostics: distinct(one.diagnostics, seen) }));
    return Promise.all(own.map(async (one) => placed(await unlessUninstalled(one, target), policyFile)));
  };

  const tools = once(async () => (shared.runs = await run()));
  const diskSettled = async (): Promise<void> => {
    await Promise.race([settled, tools()]);
  };
  const shared: SharedTools = {
    forGates: { toolSettings: Object.values(policy.tools), tools, diskSettled },
    start,
    runs: [],
  };
  return shared;
}

/** A type check that ran without a declared dependency says nothing about the code. */
async function unlessUninstalled(run: ToolRun, { snapshot, isParent }: Target): Promise<ToolRun> {
  if (!run.diagnostics.some(({ rule }) => /^TS\d/.test(rule))) return run;
  const cause = (await import('../../typescript/uninstalled.js')).lacksDependencies(
    snapshot,
    run.diagnostics,
  );
  if (cause === undefined) return run;
  const message = `The tool "${run.name}" could not check the code. ${cause}`;
  const blind = blindRun(run.name, { problems: [message], notices: run.notices });
  // A merge comes before its install. What it and a parent are both told, it did not cause.
  return isParent || snapshot.change?.parents ? { ...blind, diagnostics: run.diagnostics } : blind;
}

/** Starts each problem with the tool's line in the policy. */
async function placed(run: ToolRun, policyFile: PolicyInForce['policyFile']): Promise<ToolRun> {
  if (!policyFile || run.problems.length === 0) return run;
  const { placeInPolicy } = await import('../../policy/place.js');
  const place = placeInPolicy(policyFile, ['tools', run.name, run.blamed ?? 'run']);
  return { ...run, problems: run.problems.map((problem) => `${place}: ${problem}`) };
}
