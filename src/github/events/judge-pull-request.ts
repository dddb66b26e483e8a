import { unlessMissing } from '../api/api.js';
import { judgeUnderLabel, takeLabelOff, type Approval } from './approval.js';
import { Clone } from '../job/clone.js';
import { comparePullRequest } from '../job/comparison.js';
import type { PullRequestEvent } from '../job/event.js';
import type { Job } from '../job/job.js';
import { adviceOn, NOTES } from '../review/notes.js';
import { place } from '../review/placement.js';
import { review } from '../review/review.js';
import { judgeOf, undecided, type Outcome, type Run } from './run.js';

export async function judgePullRequest(run: Run, given: PullRequestEvent): Promise<Outcome> {
  const { job, host, baselineCommand } = run;
  const { event, isOutdated } = await refresh(job, given);
  let outcome: Outcome;
  let approval: Approval | undefined;
  try {
    const clone = await Clone.open(host);
    const comparison = await comparePullRequest(clone, event);
    approval = await judgeUnderLabel(job, event, judgeOf(run, comparison));
    const result = await place(clone.git, approval.result, comparison);
    const notes = [
      ...adviceOn(job, result, baselineCommand),
      ...(approval.isStale ? [NOTES.staleLabel] : []),
    ];
    outcome = { result, judged: approval.result, commit: comparison.shown.head, notes };
  } catch (error) {
    outcome = undecided(error);
  }
  if (isOutdated) return { ...outcome, notes: [...outcome.notes, NOTES.outdated] };
  const { covered, isStale } = approval ?? {};
  const post = async (): Promise<void> => {
    await review(job, event, outcome, covered);
    if (isStale) await job.attempt('take off the approval label', () => takeLabelOff(job, event.number));
  };
  return { ...outcome, post };
}

/** A re-run gets the first run's payload, though labels may have changed since and commits been pushed. */
async function refresh(
  job: Job,
  event: PullRequestEvent,
): Promise<{ event: PullRequestEvent; isOutdated: boolean }> {
  if (!job.isRerun) return { event, isOutdated: false };
  const live = await job.attempt('read the pull request', async () => {
    const { octokit, repository } = job.api;
    return (await unlessMissing(octokit.rest.pulls.get({ ...repository, pull_number: event.number })))?.data;
  });
  if (!live?.labels || !live.head) return { event, isOutdated: false };
  const labels = live.labels.map(({ name }) => name);
  const isSame = job.isLabelAmong(labels) === job.isLabelAmong(event.labels);
  return {
    event: isSame ? event : { ...event, action: 'rerun', labels },
    isOutdated: live.head.sha !== event.head,
  };
}
