import { PawlError } from '../../errors.js';
import type { Clone } from './clone.js';
import type { MergeGroupEvent, PullRequestEvent, PushEvent } from './event.js';

/** The commits to judge. */
export interface Comparison {
  base: string;
  head: string;
}

export interface PullRequestComparison extends Comparison {
  /** The commits whose diff GitHub shows. `head` is their merge, when that is what is checked out. */
  shown: Comparison;
}

/**
 * Tools and reports describe the checkout, so a checked-out merge is judged itself, against the base it was
 * made from. That is also the code that will land, under the policy that will hold.
 */
export async function comparePullRequest(
  clone: Clone,
  event: PullRequestEvent,
): Promise<PullRequestComparison> {
  const head = await clone.require(event.head, `refs/pull/${event.number}/head`);
  const checkout = await clone.git.commitId('HEAD');
  const [firstParent, secondParent] = checkout === null ? [] : await clone.parentsOf(checkout);
  const merge = secondParent === head ? checkout : null;
  const base = merge ? await clone.require(firstParent!) : await latestBase(clone, event, head);
  // A shallow clone hides a merge's parents even once it has them.
  if (merge) await clone.mergeBase(base, merge);
  const forkPoint = await clone.mergeBase(base, head);
  if (forkPoint === null) throw new PawlError('The pull request shares no history with its base.');
  return { base, head: merge ?? head, shown: { base: forkPoint, head } };
}

/** The event's base can be older than what the head has merged, which would pass others' work for its own. */
async function latestBase(
  clone: Clone,
  { base, baseBranch }: PullRequestEvent,
  head: string,
): Promise<string> {
  const named = await clone.require(base, baseBranch && `refs/heads/${baseBranch}`);
  const tip = baseBranch && (await clone.git.commitId(`refs/remotes/origin/${baseBranch}`));
  return tip && (await clone.isAncestor(named, tip)) && !(await clone.isAncestor(head, tip)) ? tip : named;
}

export async function compareMergeGroup(clone: Clone, event: MergeGroupEvent): Promise<Comparison> {
  const head = await clone.require(event.head);
  const base = await clone.require(event.base);
  await clone.mergeBase(base, head);
  return { base, head };
}

/** Null when there is nothing to compare with, as on a repository's first push. */
export async function comparePush(clone: Clone, event: PushEvent, after: string): Promise<Comparison | null> {
  const head = await clone.require(after);
  const before = event.before && (await clone.find(event.before));
  const forkPoint = before && (await clone.mergeBase(before, head));
  if (before && forkPoint === before) return { base: before, head };

  // A new branch or a force push. After a rebase, only the default branch tells whose commits are whose.
  const trunk = event.defaultBranch && (await clone.branch(event.defaultBranch));
  if (trunk && (await clone.mergeBase(trunk, head))) return { base: trunk, head };
  return before && forkPoint ? { base: before, head } : null;
}
