import { POLICY_GATE } from '../../finding.js';
import type { Job } from '../job/job.js';
import { syncLineComments, type PullRequest } from './line-comments.js';
import { postSummary } from './summary-comment.js';
import { LIST_BYTES, renderSummary, type Report } from './summary.js';

/** Brings the line comments and the summary comment up to date. What fails becomes a warning. */
export async function review(job: Job, pull: PullRequest, report: Report, covered?: string[]): Promise<void> {
  const { result } = report;
  const commented = await job.attempt('update the line comments', () => syncLineComments(job, pull, result));
  // Notices about code that the pull request leaves alone are no reason to speak up.
  const isNews = result.findings.some(
    ({ status, gate, inDiff }) => status === 'blocking' || gate === POLICY_GATE || inDiff,
  );
  const text = renderSummary(job, report, { listBytes: LIST_BYTES.comment, commented });
  await job.attempt('update the summary comment', () =>
    postSummary(job, pull.number, { text, covered, isNews }),
  );
}
