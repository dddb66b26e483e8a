import { countBy } from '../../collections.js';
import { matchGlobs } from '../../files/globs.js';
import type { Policy } from '../../policy/schema.js';
import { FILES_PLACEHOLDER } from '../../shell/placeholder.js';
import type { Tool } from '../../tools/schema.js';
import { EXAMPLE } from '../../tools/sources.js';
import { LANGUAGES } from '../table/languages.js';
import { suggestCargo } from './cargo.js';
import { suggestDotnet } from './dotnet.js';
import { suggestJava } from './java.js';
import { suggestLinters } from './node/linters.js';
import { callsIn, scriptCalls } from './node/scripts.js';
import { suggestTypeChecks } from './node/type-checks.js';
import { extensionOf } from './paths.js';
import { isObstacle, type Proposal } from './proposal.js';
import { proposalsRunBy } from './recognise.js';
import type { Survey } from './survey.js';

/** The project's checks, set against the policy's tools. */
export interface Inventory {
  survey: Survey;
  /** The files that each of the policy's tools checks. */
  reach: Map<string, readonly string[]>;
  /** The checks that no tool runs, by the name each would get. */
  missing: Map<string, Proposal>;
}

export async function takeInventory(survey: Survey, policy: Policy): Promise<Inventory> {
  const { warnings, deprecated } = policy.gates;
  if (warnings.enabled || deprecated.enabled)
    for (const suggest of [suggestDotnet, suggestCargo, suggestJava]) suggest(survey);
  if (warnings.enabled) {
    const calls = scriptCalls(survey);
    await suggestTypeChecks(survey, calls);
    await suggestLinters(survey, calls);
  }

  const left = new Set(
    survey.proposals.filter(({ tool, folder }) => !(isObstacle(tool) && EXAMPLE.test(folder))),
  );
  const reach = new Map<string, readonly string[]>();
  for (const [name, tool] of Object.entries(policy.tools)) {
    const calls = callsIn(survey, tool.cwd ?? '', tool.run ?? '');
    const found = proposalsRunBy(tool, calls, survey.proposals);
    for (const proposal of found) left.delete(proposal);
    const words = [tool.format, ...calls.map(({ program }) => program)];
    const sources = sourcesOf(survey, tool, found, words);
    reach.set(name, sources);
    const types = new Set(found.flatMap((proposal) => proposal.sources.map(extensionOf)));
    for (const path of sources) types.delete(extensionOf(path));
    if (types.size > 0)
      survey.passOver(
        name,
        `it is set up for .${[...types].join(', .')}, but is not given those files`,
        'Add them to its "files".',
      );
  }

  const counts = countBy(survey.proposals, ({ program, variant }) => `${program} ${variant}`);
  const missing = new Map<string, Proposal>();
  for (const proposal of left) {
    const { program, label, variant } = proposal;
    const isAlone = counts.get(`${program} undefined`) === 1;
    const name = [program, !isAlone && label, variant].filter(Boolean).join('-');
    if (policy.declinedTools.some((declined) => declined === name || declined === program)) continue;
    let free = name;
    for (let number = 2; Object.hasOwn(policy.tools, free) || missing.has(free); number++)
      free = `${name}-${number}`;
    missing.set(free, proposal);
  }
  return { survey, reach, missing };
}

/** `words` are the tool's format and programs, which tell the language of one that `init` did not write. */
function sourcesOf(
  survey: Survey,
  tool: Tool,
  found: readonly Proposal[],
  words: readonly (string | undefined)[],
): string[] {
  const named = matchGlobs(tool.files ?? []);
  const takesFiles = tool.run?.includes(FILES_PLACEHOLDER) === true;
  if (found.length > 0)
    return found.flatMap(({ sources }) => sources).filter((path) => !takesFiles || named(path));
  if (tool.files) return survey.files.filter(named);
  return LANGUAGES.filter(({ checkers }) => words.some((word) => checkers.includes(word ?? ''))).flatMap(
    ({ files }) => survey.find(files, tool.cwd),
  );
}
