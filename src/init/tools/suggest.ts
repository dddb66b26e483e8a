import type { Snapshot } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import { policySchema, type PolicyInput } from '../../policy/schema.js';
import { runTools } from '../../tools/run-tools.js';
import { suggestCargo } from './cargo.js';
import { suggestDotnet } from './dotnet.js';
import { suggestEslint, suggestTsc } from './node.js';
import { Survey } from './survey.js';
import { describeFailure } from '../../tools/tool-run.js';

/** The tools for the languages in the repository. Each is tried once, and left out if it cannot pass. */
export async function suggestTools(
  snapshot: Snapshot,
  host: Host,
): Promise<{ tools: NonNullable<PolicyInput['tools']>; notes: string[] }> {
  const survey = await Survey.of(snapshot);
  for (const suggest of [suggestDotnet, suggestTsc, suggestEslint, suggestCargo]) suggest(survey);
  const { tools, notes } = survey;

  for (const { name, problems, diagnostics } of await runTools({
    snapshot,
    tools: policySchema.parse({ tools }).tools,
    exclude: [],
    watchlist: { deprecationRules: [], bannedMembers: [], hasDeadlines: false },
    host,
    named: null,
    mayExecute: true,
  })) {
    const halts = diagnostics.filter(({ halt }) => halt);
    const cause = problems[0] ?? (halts.length > 0 ? describeFailure(name, halts) : null);
    if (cause === null) continue;
    notes.push(
      `${cause}\nIt is left out. Once it works, add it to "tools": "${name}": ${JSON.stringify(tools[name])}`,
    );
    delete tools[name];
  }
  if (Object.keys(tools).length === 0)
    notes.push('The warnings gate has nothing to read until you add a compiler or linter to "tools".');
  return { tools, notes };
}
