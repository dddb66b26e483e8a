import { posix } from 'node:path';
import type { Diff } from '../diff/diff.js';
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
import { findInherited, hasCauseElsewhere, type AskParent } from './inherited.js';
import type { CheckOptions } from './options.js';
import type { Ruling } from './ratchet/apply-ratchet.js';
import type { PolicyInForce } from './settings/load-settings.js';
import type { Target } from './snapshot.js';

// Lists of what must be installed by hand. A build fetches NuGet, Cargo, Go and Maven packages itself.
const INSTALL_LISTS =
  /^(?:package\.json|pnpm-workspace\.yaml|packages\.config|dotnet-tools\.json|requirements.*\.txt|pyproject\.toml|(?:poetry|uv|Pipfile|Gemfile|composer|paket)\.lock|\.gitmodules)$/;
const INSTALL = 'This merge changes the dependencies. Install them, and then';
const CHECK_LATER = `${INSTALL} run \`pawl check\`.`;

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
  // Until the install, a second run could tell no more than the first.
  const inherited = await findInherited(parents, blockers, [...pairs.keys()], awaitsInstall ? null : ask);
  const findings = found.findings.map((finding): Observation => {
    const base = inherited.get(finding)?.base;
    if (base === undefined) return finding;
    const isUnsure = awaitsInstall && hasCauseElsewhere(finding);
    return { ...finding, excuse: isUnsure ? CHECK_LATER : `The merge has this from ${base.slice(0, 7)}.` };
  });
  if (!awaitsInstall) return { ...found, findings: [...findings, ...notices] };

  // Whoever writes code in a merge has it stopped already, and can install first.
  if (writesCode(change, diff) || mayHaveHiddenEdits(git))
    return { ...found, findings, problems: [...found.problems, `${INSTALL} run \`git commit\`.`] };
  const unchecked = [`${CHECK_LATER} Until then, not all could be checked:`, ...found.problems].join('\n');
  return {
    ...found,
    findings: [...findings, unplacedNotice('warnings', 'install-after-merge', unchecked)],
    problems: [],
  };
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
  return { snapshot, named: (await snapshot.files()).filter((path) => wanted.has(path)), baseTip: null };
}

function isInstallList(path: string): boolean {
  const name = posix.basename(path);
  return LOCK_FILES.has(name) || INSTALL_LISTS.test(name);
}

function writesCode({ touched }: Change, diff: Diff): boolean {
  return [...touched].filter(isSource).some((path) =>
    diff.file(path)?.hunks.some(({ afterStart, afterEnd }) => {
      for (let line = afterStart + 1; line <= afterEnd; line++) if (diff.adds(path, line)) return true;
      return false;
    }),
  );
}
