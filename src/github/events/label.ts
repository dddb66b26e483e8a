import { PAGE, unlessMissing } from '../api/api.js';
import type { PullRequestEvent } from '../job/event.js';
import type { Job } from '../job/job.js';

export interface PullRequestNow {
  head: string;
  labels: string[];
  /** The last push to any branch of the head's repository, so no earlier than the head's own. */
  pushedAt: number;
}

/** The approval label as it is now. Runs start in any order, so their payloads may be out of date. */
export interface Label {
  isOn: boolean;
  /** It is known to have been given while the pull request had the event's head. */
  isForHead: boolean;
  hasNewerHead: boolean;
}

export function wasLabelled(job: Job, { action, label, labels }: PullRequestEvent): boolean {
  return job.isLabelAmong([...labels, action === 'labeled' ? label : undefined]);
}

/** Whether this is the event that brought the label. */
export function givesLabel(job: Job, event: PullRequestEvent): boolean {
  const { action, label = job.label } = event;
  return (
    wasLabelled(job, event) && (action === 'opened' || (action === 'labeled' && job.isLabelAmong([label])))
  );
}

/** Where GitHub does not answer, the payload is believed. */
export async function labelNow(
  job: Job,
  event: PullRequestEvent,
  now: PullRequestNow | undefined,
): Promise<Label> {
  const was = wasLabelled(job, event);
  const isOn = now ? job.isLabelAmong(now.labels) : was;
  const hasNewerHead = now !== undefined && now.head !== event.head;
  if (!isOn) return { isOn, isForHead: false, hasNewerHead };
  if (!was) return { isOn, isForHead: !hasNewerHead, hasNewerHead };
  const isForHead =
    givesLabel(job, event) || (now !== undefined && !hasNewerHead && (await cameAfterHead(job, event, now)));
  return { isOn, isForHead, hasNewerHead };
}

export async function pullRequestNow(job: Job, number: number): Promise<PullRequestNow | undefined> {
  const pull = await job.attempt('read the pull request', async () => {
    const { octokit, repository } = job.api;
    return (await unlessMissing(octokit.rest.pulls.get({ ...repository, pull_number: number })))?.data;
  });
  if (!pull?.labels || !pull.head) return undefined;
  const labels = pull.labels.map(({ name }) => name);
  return { head: pull.head.sha, labels, pushedAt: Date.parse(pull.head.repo?.pushed_at ?? '') };
}

/** The label's own run may come later, or never: of several that wait, GitHub keeps only the last. */
async function cameAfterHead(
  job: Job,
  event: PullRequestEvent,
  { pushedAt }: PullRequestNow,
): Promise<boolean> {
  const events = await job.attempt('read when the label was given', () => {
    const { octokit, repository } = job.api;
    const query = { ...repository, ...PAGE, issue_number: event.number };
    return unlessMissing(octokit.paginate(octokit.rest.issues.listEvents, query));
  });
  return (events ?? []).some((each) => {
    if (each.event !== 'labeled' || !('label' in each) || !job.isLabelAmong([each.label.name])) return false;
    const givenAt = Date.parse(each.created_at);
    // Labels that are given together have the same time.
    if (event.label !== undefined) return givenAt >= event.time || givenAt > pushedAt;
    // Just after a push, either of these times may lag, so it has to be later than both.
    return givenAt > Math.max(pushedAt, event.time);
  });
}

/** So that putting it on again starts the run that approves. */
export async function takeLabelOff(job: Job, number: number): Promise<void> {
  const { octokit, repository } = job.api;
  await unlessMissing(
    octokit.rest.issues.removeLabel({ ...repository, issue_number: number, name: job.label }),
  );
}
