import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { messageOf } from '../../errors.js';
import { textOf } from '../copy/files.js';
import type { JobStep } from './steps.js';

export const FOLDER = '.github/workflows';

export interface Job {
  'runs-on'?: unknown;
  /** A reusable workflow, in place of steps. */
  uses?: string;
  steps: JobStep[];
}

/** A workflow file of the repository. */
export interface Workflow {
  path: string;
  text: string;
  /** Why it cannot be read. */
  error?: string;
  events: string[];
  jobs: Job[];
  /** Those that judge with Pawl. */
  pawlJobs: Job[];
}

export function readWorkflows(root: string): Workflow[] {
  const names = existsSync(join(root, FOLDER)) ? readdirSync(join(root, FOLDER)).sort() : [];
  return names
    .filter((name) => /\.ya?ml$/.test(name))
    .map((name) => workflowOf(`${FOLDER}/${name}`, textOf(root, `${FOLDER}/${name}`)));
}

function workflowOf(path: string, text: string): Workflow {
  try {
    const fields = (parse(text, { logLevel: 'error' }) ?? {}) as { on?: string | object; jobs?: object };
    const { on, jobs: byId } = fields;
    const events = typeof on === 'string' || Array.isArray(on) ? [on].flat() : Object.keys(on ?? {});
    const jobs = (Object.values(byId ?? {}) as (Job | null)[]).map((job) => ({
      ...job,
      steps: Array.isArray(job?.steps) ? job.steps.map((step) => ({ ...step })) : [],
    }));
    return { path, text, events, jobs, pawlJobs: jobs.filter(({ steps }) => steps.some(runsPawl)) };
  } catch (error) {
    const cause = messageOf(error).split('\n', 1)[0]!.replace(/:$/, '');
    return { path, text, error: cause, events: [], jobs: [], pawlJobs: [] };
  }
}

function runsPawl({ run = '', uses = '', with: inputs }: JobStep): boolean {
  return /\bpawl\S*\s+github\b(?!.*--post)/.test(run) || (/pawl/i.test(uses) && !inputs?.['post']);
}
