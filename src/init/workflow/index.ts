import { resolve } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.js';
import type { Policy } from '../../policy/schema.js';
import { runInit, type Health } from '../health.js';
import type { Project } from '../project.js';
import type { Step } from '../step.js';
import { FOLDER, readWorkflows, type Workflow } from './existing.js';
import { faultsOf, fetchFaults, type Fault } from './faults.js';
import { needsOf, type Needs } from './needs/needs.js';
import { gateText, scheduleText } from './texts.js';
import { digestOf, isUnedited, stamped } from './unedited.js';

const GATE = `${FOLDER}/pawl.yml`;
const SCHEDULE = `${FOLDER}/pawl-schedule.yml`;

/**
 * Writes the workflows that are missing, and brings those that nobody has edited up to date.
 * `config` is the policy's path, when it is not one that Pawl finds by itself.
 */
export async function writeWorkflows(
  project: Project,
  policy: Policy,
  config: string | undefined,
): Promise<Step[]> {
  const needs = await needsOf(project, policy, config);
  const { gate, schedule } = pawlWorkflows(readWorkflows(project.root));
  const write = (path: string, text: string, found: Workflow | undefined): Step => {
    if (found && (!isOurs(found, needs) || digestOf(found.text) === digestOf(text)))
      return { did: 'kept', path: found.path };
    writeAtomically(resolve(project.root, found?.path ?? path), stamped(text));
    return { did: 'wrote', path: found?.path ?? path, ...(found && { detail: 'brought up to date' }) };
  };
  return [
    write(GATE, gateText(needs), gate),
    write(SCHEDULE, scheduleText(needs), schedule),
    ...needs.unbuilt.map((folder) => ({
      note: `${folder}: its types are build output, and no "build" script makes them. Add the step that does to ${GATE}.`,
    })),
  ];
}

/** `reads` are the files of the set-up that a run needs in its checkout. */
export async function workflowHealth(
  project: Project,
  policy: Policy,
  config: string | undefined,
  reads: readonly string[] = [],
): Promise<Health[]> {
  const needs = await needsOf(project, policy, config);
  const all = readWorkflows(project.root);
  const { gate, schedule } = pawlWorkflows(all);
  const again = runInit(project.root);
  const rows = (subject: string, workflow: Workflow, faults: Fault[]): Health[] =>
    faults.map(({ what, fix }) => ({
      subject,
      state: 'broken',
      detail: `${workflow.path} ${what}`,
      fix: isOurs(workflow, needs) ? again : fix,
    }));

  const subject = 'pull requests';
  const broken = all.flatMap((workflow) =>
    workflow === gate
      ? rows(subject, gate, faultsOf(gate, needs))
      : rows('workflow', workflow, fetchFaults(workflow.jobs, needs)),
  );
  const health: Health[] = [];
  if (!gate) health.push({ subject, state: 'broken', detail: 'no workflow runs Pawl', fix: again });
  else if (!broken.some((row) => row.subject === subject))
    health.push({
      subject,
      state: 'guarded',
      detail: gate.path,
      shares: [gate.path, ...(schedule ? [schedule.path] : []), ...reads],
    });
  if (!schedule && !gate?.events.includes('schedule'))
    health.push({ subject: 'issue of due bombs', state: 'off', detail: 'nothing is scheduled', fix: again });
  return [...health, ...broken];
}

/** By their usual names, or else wherever the user has put them. */
function pawlWorkflows(all: readonly Workflow[]): Record<'gate' | 'schedule', Workflow | undefined> {
  const find = (name: string, fits: (workflow: Workflow) => boolean): Workflow | undefined =>
    all.find(({ path }) => path === name) ?? all.find((each) => each.pawlJobs.length > 0 && fits(each));
  const gate = find(GATE, ({ events }) => events.some((event) => event.startsWith('pull_request')));
  return { gate, schedule: find(SCHEDULE, (each) => each !== gate && each.events.includes('schedule')) };
}

/** One that serves another policy of the repository is not this run's to replace. */
function isOurs({ error, text, pawlJobs }: Workflow, needs: Needs): boolean {
  const policy = pawlJobs[0]?.steps.at(-1)?.env?.['PAWL_POLICY'];
  return error === undefined && policy === needs.config && isUnedited(text, needs);
}
