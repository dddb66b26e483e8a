import type { Job, Workflow } from './existing.js';
import type { Needs } from './needs/needs.js';
import { INSTALL_COPY, literal, pawlCommand } from './steps.js';

export interface Fault {
  /** What the workflow does wrong, with the workflow as its subject. */
  what: string;
  fix: string;
}

/** A step that may do anything, as far as the workflow tells. */
const OPAQUE = /^\.\/|(?:^|[\s;&])(?:make|just|task|bash|sh|pwsh|\S+\.(?:sh|ps1|cmd))(?:\s|$)/m;

/** What would keep a workflow from guarding pull requests. Where it cannot be told, nothing is said. */
export function faultsOf({ error, events, jobs, pawlJobs }: Workflow, needs: Needs): Fault[] {
  if (error !== undefined) return [{ what: `is not valid YAML (${error})`, fix: 'Mend that line.' }];
  const faults: Fault[] = [];
  if (pawlJobs.length === 0 && !jobs.some(isOpaque))
    faults.push({ what: 'does not run Pawl', fix: `Add a step "run: ${pawlCommand(needs)}".` });
  if (!events.some((event) => /^(?:pull_request|workflow_call)/.test(event)))
    faults.push({ what: 'does not run on pull requests', fix: 'Add "pull_request" under "on".' });
  else if (events.includes('schedule'))
    faults.push({
      what: 'has a schedule, so GitHub turns all of it off after 60 idle days',
      fix: 'Take out "schedule", which belongs in a workflow of its own.',
    });
  return [...faults, ...fetchFaults(jobs, needs), ...setUpFaults(pawlJobs, needs)];
}

export function fetchFaults(jobs: readonly Job[], needs: Needs): Fault[] {
  const { from } = needs.source;
  const commands = jobs.flatMap(({ steps }) => steps.map(({ run = '' }) => run));
  if (from === 'registry' || !commands.some((run) => /\spawl-gate(?:@\S*)?(?:\s|$)/m.test(run))) return [];
  const before = from === 'copy' ? `"${INSTALL_COPY}", and then ` : '';
  return [
    {
      what: 'fetches pawl-gate by name, which gives a stranger’s package or none',
      fix: `Run ${before}"${pawlCommand(needs).replace(/ github$/, '')}" in its place.`,
    },
  ];
}

function setUpFaults(jobs: readonly Job[], { installs, builds, dotnet, config }: Needs): Fault[] {
  if (jobs.length === 0) return [];
  const faults: Fault[] = [];
  const all = JSON.stringify(jobs);
  if (config !== undefined && !mentions(all, config))
    faults.push({ what: `does not use ${config}`, fix: `Add a step like Pawl’s, with --config ${config}.` });
  if (dotnet?.windowsOnly && !all.includes('EnableWindowsTargeting') && jobs.every(isNotWindows))
    faults.push({
      what: `cannot build ${dotnet.windowsOnly}, which needs Windows`,
      fix: 'Set "runs-on: windows-latest".',
    });
  if (jobs.some(isOpaque)) return faults;

  const running = JSON.stringify(jobs.map((job) => ({ ...job, steps: job.steps.filter(({ run }) => run) })));
  const addStep = (run: string, folder: string): string =>
    `Before Pawl’s step, add "run: ${run}"${folder && ` with "working-directory: ${folder}"`}.`;
  for (const { folder, manager } of installs) {
    const isInstalled = folder
      ? mentions(running, folder)
      : /\b(?:p?npm|yarn|bun)\b(?! install --global)|install@/.test(all);
    if (!isInstalled)
      faults.push({
        what: `does not install the packages of ${folder || 'the root'}`,
        fix: addStep(manager.install, folder),
      });
  }
  for (const { folder, run } of /build|compile|sync|prepare|typegen/.test(running) ? [] : builds)
    faults.push({ what: `does not build the types of ${folder || 'the root'}`, fix: addStep(run, folder) });
  return faults;
}

function mentions(json: string, path: string): boolean {
  return json.includes(JSON.stringify(literal(path)).slice(1, -1));
}

function isOpaque({ uses, steps }: Job): boolean {
  return uses !== undefined || steps.some((step) => OPAQUE.test(step.uses ?? step.run ?? ''));
}

function isNotWindows(job: Job): boolean {
  return /^(?:ubuntu|macos)/.test(String(job['runs-on']));
}
