import { isDeepStrictEqual } from 'node:util';
import { parse } from 'jsonc-parser';
import { contentOf, type Content } from '../../git/content.js';
import { readObjects } from '../../git/objects.js';
import type { Snapshot } from '../../git/snapshot.js';
import { countsTowards, goalSchema, type Goal } from '../../policy/goal.js';
import { parseIfSound } from '../../ratchet/baseline-format.js';
import type { SettingsFiles } from '../settings/files.js';
import type { Standing } from './standing.js';

const MAX_POLICIES = 200;

/** The commit that set the goal as it now reads, and the baseline's count then. Null until it is committed. */
export async function startOf(
  goal: Goal,
  { git, head }: Snapshot,
  { policyFile, baselinePath, inRepository }: SettingsFiles,
): Promise<Standing['start'] | null> {
  if (!inRepository) return null;
  const { path } = policyFile!;
  const log = ['rev-list', '--first-parent', '--timestamp', `-${MAX_POLICIES}`, head ?? 'HEAD', '--', path];
  const commits = [...(await git.attempt(log)).stdout.toString().matchAll(/^(\d+) (\w+)$/gm)];
  if (commits.length === 0) return null;
  const policies = await readObjects(
    git,
    commits.map(([, , id]) => `${id}:${path}`),
  );
  const without = policies.findIndex((bytes) => !bytes || !holds(contentOf(path, bytes), goal));
  const [, seconds, id] = commits[(without === -1 ? commits.length : without) - 1] ?? [];
  if (id === undefined) return null;

  const [baseline] = await readObjects(git, [`${id}:${baselinePath}`]);
  const entries = baseline && parseIfSound(contentOf(baselinePath, baseline));
  return entries
    ? { time: new Date(Number(seconds) * 1000), count: entries.filter(countsTowards(goal)).length }
    : null;
}

function holds(policy: Content, goal: Goal): boolean {
  const { goals } = (('text' in policy && parse(policy.text)) || {}) as { goals?: unknown };
  return (
    Array.isArray(goals) && goals.some((other) => isDeepStrictEqual(goalSchema.safeParse(other).data, goal))
  );
}
