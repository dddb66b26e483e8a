import { PAGE, unlessMissing } from '../api/api.js';
import type { Clone } from '../job/clone.js';
import type { Comparison } from '../job/comparison.js';
import type { Job } from '../job/job.js';

const MAX_COMMITS = 20;

export interface MergedPullRequest {
  number: number;
  labels?: { name?: string }[];
}

/** A queue names its last pull request in its branch, and any others in the subjects of their commits. */
export async function queuedPullRequests(
  job: Job,
  clone: Clone,
  comparison: Comparison,
  queueBranch: string,
): Promise<MergedPullRequest[]> {
  const { octokit, repository } = job.api;
  const subjects = await commitsOf(clone, comparison, '%s');
  const numbers = [
    /\/pr-(\d+)-[^/]*$/.exec(queueBranch)?.[1],
    ...subjects.map(
      (subject) => (/^Merge pull request #(\d+)/.exec(subject) ?? /\(#(\d+)\)$/.exec(subject))?.[1],
    ),
  ];
  const found = [];
  for (const number of new Set(numbers.filter(Boolean).map(Number))) {
    const answer = await unlessMissing(octokit.rest.pulls.get({ ...repository, pull_number: number }));
    if (answer) found.push({ number, labels: answer.data.labels });
  }
  return found;
}

export async function pushedPullRequests(
  job: Job,
  clone: Clone,
  comparison: Comparison,
): Promise<MergedPullRequest[]> {
  const { octokit, repository } = job.api;
  const found = new Map<number, MergedPullRequest>();
  for (const commit_sha of await commitsOf(clone, comparison, '%H')) {
    const query = { ...repository, ...PAGE, commit_sha };
    const answer = await unlessMissing(octokit.rest.repos.listPullRequestsAssociatedWithCommit(query));
    // An open one has yet to pass its own check.
    for (const pull of answer?.data ?? []) if (pull.state !== 'open') found.set(pull.number, pull);
  }
  return [...found.values()];
}

async function commitsOf({ git }: Clone, { base, head }: Comparison, format: string): Promise<string[]> {
  const args = ['--first-parent', `-${MAX_COMMITS}`, `--format=${format}`, `${base}..${head}`];
  return (await git.text(['rev-list', ...args])).split('\n').filter((_line, index) => index % 2 === 1);
}
