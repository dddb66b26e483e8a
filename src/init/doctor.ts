import { isAbsolute } from 'node:path';
import { check } from '../check/check.js';
import type { Result } from '../check/result.js';
import { baselineOf, locate, policyOf, readSettings, type SettingsFiles } from '../check/settings/files.js';
import { openRepository } from '../git/repository.js';
import type { Snapshot } from '../git/snapshot.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import type { Policy } from '../policy/schema.js';
import { blindRun, type ToolRun } from '../tools/tool-run.js';
import { gateRows } from './table/rows.js';
import { standingsOf } from './table/standings.js';
import { runInit, type Health } from './health.js';
import { hookHealth } from './hooks/health.js';
import type { HookOptions } from './hooks/hooks.js';
import { unlessIgnored } from './ignored.js';
import { describeProject, type Project } from './project.js';
import { takeInventory, type Inventory } from './tools/inventory.js';
import type { Obstacle } from './tools/proposal.js';
import { Survey } from './tools/survey.js';
import { requestFor, runUnlessInterrupted } from './tools/trial.js';
import { workflowHealth } from './workflow/index.js';

/** What has been learnt about the project's checks. */
export interface Evidence {
  inventory: Inventory;
  /** Of the policy's tools, on the whole work tree. */
  runs: readonly ToolRun[];
  refused: ReadonlyMap<string, Obstacle>;
  /** A verdict on the work tree that Pawl's own compiler took part in. */
  own: Result;
}

/** The state of this clone. It runs the tools, since only that shows whether they work. */
export async function diagnose(config: string | undefined, host: Host): Promise<Health[]> {
  const snapshot = worktreeSnapshot(await openRepository(host));
  const policy = policyOf(await readSettings(snapshot, locate(snapshot.root, host.cwd, config)));
  const inventory = await takeInventory(await Survey.of(snapshot, policy.exclude, host.env), policy);
  const runs = await runUnlessInterrupted(requestFor(snapshot, policy, host));
  const own = await askOwnCompiler(config, runs, host);
  return healthOf(
    snapshot,
    await describeProject(snapshot),
    config,
    { inventory, runs, refused: new Map(), own },
    host,
  );
}

/** The deprecated gate without the tools, whose runs have rows of their own. */
export function askOwnCompiler(
  config: string | undefined,
  runs: readonly ToolRun[],
  host: Host,
): Promise<Result> {
  return check({ config, gates: ['deprecated'], toolRuns: runs.map(({ name }) => blindRun(name)) }, host);
}

export async function healthOf(
  snapshot: Snapshot,
  project: Project,
  config: string | undefined,
  { inventory, runs, refused, own }: Evidence,
  host: Host,
): Promise<Health[]> {
  const settings = await readSettings(snapshot, locate(snapshot.root, host.cwd, config));
  const policy = policyOf(settings);
  const hooks = hookOptions(policy, config && settings.policyFile?.path);
  const standings = standingsOf(inventory, policy, settings.policyFile, runs, refused);
  const reads = [
    settings.policyFile?.path,
    settings.baselinePath,
    ...inventory.survey.proposals.map(({ support }) => support?.path),
  ].flatMap((path) => (path === undefined || isAbsolute(path) ? [] : path));
  return unlessIgnored(snapshot.git, [
    ...missingFiles(snapshot.root, settings),
    ...gateRows(policy, inventory.survey.files, standings, own),
    ...inventory.survey.passedOver,
    ...(await hookHealth(snapshot.git, project, hooks, host.env)),
    ...(await workflowHealth(project, policy, hooks.config, reads)),
  ]);
}

export function hookOptions({ tools }: Policy, config: string | undefined): HookOptions {
  return { config, prePush: Object.values(tools).some(({ hook }) => hook === 'push') };
}

function missingFiles(root: string, settings: SettingsFiles): Health[] {
  const row = (subject: string, detail: string): Health => ({
    subject,
    state: 'broken',
    detail,
    fix: runInit(root),
  });
  return [
    ...(settings.policyFile ? [] : [row('policy', 'there is none')]),
    ...(baselineOf(settings) ? [] : [row('baseline', `${settings.baselinePath} is not there`)]),
  ];
}
