import { posix } from 'node:path';
import { PawlError } from '../errors.js';
import { LOCK_FILES } from '../files/lock-files.js';
import type { GateName } from '../gates/index.js';
import type { Change } from '../git/snapshot.js';
import { commitSnapshot, requireCommit } from '../git/stored-snapshot.js';
import { mayHaveHiddenEdits } from '../git/swap/traces.js';
import type { Host } from '../host.js';
import type { Observation } from '../ratchet/entry.js';
import { statusOf } from '../ratchet/verdict.js';
import { isSource } from '../tools/sources.js';
import { unplacedNotice } from './gates/read-files.js';
import { runGates, type Found } from './gates/run-gates.js';
import { findInherited, type AskParent } from './inherited.js';
import type { CheckOptions } from './options.js';
import type { Ruling } from './ratchet/apply-ratchet.js';
import type { PolicyInForce } from './settings/load-settings.js';
import type { Target } from './snapshot.js';

// Lists of what must be installed by hand. A build fetches NuGet, Cargo, Go and Maven packages itself.
const INSTALL_LISTS =
  /^(?:package\.json|pnpm-workspace\.yaml|packages\.config|dotnet-tools\.json|requirements.*\.txt|pyproject\.toml|(?:poetry|uv|Pipfile|Gemfile|composer|paket)\.lock|\.gitmodules)$/;
// How a type check, or the deprecated gate, says that it looked at everything but these.
const ONLY_PACKAGES = 'Not installed in node_modules:';
const INSTALL = 'This merge changes the dependencies. Install them, and then';

/** A merge answers only for what is in neither parent. The rest of what would block is excused. */
export async function excuseParents(
  found: Found,
  { pairs, baseline }: Ruling,
  inForce: PolicyInForce,
  options: CheckOptions,
  host: Host,
): Promise<Found> {
  const { git } = found.snapshot;
  const change = found.snapshot.change!;
  const unpaired = found.findings.filter((finding) => !pairs.has(finding));
  const awaitsInstall = found.problems.length > 0 && [...change.touched].some(isInstallList);
  if (unpaired.length === 0 && !awaitsInstall) return found;

  const diff = await change.diff();
  const circumstances = { baselined: false, hasBaseline: baseline !== null, diff, listing: false };
  const blockers = unpaired.filter((finding) => statusOf(finding, circumstances) === 'blocking');
  const notices: Observation[] = [];
  const ask: AskParent = async (parent, findings) => {
    const gates = [...new Set(findings.map(({ gate }) => gate as GateName))];
    const there = await runGates(
      await targetFor(found, parent, findings),
      inForce,
      { ...options, gates },
      host,
    );
    // A parent that cannot be judged excuses nothing. But the user must hear what became of their files.
    if (there.problems.length > 0 && mayHaveHiddenEdits(git)) throw new PawlError(there.problems.join('\n'));
    notices.push(...there.findings.filter(({ rule }) => rule === 'edited-meanwhile'));
    return there.findings;
  };
  const parents = blockers.length > 0 ? await change.parents!() : [];
  const inherited = await findInherited(parents, blockers, [...pairs.keys()], ask);
  // What a tool says without the dependencies may be of their absence.
  const unsure = new Set(blockers.filter((one) => awaitsInstall && one.tool && !inherited.has(one)));
  const findings = found.findings.map((finding): Observation => {
    const base = inherited.get(finding)?.base;
    if (unsure.has(finding)) return { ...finding, excuse: 'The install may settle this.' };
    if (base === undefined) return finding;
    return { ...finding, excuse: `The merge has this from ${base.slice(0, 7)}.` };
  });
  const weighed = { ...found, findings: [...findings, ...notices] };
  if (!awaitsInstall) return weighed;

  if (unsure.size > 0 || mayHaveHiddenEdits(git) || !mayWait(await change.parents!(), found.problems))
    return { ...weighed, problems: [...found.problems, `${INSTALL} run \`git commit\`.`] };
  const unchecked = [
    `${INSTALL} run \`pawl check\`. Until then, not all could be checked:`,
    ...found.problems,
  ];
  const notice = unplacedNotice('warnings', 'install-after-merge', unchecked.join('\n'));
  return { ...weighed, findings: [...weighed.findings, notice], problems: [] };
}

/**
 * Whether the merge may pass before the install. It may when one parent has all of its code; or when each source file
 * is some parent's, and the compiler has checked them together with no more missing than a package.
 */
function mayWait(parents: readonly Change[], problems: readonly string[]): boolean {
  if (parents.some(({ touched, deleted }) => ![...touched, ...deleted].some(isSource))) return true;
  const isNew = (path: string): boolean => parents.every(({ touched }) => touched.has(path));
  return (
    problems.every((problem) => problem.includes(ONLY_PACKAGES)) &&
    ![...parents[0]!.touched].filter(isSource).some(isNew)
  );
}

/** The files of these findings as a parent has them. A finding with no file may come from any that the merge touches. */
async function targetFor(
  { snapshot: { git }, focus }: Found,
  parent: Change,
  findings: readonly Observation[],
): Promise<Target> {
  const [id, diff] = await Promise.all([requireCommit(git, parent.base), parent.diff()]);
  const snapshot = await commitSnapshot(git, id, id);
  const paths = [...new Set(findings.map(({ path }) => path))].flatMap((path) => path ?? focus);
  const wanted = new Set(paths.map((path) => diff.pathBefore(path)));
  return {
    snapshot,
    named: (await snapshot.files()).filter((path) => wanted.has(path)),
    baseTip: null,
    isParent: true,
  };
}

function isInstallList(path: string): boolean {
  const name = posix.basename(path);
  return LOCK_FILES.has(name) || INSTALL_LISTS.test(name);
}
