import { FILES_PLACEHOLDER } from '../../shell/placeholder.js';
import type { ToolRequest } from '../../tools/request.js';
import { toolSchema } from '../../tools/schema.js';
import type { Step } from '../step.js';
import type { Inventory } from './inventory.js';
import { judgesOneFileIn } from './timing.js';
import { failureOf, type Trial } from './trial.js';

export const DEFAULT_BUDGET_SECONDS = 5;

/** Moves the new tools that would slow a commit to the push, and advises the same for the policy's own. */
export async function keepToBudget(
  request: ToolRequest,
  { survey, reach, missing }: Inventory,
  { runs, passed }: Trial,
  budget: number,
): Promise<Step[]> {
  const notes: Step[] = [];
  const own = new Set(survey.files);
  for (const run of runs) {
    const { name, seconds: whole = 0 } = run;
    const fresh = passed.get(name);
    const tool = fresh ? toolSchema.parse(fresh) : request.tools[name]!;
    // Nothing but the build sees [Obsolete].
    const isDotnet = tool.format === 'msbuild' || /\bdotnet\b/.test(tool.run ?? '');
    // One edit costs no more than the whole.
    if (whole <= budget || tool.hook !== true || isDotnet || failureOf(run) !== undefined) continue;

    const proposal = missing.get(name);
    // A compiler also lists files that are ignored or lie outside the repository.
    const sources = (proposal?.sources ?? reach.get(name)!).filter((path) => own.has(path));
    // One edit can make a compiler check everything again, so its whole run is what a commit may cost.
    const takesFiles = tool.run?.includes(FILES_PLACEHOLDER) === true;
    if (takesFiles && (await judgesOneFileIn(budget, request, [name, tool], sources))) continue;
    if (fresh) passed.set(name, { ...fresh, hook: 'push' });
    const cost = `"${name}" is over the budget of ${budget} s (a whole run took ${whole.toFixed(1)} s)`;
    notes.push({
      note: fresh
        ? `${cost}, so it has "hook": "push": it runs before each push and in pull requests, not at each commit.`
        : `${cost}. To run it before each push instead, give it "hook": "push" and run init again.`,
    });
  }
  return notes;
}
