import { PawlError } from '../errors.js';
import type { Git } from '../git/git.js';
import { openRepository } from '../git/repository.js';
import type { Snapshot } from '../git/snapshot.js';
import { commitSnapshot, indexSnapshot, mergeBase, requireCommits } from '../git/stored-snapshot.js';
import { mayHaveHiddenEdits, swapsByOthers } from '../git/swap/traces.js';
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
  /** It is a parent of the merge that is being committed. */
  isParent?: boolean;
}

const PATIENCE_MS = 60 * 60_000;
const ABOUT_EDITS = /^edit(?:s|ed)-/;

/**
 * Stage 1: opens the work tree, the index or a commit for `read`. If another run swaps files meanwhile, what was read
 * may be its stand-ins, so `read` is called once more, under the lock that keeps such runs waiting.
 */
export async function withSnapshot<T extends { found: { findings: readonly Observation[] } }>(
  options: CheckOptions,
  host: Host,
  read: (target: Target) => Promise<T>,
): Promise<T> {
  const git = await openRepository(host);
  const swaps = swapsByOthers(git);
  const target = await takeSnapshot(options, host, git);
  const first = read(target);
  const told = await first.then(
    ({ found }) => found.findings,
    () => target.notices ?? [],
  );
  if (swapsByOthers(git) === swaps || host.env['PAWL_TOOL']) return first;
  return (await import('../git/lock.js')).withLock(git, 'tools', PATIENCE_MS, async () => {
    const again = await takeSnapshot(options, host, git);
    const notices = [...told.filter(({ rule }) => ABOUT_EDITS.test(rule)), ...(again.notices ?? [])];
    return read({ ...again, notices });
  });
}

export async function takeSnapshot(options: CheckOptions, host: Host, opened?: Git): Promise<Target> {
  const { staged, base, files = [] } = options;
  if ([staged, base !== undefined, files.length > 0].filter(Boolean).length > 1) {
    throw new PawlError('Give only one of --staged, --base and a list of files.');
  }
  const git = opened ?? (await openRepository(host));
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
