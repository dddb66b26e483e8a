import { folderOf } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import type { Tool } from '../../tools/schema.js';
import type { Call } from './node/scripts.js';
import { isWithin } from './paths.js';
import { isObstacle, type Proposal } from './proposal.js';

const PROJECT_FILE = /\.(?:slnx?|\w+proj)$|[tj]sconfig.*\.json$|pom\.xml$|Cargo\.toml$/i;

/** The checks that one of the policy's tools runs already, whatever it is called and whoever wrote it. */
export function proposalsRunBy(
  tool: Tool,
  calls: readonly Call[],
  proposals: readonly Proposal[],
): Proposal[] {
  const hasVariant = ({ variant = '' }: Proposal): boolean =>
    (tool.run ?? '').toLowerCase().includes(variant);
  const known = calls
    .map((call) => (/^msbuild$/i.test(call.program) ? { ...call, program: 'dotnet' } : call))
    .filter((call) => proposals.some(({ program }) => program === call.program));
  if (known.length > 0)
    return proposals.filter((proposal) => hasVariant(proposal) && known.some((call) => runs(call, proposal)));
  // What a script of the project's own does cannot be seen, so its format and its place are believed.
  return proposals.filter(
    (proposal) =>
      hasVariant(proposal) &&
      !isObstacle(proposal.tool) &&
      proposal.tool.format === tool.format &&
      isWithin(tool.cwd ?? '', proposal.folder),
  );
}

function runs({ program, folder, args }: Call, proposal: Proposal): boolean {
  const { target, solution } = proposal;
  if (program !== proposal.program) return false;
  if (target === undefined) return folder === proposal.folder;
  const targets =
    solution !== undefined && args.some((arg) => /^(?:-b|--build)$/.test(arg))
      ? [target, solution]
      : [target];
  const named = args.filter((arg) => !arg.startsWith('-')).map((arg) => fromRoot(folder, arg));
  const files = named.filter((path) => PROJECT_FILE.test(path));
  return targets.some((one) =>
    files.length > 0 ? files.includes(one) : [folder, ...named].includes(folderOf(one)),
  );
}
