import type { Result } from '../../check/result.js';
import { isLoosening } from '../../finding.js';
import type { PullRequestEvent } from '../job/event.js';
import { digestOf, type Job } from '../job/job.js';
import { givesLabel, labelNow, wasLabelled, type PullRequestNow } from './label.js';
import type { MergedPullRequest } from './merged.js';
import { findSummaries } from '../review/summary-comment.js';

/** A comment has room for this many. A longer list is recorded as one, and approved only as a whole. */
const MAX_RECORDED = 500;

/** Judges with loosening approved or not. */
export type Judge = (allowLoosening: boolean) => Promise<Result>;

export interface Approval {
  result: Result;
  /** The loosenings that the label stands for from now on; undefined leaves the record as it is. */
  covered: string[] | undefined;
  /** The label is there, but is not known to have been given for this loosening. */
  isStale: boolean;
  /** And this event brought the commits that it was not given for. */
  isOvertaken: boolean;
}

/**
 * The label approves what its giver could see: the pull request as it was when labelled. Later runs know
 * that from a record in the summary comment, and without the record they approve nothing.
 */
export async function judgeUnderLabel(
  job: Job,
  event: PullRequestEvent,
  askNow: () => Promise<PullRequestNow | undefined>,
  judge: Judge,
): Promise<Approval> {
  const expected = wasLabelled(job, event);
  const result = await judge(expected);
  const loosenings = looseningsOf(result);
  const settled = { result, isStale: false, isOvertaken: false };
  if (loosenings.length === 0)
    return { ...settled, covered: !expected || givesLabel(job, event) ? [] : undefined };

  const { isOn, isForHead, hasNewerHead } = await labelNow(job, event, await askNow());
  // With no label yet, one that comes later comes after this loosening, even if its own run is cancelled.
  const covered = (!isOn || isForHead) && !hasNewerHead ? recordOf(loosenings) : undefined;
  const summaries =
    isOn && !isForHead
      ? await job.attempt('read what was approved', () => findSummaries(job, event.number))
      : undefined;
  const isApproved = isOn && (isForHead || covers(summaries?.[0]?.covered ?? [], loosenings));
  const isStale = !isApproved && summaries !== undefined;
  return {
    result: isApproved === expected ? result : await judge(isApproved),
    covered,
    isStale,
    // Any other run may only have overtaken the one that records the approval.
    isOvertaken: isStale && !hasNewerHead && ['synchronize', 'reopened'].includes(event.action),
  };
}

/** For a merge queue or a push: what was approved on the pull requests that it brings stays approved. */
export async function judgeAsMerged(
  job: Job,
  findPullRequests: () => Promise<MergedPullRequest[]>,
  judge: Judge,
): Promise<Result> {
  const strict = await judge(false);
  if (looseningsOf(strict).length === 0) return strict;
  const records = await job.attempt('ask what was approved', async () => {
    const found = [];
    for (const { number, labels = [] } of await findPullRequests()) {
      if (job.isLabelAmong(labels.map(({ name }) => name)))
        found.push((await findSummaries(job, number))[0]?.covered);
    }
    return found;
  });
  if (!records?.length) return strict;
  const approved = await judge(true);
  // A fork's run can leave no record. Its own check has passed, so the label is taken at its word.
  if (records.includes(undefined)) return approved;
  return covers(
    records.flatMap((record) => record!),
    looseningsOf(approved),
  )
    ? approved
    : strict;
}

/** Fingerprints are short, and could be made to collide. */
function looseningsOf({ findings }: Result): string[] {
  return findings
    .filter(isLoosening)
    .map(({ fingerprint, message }) => digestOf([fingerprint, message]))
    .sort();
}

function recordOf(loosenings: string[]): string[] {
  return loosenings.length > MAX_RECORDED ? [digestOf(loosenings)] : loosenings;
}

function covers(record: readonly string[], loosenings: string[]): boolean {
  const known = new Set(record);
  return known.has(digestOf(loosenings)) || loosenings.every((loosening) => known.has(loosening));
}
