import { check } from '../../check/check.js';
import { bareResult, type Result } from '../../check/result.js';
import { PawlError } from '../../errors.js';
import { judgeAsMerged } from './approval.js';
import { syncBombIssue } from '../review/bomb-issue.js';
import { Clone } from '../job/clone.js';
import { compareMergeGroup, comparePush } from '../job/comparison.js';
import { readEvent, type MergeGroupEvent, type PushEvent } from '../job/event.js';
import { judgePullRequest } from './judge-pull-request.js';
import { pushedPullRequests, queuedPullRequests } from './merged.js';
import { NOTES } from '../review/notes.js';
import { judgeOf, undecided, type Outcome, type Run } from './run.js';

const READ_ONLY_THE_CHANGE = ['markers', 'bombs'] as const;

/** Judges the event that the environment names. Posts nothing yet. */
export function judgeEvent(run: Run): Promise<Outcome> {
  return dispatch(run).catch(undecided);
}

async function dispatch(run: Run): Promise<Outcome> {
  const event = readEvent(run.host.env);
  switch (event.kind) {
    case 'pull-request':
      return judgePullRequest(run, event);
    case 'merge-group':
      return judgeMergeGroup(run, event);
    case 'push':
      return judgePush(run, event);
    case 'schedule':
      return judgeSchedule(run);
    case 'workflow-run':
      throw new PawlError('Under workflow_run, Pawl only posts: give it --post FILE.');
    case 'other':
      return judgeTree(run, []);
  }
}

async function judgeMergeGroup(run: Run, event: MergeGroupEvent): Promise<Outcome> {
  const clone = await Clone.open(run.host);
  const comparison = await compareMergeGroup(clone, event);
  const result = await judgeAsMerged(
    run.job,
    () => queuedPullRequests(run.job, clone, comparison, event.queueBranch),
    judgeOf(run, comparison),
  );
  return { result, commit: comparison.head, notes: [] };
}

async function judgePush(run: Run, event: PushEvent): Promise<Outcome> {
  if (event.after === null)
    return { result: bareResult([], []), commit: null, notes: [NOTES.deleted], scan: null };
  const clone = await Clone.open(run.host);
  const comparison = await comparePush(clone, event, event.after);
  if (comparison === null) return judgeTree(run, [NOTES.wholeTree]);
  const result = await judgeAsMerged(
    run.job,
    () => pushedPullRequests(run.job, clone, comparison),
    judgeOf(run, comparison),
  );
  const scan = await run.job.attempt('write the SARIF log', () => withStanding(run, result));
  return { result, commit: comparison.head, notes: [], scan: scan ?? null };
}

/** Code scanning closes the alerts that a push's log lacks, so what earlier pushes left has to be in it. */
async function withStanding({ host, options }: Run, result: Result): Promise<Result> {
  const gates = READ_ONLY_THE_CHANGE.filter((gate) => result.gates.includes(gate));
  if (gates.length === 0 || result.errors.length > 0) return result;
  const { findings, errors } = await check({ ...options, gates, failOnStale: false }, host);
  const others = result.findings.filter(({ gate }) => !gates.some((each) => each === gate));
  return { ...result, errors, findings: [...others, ...findings] };
}

/** Only time passes between two scheduled runs, so only bombs can change. */
async function judgeSchedule(run: Run): Promise<Outcome> {
  const { job, options } = run;
  const judged = await judgeTree({ ...run, options: { ...options, gates: options.gates ?? ['bombs'] } }, []);
  const outcome = options.gates ? judged : { ...judged, scan: null };
  const { errors, gates } = outcome.result;
  if (errors.length > 0 || !gates.includes('bombs')) return outcome;
  return {
    ...outcome,
    post: () => job.attempt('update the issue of bombs', () => syncBombIssue(job, outcome)),
  };
}

async function judgeTree({ host, options }: Run, notes: string[]): Promise<Outcome> {
  const { git } = await Clone.open(host);
  return { result: await check(options, host), commit: await git.commitId('HEAD'), notes };
}
