import { setTimeout as sleep } from 'node:timers/promises';
import { PAGE, unlessMissing } from '../api/api.js';
import { PATIENCE } from '../api/transport.js';
import type { Clone } from '../job/clone.js';
import type { Comparison } from '../job/comparison.js';
import type { Job } from '../job/job.js';

const MAX_COMMITS = 20;

export interface MergedPullRequest {
  number: number;
  state: string;
  merge_commit_sha?: string | null;
  labels?: { name?: string }[];
}

interface Commit {
  id: string;
  /** The pull request that its subject names. */
  number: string | undefined;
}

/** A queue names its last pull request in its branch, and any others in the subjects of their commits. */
export async function queuedPullRequests(
  job: Job,
  clone: Clone,
  comparison: Comparison,
  queueBranch: string,
): Promise<MergedPullRequest[]> {
  const commits = await commitsOf(clone, comparison);
  return numbered(job, [/\/pr-(\d+)-[^/]*$/.exec(queueBranch)?.[1], ...commits.map(({ number }) => number)]);
}

/** Just after a merge, GitHub may not yet list a commit's pull request. It is looked for in other ways, and again. */
export async function pushedPullRequests(
  job: Job,
  clone: Clone,
  comparison: Comparison,
): Promise<MergedPullRequest[]> {
  const { octokit, repository } = job.api;
  const { pulls, repos } = octokit.rest;
  const found = new Map<number, MergedPullRequest>();
  let unexplained = await commitsOf(clone, comparison);
  const explain = (id: string, merged: readonly MergedPullRequest[]): void => {
    // An open one has yet to pass its own check.
    for (const pull of merged.filter(({ state }) => state !== 'open')) {
      found.set(pull.number, pull);
      unexplained = unexplained.filter((commit) => commit.id !== id);
    }
  };

  for (const pauseMs of [0, ...PATIENCE.lagMs]) {
    await sleep(pauseMs);
    for (const { id } of unexplained) {
      const query = { ...repository, ...PAGE, commit_sha: id };
      explain(id, (await unlessMissing(repos.listPullRequestsAssociatedWithCommit(query)))?.data ?? []);
    }
    if (unexplained.length === 0) break;
    const latest = { ...repository, state: 'closed', sort: 'updated', direction: 'desc' } as const;
    const candidates: MergedPullRequest[] = [
      ...(await numbered(
        job,
        unexplained.map(({ number }) => number),
      )),
      ...((await unlessMissing(pulls.list(latest)))?.data ?? []),
    ];
    // Anyone can put a number in a subject, so the pull request must name the commit in turn.
    for (const { id } of unexplained)
      explain(
        id,
        candidates.filter((pull) => pull.merge_commit_sha === id),
      );
    // A rebase brings several commits, of which its pull request names the last.
    if (!unexplained.some(({ id }) => id === comparison.head)) break;
  }
  return [...found.values()];
}

async function numbered(job: Job, numbers: readonly (string | undefined)[]): Promise<MergedPullRequest[]> {
  const { octokit, repository } = job.api;
  const found = [];
  for (const number of new Set(numbers.filter(Boolean).map(Number))) {
    const answer = await unlessMissing(octokit.rest.pulls.get({ ...repository, pull_number: number }));
    if (answer) found.push({ ...answer.data, number });
  }
  return found;
}

async function commitsOf({ git }: Clone, { base, head }: Comparison): Promise<Commit[]> {
  const args = ['--first-parent', `-${MAX_COMMITS}`, '--format=%s', `${base}..${head}`];
  const listed = (await git.text(['rev-list', ...args])).matchAll(
    /^commit (\w+)(?:\n(?!commit \w{40})(.*))?/gm,
  );
  return [...listed].map(([, id, subject = '']) => ({
    id: id!,
    number: (/^Merge pull request #(\d+)/.exec(subject) ?? /\(#(\d+)\)$/.exec(subject))?.[1],
  }));
}
