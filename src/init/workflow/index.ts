import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.js';
import type { Policy } from '../../policy/schema.js';
import type { Health } from '../health.js';
import type { Project } from '../project.js';
import type { Step } from '../step.js';
import { workflowText } from './workflow.js';

const WORKFLOW = '.github/workflows/pawl.yml';

/** `config` is the policy's path, when it is not one that Pawl finds by itself. */
export async function writeWorkflows(
  project: Project,
  _policy: Policy,
  config: string | undefined,
): Promise<Step[]> {
  const workflow = resolve(project.root, WORKFLOW);
  const did = existsSync(workflow) ? 'kept' : 'wrote';
  if (did === 'wrote') writeAtomically(workflow, workflowText({ ...project, config }));
  return [{ did, path: WORKFLOW }];
}

export async function workflowHealth(
  project: Project,
  _policy: Policy,
  _config: string | undefined,
): Promise<Health[]> {
  const subject = 'pull requests';
  return existsSync(resolve(project.root, WORKFLOW))
    ? [{ subject, state: 'guarded', detail: WORKFLOW }]
    : [{ subject, state: 'broken', detail: 'no workflow runs Pawl', fix: 'Run init again.' }];
}
