import { once } from '../../collections.js';
import { PawlError } from '../../errors.js';
import { watchlistOf } from '../../gates/deprecated/watchlist.js';
import type { Gate, GateContext, GateResult, GateRun, Sighting } from '../../gates/gate.js';
import { GATE_NAMES, gates, type GateName } from '../../gates/index.js';
import type { Change, Snapshot } from '../../git/snapshot.js';
import { uncommittedChange } from '../../git/worktree-snapshot.js';
import type { Host } from '../../host.js';
import { matchGlobs, matchScope, type PathTest } from '../../files/globs.js';
import { isOwnFile } from '../../files/own-files.js';
import type { Entry, Observation } from '../../ratchet/entry.js';
import type { ToolRun } from '../../tools/tool-run.js';
import { withSourceLines } from './source-lines.js';
import type { CheckOptions } from '../options.js';
import { readFiles } from './read-files.js';
import type { Skipped } from '../result.js';
import type { PolicyInForce } from '../settings/load-settings.js';
import type { Target } from '../snapshot.js';

/** What the gates saw, before any verdict. */
export interface Found {
  snapshot: Snapshot;
  /** The files the run was asked about, and whether those are all. */
  focus: readonly string[];
  whole: boolean;
  gates: GateName[];
  edition: number;
  findings: Observation[];
  /** The tools that did not run, each with why. */
  skipped: Skipped[];
  /** By tool: the version of the compiler, SDK or linter that ran, where that is known. */
  versions: Record<string, string>;
  problems: string[];
  files: { judged: number; binary: number };
  /** Whether this run would have found the entry's finding. */
  lookedAt(entry: Entry): boolean;
  /** The snapshot's change; for the work tree, what is not committed yet. */
  change(): Promise<Change | null>;
}

/** Stage 3: runs the gates on the snapshot. */
export async function runGates(
  { snapshot, named }: Target,
  { policy, policyPath }: PolicyInForce,
  options: CheckOptions,
  host: Host,
): Promise<Found> {
  const whole = named === null && snapshot.kind !== 'index';
  const focus = whole ? await snapshot.files() : (named ?? [...snapshot.change!.touched]);
  const excluded = matchGlobs(policy.exclude);
  const isJudged: PathTest = (path) => !excluded(path) && path !== policyPath && !isOwnFile(path);
  const candidates = focus.filter(isJudged);

  const hasTools = Object.keys(policy.tools).length > 0;
  let runs: ToolRun[] = [];
  const tools = once(async (): Promise<ToolRun[]> => {
    if (!hasTools) return [];
    const { runTools } = await import('../../tools/run-tools.js');
    runs = await runTools({
      snapshot,
      tools: policy.tools,
      exclude: policy.exclude,
      watchlist: watchlistOf(policy.gates.deprecated),
      host,
      named,
      mayExecute: options.runTools !== false,
      finished: options.toolRuns,
    });
    return runs;
  });
  const names = GATE_NAMES.filter(
    (name) => policy.gates[name].enabled && options.gates?.includes(name) !== false,
  );
  const scopes = new Map<string, PathTest>(names.map((name) => [name, matchScope(policy.gates[name])]));
  const judges: GateContext['judges'] = (gate, path) =>
    scopes.has(gate) && (path === null || (isJudged(path) && scopes.get(gate)!(path)));
  const { listing = false, release, issueState } = options;
  const shared = {
    snapshot,
    timeZone: policy.timeZone,
    host,
    whole,
    hasTools,
    tools,
    judges,
    listing,
    release,
    issueState,
  };
  const started = await Promise.all(
    names.map(async (name) => {
      const inGate = scopes.get(name)!;
      const context: GateContext = {
        ...shared,
        settings: policy.gates[name],
        paths: candidates.filter(inGate),
        inScope: (path) => judges(name, path),
      };
      const gate: Gate = gates[name];
      return { name, inGate, run: (await gate.load()).start(context) };
    }),
  );

  const scan = await readFiles(snapshot, candidates, started, host);
  const results = await Promise.all(started.map(({ run }) => finish(run)));

  const inFocus = new Set(focus);
  const found = results.flatMap(({ findings }) => findings).filter(({ gate, path }) => judges(gate, path));
  return {
    snapshot,
    focus,
    whole,
    gates: names,
    edition: policy.edition,
    skipped: runs.flatMap(({ name, skipped }) =>
      skipped === undefined ? [] : [{ tool: name, why: skipped }],
    ),
    versions: Object.fromEntries(runs.flatMap(({ name, version }) => (version ? [[name, version]] : []))),
    findings: [...(await withSourceLines(snapshot, found)), ...scan.notices],
    problems: [...new Set([...scan.problems, ...results.flatMap(({ problems }) => problems ?? [])])],
    files: scan.files,
    change: once(async () => snapshot.change ?? uncommittedChange(snapshot)),
    lookedAt(entry) {
      const result = results[names.indexOf(entry.gate as GateName)];
      if (!result || result.problems?.length) return false;
      const byDefault = whole || wasInFocus(entry, inFocus, snapshot);
      return result.lookedAt?.(entry, byDefault) ?? byDefault;
    },
  };
}

function wasInFocus({ path }: Sighting, focus: ReadonlySet<string>, { change }: Snapshot): boolean {
  return path !== null && (focus.has(path) || change?.deleted.has(path) === true);
}

/** One gate's failure leaves the others' findings standing. */
async function finish(run: GateRun): Promise<GateResult> {
  try {
    return await run.finish();
  } catch (error) {
    if (error instanceof PawlError) return { findings: [], problems: [error.message] };
    throw error;
  }
}
