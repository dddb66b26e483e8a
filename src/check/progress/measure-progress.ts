import type { Host } from '../../host.js';
import type { Found } from '../gates/run-gates.js';
import type { CheckOptions } from '../options.js';
import type { Ruling } from '../ratchet/apply-ratchet.js';
import type { Settings } from '../settings/load-settings.js';
import type { Progress } from './standing.js';

/** Stage 7: holds the debt that is left against what the team has set itself: its goals, and a tight baseline. */
export async function measureProgress(
  found: Found,
  matched: Ruling,
  settings: Settings,
  options: CheckOptions,
  host: Host,
): Promise<Progress> {
  const stale = options.failOnStale ? (await import('./stale.js')).staleEntries(found, matched) : [];
  if (settings.inForce.policy.goals.length === 0) return { findings: stale, goals: [] };
  const { findings, goals } = await (
    await import('./goals.js')
  ).judgeGoals(found, matched, settings, host.now);
  return { findings: [...stale, ...findings], goals };
}
