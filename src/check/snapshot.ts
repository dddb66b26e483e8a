import { PawlError } from '../errors.js';
import type { Git } from '../git/git.js';
import { openRepository } from '../git/repository.js';
import type { Snapshot } from '../git/snapshot.js';
import { commitSnapshot, indexSnapshot, mergeBase, requireCommits } from '../git/stored-snapshot.js';
import { mayHaveHiddenEdits } from '../git/swap/traces.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import type { Observation } from '../ratchet/entry.js';
import type { CheckOptions } from './options.js';

/** What a run judges. */
export interface Target {
  snapshot: Snapshot;
  /** The files the user named, with folders expanded. */
  named: readonly string[] | null;
  /** The commit that `base` names, which may be ahead of the merge base. */
  baseTip: string | null;
  /** What became of edits that a killed run left hidden. */
  notices?: readonly Observation[];
}

/** Stage 1: opens the work tree, the index or a commit. */
export async function takeSnapshot(options: CheckOptions, host: Host): Promise<Target> {
  const { staged, base, files = [] } = options;
  if ([staged, base !== undefined, files.length > 0].filter(Boolean).length > 1) {
    throw new PawlError('Give only one of --staged, --base and a list of files.');
  }
  const git = await openRepository(host);
  // A run that a tool started must not wait for the run that started the tool.
  const mustRecover = !host.env['PAWL_TOOL'] && mayHaveHiddenEdits(git);
  const notices = mustRecover
    ? await (await import('./recovery.js')).recoverEdits(git, host, Boolean(options.files?.length))
    : [];
  return { ...(await openTarget(git, options, host)), notices };
}

async function openTarget(git: Git, options: CheckOptions, host: Host): Promise<Target> {
  const { staged, base, pushed, files = [] } = options;
  if (pushed)
    return { snapshot: await commitSnapshot(git, pushed.from, pushed.to), named: null, baseTip: null };
  if (staged) return { snapshot: await indexSnapshot(git, host.env), named: null, baseTip: null };
  if (base !== undefined) {
    const [baseTip, head] = (await requireCommits(git, [base, options.head ?? 'HEAD'])) as [string, string];
    return {
      snapshot: await commitSnapshot(git, await mergeBase(git, baseTip, head), head),
      named: null,
      baseTip,
    };
  }
  const snapshot = worktreeSnapshot(git);
  return {
    snapshot,
    named:
      files.length > 0
        ? await (await import('./named-paths.js')).expandNames(snapshot, host.cwd, files)
        : null,
    baseTip: null,
  };
}
