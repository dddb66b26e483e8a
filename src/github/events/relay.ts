import * as z from 'zod/mini';
import { PawlError } from '../../errors.js';
import { describeFailure, PAGE } from '../api/api.js';
import type { GitHubEvent, WorkflowRunEvent } from '../job/event.js';
import type { Job } from '../job/job.js';
import type { PullRequest } from '../review/line-comments.js';
import { adviceOn } from '../review/notes.js';
import { readJson } from '../job/read-json.js';
import { review } from '../review/review.js';

const gateName = z.string().check(z.regex(/^[a-z]{1,20}$/));
const count = z.int().check(z.minimum(0));
const position = z.nullable(z.int().check(z.minimum(1)));

/** A fork's run wrote the file. What is posted unescaped is held to a pattern; other keys are dropped. */
const resultSchema = z.object({
  version: z.literal(1),
  ok: z.boolean(),
  findings: z.array(
    z
      .object({
        gate: gateName,
        rule: z.string(),
        path: z.nullable(z.string()),
        line: position,
        column: position,
        message: z.string(),
        status: z.enum(['blocking', 'baselined', 'notice']),
        fingerprint: z.string().check(z.regex(/^[0-9a-f]{1,64}:\d{1,9}$/)),
        remedy: z.optional(z.string()),
        member: z.optional(z.string()),
        due: z.optional(z.string()),
        excerpt: z.optional(z.object({ text: z.string(), column: z.int() })),
        acceptable: z.optional(z.boolean()),
        inDiff: z.optional(z.boolean()),
      })
      .check(z.refine(({ inDiff, path, line }) => !inDiff || (path !== null && line !== null))),
  ),
  errors: z.array(z.string()),
  gates: z.array(gateName).check(z.maxLength(20)),
  scope: z._default(z.enum(['all', 'part', 'list']), 'part'),
  skipped: z._default(z.array(z.object({ tool: z.string(), why: z.string() })), []),
  fixed: z.record(gateName, count),
  files: z.object({ judged: count, binary: count }),
  baseline: z.nullable(z.string()),
});

/** Posts the result that a run with a read-only token saved. Resolves to a line for the log. */
export async function relay(job: Job, event: GitHubEvent, path: string): Promise<string> {
  if (event.kind !== 'workflow-run') throw new PawlError('--post works only under the workflow_run event.');
  const result = readJson(path, resultSchema, 'a result of `pawl github`');
  const pulls = await pullRequestsOf(job, event);
  const report = { result, commit: event.head, notes: adviceOn(job, result) };
  // No approval is recorded on the word of a fork.
  for (const pull of pulls) await review(job, pull, report);
  return pulls.length > 0
    ? `pawl: the result is for pull request ${pulls.map(({ number }) => number).join(', ')}\n`
    : 'pawl: nothing to post: no open pull request has that commit as its head\n';
}

/** The open pull requests whose head the finished run judged. GitHub says which; the result has no say. */
async function pullRequestsOf(job: Job, event: WorkflowRunEvent): Promise<PullRequest[]> {
  const { head, headBranch, headRepository } = event;
  try {
    const { octokit, repository } = job.api;
    const from = `${headRepository.split('/')[0]}:${headBranch}`;
    const pulls = await octokit.paginate(octokit.rest.pulls.list, {
      ...repository,
      ...PAGE,
      state: 'open',
      head: from,
    });
    return pulls.filter((pull) => pull.head.sha === head).map(({ number }) => ({ number, head }));
  } catch (error) {
    throw new PawlError(job.redact(`Could not find the pull request: ${describeFailure(error)}.`));
  }
}
