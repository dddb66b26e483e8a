import { PAGE, unlessMissing } from '../api/api.js';
import type { Job } from '../job/job.js';
import { marker, ownPosts } from './marker.js';

/** The word in the marker that tells an empty record of approval from none. */
const RECORD = 'covers';

interface SummaryComment {
  id: number;
  body?: string | undefined;
  /** Which loosenings the approval label stands for, if that was ever recorded. */
  covered: string[] | undefined;
}

/** This job's summaries on a pull request, the oldest first. Two runs at once can leave more than one. */
export async function findSummaries(job: Job, number: number): Promise<SummaryComment[]> {
  const { octokit, repository } = job.api;
  const all = await unlessMissing(
    octokit.paginate(octokit.rest.issues.listComments, { ...repository, ...PAGE, issue_number: number }),
  );
  return (await ownPosts(job, 'summary', all ?? [])).map(({ id, body, data }) => ({
    id: Number(id),
    body,
    covered: data[0] === RECORD ? data.slice(1) : undefined,
  }));
}

export interface SummaryUpdate {
  text: string;
  /** Replaces the record of approval. */
  covered: string[] | undefined;
  /** Whether it is worth a comment where there is none yet. */
  isNews: boolean;
}

export async function postSummary(job: Job, number: number, update: SummaryUpdate): Promise<void> {
  const { api } = job;
  const { issues } = api.octokit.rest;
  const [summary, ...doubles] = await findSummaries(job, number);
  const covered = update.covered ?? summary?.covered;
  const body = marker(job, 'summary', covered && [RECORD, ...covered]) + update.text;
  if (summary) {
    if (summary.body !== body)
      await issues.updateComment({ ...api.repository, comment_id: summary.id, body });
  } else if (update.isNews) {
    await api.createOnce(
      () => issues.createComment({ ...api.repository, issue_number: number, body }),
      async () => (await findSummaries(job, number)).length > 0,
    );
  }
  for (const { id } of doubles)
    await unlessMissing(issues.deleteComment({ ...api.repository, comment_id: id }));
}
