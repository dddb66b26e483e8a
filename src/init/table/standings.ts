import { placeInPolicy } from '../../policy/place.js';
import type { Policy } from '../../policy/schema.js';
import type { SourceFile } from '../../text/source-file.js';
import type { ToolRun } from '../../tools/tool-run.js';
import { runInit, type State } from '../health.js';
import type { Inventory } from '../tools/inventory.js';
import { isObstacle, type Obstacle } from '../tools/proposal.js';
import { failureOf } from '../tools/trial.js';

/** How one check of the project stands. */
export interface Standing extends State {
  name: string;
  sources: readonly string[];
  /** When it runs, as words that follow its name. */
  when?: string;
}

const WHEN = { true: '', push: ' (before a push)', false: ' (in pull requests)' };

/** The policy's tools by their runs, then the checks that it lacks. `refused` says why `init` left one out. */
export function standingsOf(
  { survey, reach, missing }: Inventory,
  { tools }: Policy,
  policyFile: SourceFile | null,
  runs: readonly ToolRun[],
  refused: ReadonlyMap<string, Obstacle>,
): Standing[] {
  const kept = runs.map((run): Standing => {
    const { name } = run;
    const { hook, run: command } = tools[name]!;
    const reported = run.diagnostics.flatMap(({ path }) => path ?? []);
    const sources = [...(reach.get(name) ?? missing.get(name)!.sources), ...reported];
    const failure = failureOf(run);
    if (failure === undefined)
      return { name, sources, state: 'guarded', detail: name, when: WHEN[`${hook}`] };
    if (command === undefined && hook === false)
      return { name, sources, state: 'off', detail: `"${name}" reads a report that this clone lacks` };
    const detail = `${placeInPolicy(policyFile!, ['tools', name, run.blamed ?? 'run'])}: ${failure}`;
    return { name, sources, state: 'broken', detail, fix: 'Mend that, or edit or remove the tool.' };
  });

  const lacking = [...missing]
    .filter(([name]) => !Object.hasOwn(tools, name))
    .map(([name, { sources, tool, program, target, folder }]): Standing => {
      const unlisted = {
        detail: `no tool runs ${program} on ${target ?? (folder || 'the root')}`,
        fix: runInit(survey.root),
      };
      const { detail, fix } = refused.get(name) ?? (isObstacle(tool) ? tool : unlisted);
      const named = detail.includes(`"${name}"`) ? detail : `"${name}": ${detail}`;
      return { name, sources, state: 'broken', detail: named, fix: `${fix} Or list it in "declinedTools".` };
    });
  return [...kept, ...lacking];
}
