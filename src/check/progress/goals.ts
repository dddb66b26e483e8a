import { countsTowards, describeGoal } from '../../policy/goal.js';
import { lineInPolicy } from '../../policy/place.js';
import { isDebt, type Observation } from '../../ratchet/entry.js';
import { DAY } from '../../time/spans.js';
import { instantOf } from '../../time/zone.js';
import type { Found } from '../gates/run-gates.js';
import { unplaced } from '../gates/source-lines.js';
import type { Ruling } from '../ratchet/apply-ratchet.js';
import type { Settings } from '../settings/load-settings.js';
import { startOf } from './goal-start.js';
import type { Progress, Standing } from './standing.js';

export async function judgeGoals(
  found: Found,
  { baseline, pairs, outgrown, fixed }: Ruling,
  { inForce, head, base, overruled }: Settings,
  now: Date,
): Promise<Progress> {
  const { goals, timeZone } = inForce.policy;
  const { files } = overruled ? base! : head;
  const seen = found.findings.filter(isDebt);
  const settled = new Set([...pairs.values(), ...outgrown.values(), ...fixed]);
  // What this run did not look for is counted as the baseline has it.
  const unseen = baseline?.entries.all().filter((entry) => !settled.has(entry)) ?? [];
  const focus = new Set<string | null>(found.focus);
  const progress: Progress = { findings: [], goals: [] };

  for (const [index, goal] of goals.entries()) {
    const counts = countsTowards(goal);
    const own = seen.filter(counts);
    const left = [...own, ...unseen.filter(counts)];
    const count = left.length;
    const due = new Date(instantOf(timeZone, Date.parse(goal.by) + DAY));
    // As with bombs, a commit hears only of what is in its own files.
    const isConcerned = found.whole ? own.length > 0 : left.some(({ path }) => focus.has(path));
    if (!found.whole && !isConcerned && now < due) continue;

    // The start costs three git processes. A hook draws no chart, so it needs one only to tell the pace.
    const needsStart = found.whole || (now < due && count > goal.atMost);
    const start = (needsStart && (await startOf(goal, found.snapshot, files))) || { time: now, count };
    const standing = standingOf({ goal, count, start, due }, now);
    progress.goals.push(standing);
    if (standing.state === 'met' || standing.state === 'on-pace') continue;
    // The way back under a missed goal is a series of commits that each pay some of it, and merges of those.
    const isSpared = !found.whole && (fixed.some(counts) || found.snapshot.change?.parents !== undefined);
    const blocks = standing.state === 'missed' && isConcerned && !isSpared;
    const line = lineInPolicy(files.policyFile!, ['goals', index]);
    progress.findings.push(findingFor(standing, files.policyFile!.path, line, blocks));
  }
  return progress;
}

function standingOf(facts: Omit<Standing, 'pace' | 'state'>, now: Date): Standing {
  const { goal, count, start, due } = facts;
  const timeLeft = now >= due ? 0 : Math.min(1, (+due - +now) / Math.max(1, +due - +start.time));
  const pace = goal.atMost + Math.ceil(Math.max(0, start.count - goal.atMost) * timeLeft);
  const state = count <= goal.atMost ? 'met' : now >= due ? 'missed' : count > pace ? 'behind' : 'on-pace';
  return { ...facts, pace, state };
}

function findingFor(
  { goal, count, pace, state }: Standing,
  path: string,
  line: number,
  blocks: boolean,
): Observation {
  const title = `The goal "${describeGoal(goal)}"`;
  return unplaced({
    gate: 'goals',
    rule: `goal-${state}`,
    path,
    line,
    column: null,
    message:
      state === 'missed'
        ? `${title} is missed: ${count} left.`
        : `${title} is behind: ${count} left, where its pace allows ${pace} today.`,
    identity: title,
    remedy: `Fix ${count - (state === 'missed' ? goal.atMost : pace)} more (\`pawl list\` shows where), or ease the goal, which needs approval.`,
    treatment: blocks ? 'error' : 'notice',
  });
}
