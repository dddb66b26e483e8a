import { once } from '../collections.js';
import { PawlError } from '../errors.js';
import type { GateContext, GateResult, GateRun, Sighting } from '../gates/gate.js';
import { GATE_NAMES, gates, type GateName } from '../gates/index.js';
import type { Change, Snapshot } from '../git/snapshot.js';
import { uncommittedChange } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import { matchGlobs, matchScope, type PathTest } from '../policy/globs.js';
import { isOwnFile } from '../policy/own-files.js';
import type { Policy } from '../policy/schema.js';
import type { Entry, Observation } from '../ratchet/entry.js';
import type { ToolRun } from '../tools/tool-run.js';
import { observe } from './observe.js';
import type { CheckOptions } from './options.js';
import { scanFiles } from './scan.js';
import type { Target } from './target.js';

/** What the gates saw, before any verdict. */
export interface Inspection {
  snapshot: Snapshot;
  /** The files the run was asked about, and whether those are all. */
  focus: readonly string[];
  whole: boolean;
  gates: GateName[];
  findings: Observation[];
  problems: string[];
  files: { judged: number; binary: number };
  /** Whether this run would have found the entry's finding. */
  lookedAt(entry: Entry): boolean;
  /** The snapshot's change; for the work tree, what is not committed yet. */
  change(): Promise<Change | null>;
}

export interface InspectionRequest {
  target: Target;
  policy: Policy;
  /** A policy may name markers and patterns, so no gate reads it. */
  policyPath: string | undefined;
  options: CheckOptions;
  host: Host;
}

export async function inspect({
  target,
  policy,
  policyPath,
  options,
  host,
}: InspectionRequest): Promise<Inspection> {
  const { snapshot, named } = target;
  const whole = named === null && snapshot.kind !== 'index';
  const focus = whole ? await snapshot.files() : (named ?? [...snapshot.change!.touched]);
  const excluded = matchGlobs(policy.exclude);
  const isJudged: PathTest = (path) => !excluded(path) && path !== policyPath && !isOwnFile(path);
  const candidates = focus.filter(isJudged);

  const tools = once(async (): Promise<ToolRun[]> => {
    if (Object.keys(policy.tools).length === 0) return [];
    const { runTools } = await import('../tools/run-tools.js');
    return runTools({ snapshot, policy, host, named, mayExecute: options.runTools !== false });
  });
  const names = GATE_NAMES.filter(
    (name) => policy.gates[name].enabled && options.gates?.includes(name) !== false,
  );
  const scopes = new Map<string, PathTest>(names.map((name) => [name, matchScope(policy.gates[name])]));
  const judges: GateContext['judges'] = (gate, path) =>
    scopes.has(gate) && (path === null || (isJudged(path) && scopes.get(gate)!(path)));
  const { listing = false, issueState } = options;
  const shared = { snapshot, policy, host, whole, tools, judges, listing, issueState };
  const started = await Promise.all(
    names.map(async (name) => {
      const inGate = scopes.get(name)!;
      const context: GateContext = {
        ...shared,
        paths: candidates.filter(inGate),
        inScope: (path) => judges(name, path),
      };
      return { name, inGate, run: (await gates[name].load()).start(context) };
    }),
  );

  const scan = await scanFiles(snapshot, candidates, started, host);
  const results = await Promise.all(started.map(({ run }) => finish(run)));

  const inFocus = new Set(focus);
  const found = results.flatMap(({ findings }) => findings).filter(({ gate, path }) => judges(gate, path));
  return {
    snapshot,
    focus,
    whole,
    gates: names,
    findings: [...(await observe(snapshot, found)), ...scan.notices],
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
