import type { Found } from '../gates/run-gates.js';
import type { Baseline } from '../settings/files.js';

/** Both versions, when the tool that ran is not the one that made the baseline. */
export function versionGap(
  tool: string | undefined,
  { versions }: Found,
  baseline: Baseline | null,
): { recorded: string; present: string; remark: string } | null {
  if (tool === undefined) return null;
  const [recorded, present] = [baseline?.entries.toolVersions()[tool], versions[tool]];
  if (!recorded || !present || recorded === present) return null;
  const remark = `The baseline was made with ${recorded} and this is ${present}, which may be the cause.`;
  return { recorded, present, remark };
}
