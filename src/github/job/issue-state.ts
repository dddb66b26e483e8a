import type { IssueReference, IssueState } from '../../gates/gate.js';
import type { Environment } from '../../host.js';
import { describeFailure, statusOf } from '../api/api.js';
import type { Job } from './job.js';

const MAX_LOOK_UPS = 200;

/** Asks the configured GitHub, and no other, whether an issue is closed. Each is asked once, in turn. */
export function issueStates(job: Job, env: Environment): (issue: IssueReference) => Promise<IssueState> {
  const server = hostOf(env['GITHUB_SERVER_URL'] ?? 'github.com');
  const answers = new Map<string, Promise<IssueState>>();
  let queue: Promise<unknown> = Promise.resolve();

  const ask = async ({ number, repository }: IssueReference): Promise<IssueState> => {
    try {
      const { octokit, repository: own } = job.api;
      const [owner = own.owner, repo = own.repo] = repository?.split('/') ?? [];
      const { state } = (await octokit.rest.issues.get({ owner, repo, issue_number: number })).data;
      return state === 'open' || state === 'closed' ? { state } : unknown('GitHub gave no state');
    } catch (error) {
      if (statusOf(error) !== 404 && statusOf(error) !== 410) job.warn('look up an issue', error);
      return unknown(job.redact(describeFailure(error)));
    }
  };

  return async (issue) => {
    const { host, repository, number } = issue;
    if (host !== undefined && hostOf(host) !== server) return unknown(`Pawl asks only ${server}`);
    // Dots alone would climb out of the API's path.
    if (repository !== undefined && !/^[\w-]+\/(?!\.+$)[\w.-]+$/.test(repository)) {
      return unknown('that is no repository’s name');
    }
    const key = `${repository ?? env['GITHUB_REPOSITORY']}#${number}`.toLowerCase();
    if (!answers.has(key)) {
      if (answers.size >= MAX_LOOK_UPS) return unknown(`Pawl asks about ${MAX_LOOK_UPS} issues at most`);
      const answer = queue.then(() => ask(issue));
      answers.set(key, answer);
      queue = answer;
    }
    return answers.get(key)!;
  };
}

function hostOf(address: string): string {
  return address.toLowerCase().replace(/^(?:https?:\/\/)?(?:www\.)?([^/]*).*$/, '$1');
}

function unknown(why: string): IssueState {
  return { state: 'unknown', why };
}
