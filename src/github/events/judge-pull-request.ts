import { once } from '../../collections.js';
import { judgeUnderLabel, type Approval } from './approval.js';
import { pullRequestNow, takeLabelOff } from './label.js';
import { Clone } from '../job/clone.js';
import { comparePullRequest } from '../job/comparison.js';
import type { PullRequestEvent } from '../job/event.js';
import { adviceOn, NOTES } from '../review/notes.js';
import { place } from '../review/placement.js';
import { review } from '../review/review.js';
import { judgeOf, undecided, type Outcome, type Run } from './run.js';

export async function judgePullRequest(run: Run, event: PullRequestEvent): Promise<Outcome> {
  const { job, host } = run;
  const askNow = once(() => pullRequestNow(job, event.number));
  let outcome: Outcome;
  let clone: Clone | undefined;
  let approval: Approval | undefined;
  try {
    clone = await Clone.open(host);
    const comparison = await comparePullRequest(clone, event);
    approval = await judgeUnderLabel(job, event, askNow, judgeOf(run, comparison));
    const result = await place(clone.git, approval.result, comparison);
    const notes = [...adviceOn(job, result), ...(approval.isStale ? [NOTES.staleLabel] : [])];
    outcome = { result, scan: approval.result, commit: comparison.shown.head, notes };
  } catch (error) {
    outcome = undecided(error);
  }

  // A re-run, or a run that waited, may be for a commit that is no longer the head. GitHub's answer can lag too.
  const { head = event.head } = (await askNow()) ?? {};
  if (head !== event.head && (job.isRerun || (await clone?.isAncestor(event.head, head))))
    return { ...outcome, notes: [...outcome.notes, NOTES.outdated] };
  const { covered, isOvertaken } = approval ?? {};
  const post = async (): Promise<void> => {
    await review(job, event, outcome, covered);
    if (isOvertaken) await job.attempt('take off the approval label', () => takeLabelOff(job, event.number));
  };
  return { ...outcome, post };
}
