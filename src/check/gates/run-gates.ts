import { PawlError } from '../../errors.js';
import type { Gate, GateContext, GateResult, GateRun, Sighting } from '../../gates/gate.js';
import { gates, type GateName } from '../../gates/index.js';
import type { Change, Snapshot } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import type { PathTest } from '../../files/globs.js';
import type { Entry, Observation } from '../../ratchet/entry.js';
import { withSourceLines } from './source-lines.js';
import type { CheckOptions } from '../options.js';
import { readFiles } from './read-files.js';
import type { Skipped } from '../result.js';
import { scopeOf, type Scope } from './scope.js';
import type { PolicyInForce } from '../settings/load-settings.js';
import { shareTools, type SharedTools } from './shared-tools.js';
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

interface Started {
  name: GateName;
  inGate: PathTest;
  run: GateRun;
}

const NEEDS_TOOLS: ReadonlySet<GateName> = new Set(['deprecated', 'warnings']);

/**
 * Stage 3: runs the gates on the snapshot. A hook runs no tool when `rejects` says that what the cheap gates found
 * is enough.
 */
export async function runGates(
  target: Target,
  inForce: PolicyInForce,
  options: CheckOptions,
  host: Host,
  rejects?: (found: Found) => Promise<boolean>,
): Promise<Found> {
  const { snapshot } = target;
  const scope = await scopeOf(target, inForce, options);
  const tools = shareTools(target, inForce, scope, options, host);
  const started = await startGates(snapshot, inForce, scope, tools, options, host);
  const scan = await readFiles(snapshot, scope.candidates, started, host);

  const results = new Map<string, GateResult>();
  const inFocus = new Set(scope.focus);
  const finishGates = async (wanted: (name: GateName) => boolean): Promise<void> => {
    const chosen = started.filter(({ name }) => wanted(name));
    await Promise.all(chosen.map(async ({ name, run }) => results.set(name, await finish(run))));
  };
  const foundSoFar = async (): Promise<Found> => {
    const inOrder = started.flatMap(({ name }) => results.get(name) ?? []);
    const findings = inOrder
      .flatMap((one) => one.findings)
      .filter(({ gate, path }) => scope.judges(gate, path));
    return {
      snapshot,
      focus: scope.focus,
      whole: scope.whole,
      gates: [...scope.gates.keys()],
      edition: inForce.policy.edition,
      skipped: tools.runs.flatMap(({ name, skipped }) => (skipped ? [{ tool: name, why: skipped }] : [])),
      versions: Object.fromEntries(
        tools.runs.flatMap(({ name, version }) => (version ? [[name, version]] : [])),
      ),
      findings: [...(await withSourceLines(snapshot, findings)), ...scan.notices, ...(target.notices ?? [])],
      problems: [...new Set([...scan.problems, ...inOrder.flatMap(({ problems }) => problems ?? [])])],
      files: scan.files,
      change: () => snapshot.latestChange(),
      lookedAt(entry) {
        const result = results.get(entry.gate);
        if (!result || result.problems?.length || scan.unread.has(entry.path ?? '')) return false;
        const byDefault = scope.whole || wasInFocus(entry, inFocus, snapshot);
        return result.lookedAt?.(entry, byDefault) ?? byDefault;
      },
    };
  };

  await finishGates((name) => !NEEDS_TOOLS.has(name));
  const isHook = !scope.whole && target.named === null;
  const mayRefuse =
    isHook &&
    tools.forGates.toolSettings.length > 0 &&
    [...results.values()].some(({ findings }) => findings.length > 0);
  tools.start(mayRefuse && rejects !== undefined && (await rejects(await foundSoFar())));
  await finishGates((name) => NEEDS_TOOLS.has(name));
  return foundSoFar();
}

function startGates(
  snapshot: Snapshot,
  { policy }: PolicyInForce,
  scope: Scope,
  tools: SharedTools,
  { listing = false, release, issueState }: CheckOptions,
  host: Host,
): Promise<Started[]> {
  const { whole, judges, candidates } = scope;
  const { timeZone, edition } = policy;
  const shared = {
    snapshot,
    timeZone,
    wording: policy.gates.bombs,
    edition,
    host,
    whole,
    judges,
    listing,
    release,
    issueState,
    ...tools.forGates,
  };
  return Promise.all(
    [...scope.gates].map(async ([name, inGate]) => {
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
