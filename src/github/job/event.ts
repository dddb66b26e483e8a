import * as z from 'zod/mini';
import { PawlError } from '../../errors.js';
import type { Environment } from '../../host.js';
import { readJson } from './read-json.js';

const commitId = z.string().check(z.regex(/^[0-9a-f]{7,64}$/));
const named = z.object({ name: z.string() });

/** Only what Pawl reads of each payload, with as little as possible required. */
const PAYLOADS = {
  pullRequest: z.object({
    action: z._default(z.string(), 'opened'),
    number: z.optional(z.int()),
    label: z.nullish(named),
    pull_request: z.object({
      number: z.optional(z.int()),
      labels: z._default(z.array(named), []),
      updated_at: z.nullish(z.string()),
      base: z.object({ sha: commitId, ref: z.optional(z.string()) }),
      head: z.object({ sha: commitId }),
    }),
  }),
  push: z.object({
    ref: z.optional(z.string()),
    before: z.optional(commitId),
    after: z.optional(commitId),
    repository: z.optional(z.object({ default_branch: z.optional(z.string()) })),
  }),
  mergeGroup: z.object({
    merge_group: z.object({ base_sha: commitId, head_sha: commitId, head_ref: z.optional(z.string()) }),
  }),
  workflowRun: z.object({
    workflow_run: z.object({
      head_sha: commitId,
      head_branch: z.string(),
      head_repository: z.object({ full_name: z.string() }),
    }),
  }),
};

export interface PullRequestEvent {
  kind: 'pull-request';
  number: number;
  action: string;
  /** The label that was put on or taken off. */
  label: string | undefined;
  labels: string[];
  /** When it happened, in milliseconds; NaN when the payload does not say. */
  time: number;
  base: string;
  baseBranch: string | undefined;
  head: string;
}

export interface PushEvent {
  kind: 'push';
  /** Null for a new branch. */
  before: string | null;
  /** Null for a deleted branch. */
  after: string | null;
  /** Null when the push is to the default branch itself, or that is not known. */
  defaultBranch: string | null;
}

export interface MergeGroupEvent {
  kind: 'merge-group';
  base: string;
  head: string;
  queueBranch: string;
}

export interface WorkflowRunEvent {
  kind: 'workflow-run';
  head: string;
  headBranch: string;
  headRepository: string;
}

export type GitHubEvent =
  | PullRequestEvent
  | PushEvent
  | MergeGroupEvent
  | WorkflowRunEvent
  | { kind: 'schedule' }
  | { kind: 'other' };

export function readEvent(env: Environment): GitHubEvent {
  const name = required(env, 'GITHUB_EVENT_NAME');
  const payload = <Schema extends z.ZodMiniType>(schema: Schema): z.output<Schema> =>
    readJson(required(env, 'GITHUB_EVENT_PATH'), schema, `the payload of a ${name} event`);

  if (name.startsWith('pull_request')) {
    const { action, label, pull_request: pull, ...rest } = payload(PAYLOADS.pullRequest);
    const number = pull.number ?? rest.number;
    if (number === undefined)
      throw new PawlError(`${env['GITHUB_EVENT_PATH']}: pull_request.number is missing.`);
    return {
      kind: 'pull-request',
      number,
      action,
      label: label?.name,
      labels: pull.labels.map((each) => each.name),
      time: Date.parse(pull.updated_at ?? ''),
      base: pull.base.sha,
      baseBranch: pull.base.ref,
      head: pull.head.sha,
    };
  }
  if (name === 'push') {
    const { ref = env['GITHUB_REF'], before, after = 'HEAD', repository } = payload(PAYLOADS.push);
    const branch = repository?.default_branch;
    const defaultBranch = branch && ref && ref !== `refs/heads/${branch}` ? branch : null;
    return { kind: 'push', before: unlessZero(before), after: unlessZero(after), defaultBranch };
  }
  if (name === 'merge_group') {
    const { base_sha: base, head_sha: head, head_ref } = payload(PAYLOADS.mergeGroup).merge_group;
    return { kind: 'merge-group', base, head, queueBranch: head_ref ?? env['GITHUB_REF'] ?? '' };
  }
  if (name === 'workflow_run') {
    const { head_sha: head, head_branch, head_repository } = payload(PAYLOADS.workflowRun).workflow_run;
    return { kind: 'workflow-run', head, headBranch: head_branch, headRepository: head_repository.full_name };
  }
  return { kind: name === 'schedule' ? 'schedule' : 'other' };
}

function required(env: Environment, name: string): string {
  const value = env[name];
  if (value) return value;
  throw new PawlError(
    `${name} is not set. \`pawl github\` runs in GitHub Actions; elsewhere, use \`pawl check --base REF\`.`,
  );
}

function unlessZero(id: string | undefined): string | null {
  return id === undefined || /^0+$/.test(id) ? null : id;
}
