import { posix } from 'node:path';
import { countBy, spend } from '../collections.js';
import type { Diff } from '../diff/diff.js';
import { PawlError } from '../errors.js';
import { LOCK_FILES } from '../files/lock-files.js';
import type { GateName } from '../gates/index.js';
import type { Change } from '../git/snapshot.js';
import { commitSnapshot, requireCommit } from '../git/stored-snapshot.js';
import { mayHaveHiddenEdits } from '../git/swap/traces.js';
import type { Host } from '../host.js';
import { contentKey, type Observation } from '../ratchet/entry.js';
import { statusOf } from '../ratchet/verdict.js';
import { isSource } from '../tools/sources.js';
import { unplacedNotice } from './gates/read-files.js';
import { runGates, type Found } from './gates/run-gates.js';
import type { CheckOptions } from './options.js';
import type { Ruling } from './ratchet/apply-ratchet.js';
import type { PolicyInForce } from './settings/load-settings.js';

// Lists of what must be installed by hand. A build fetches NuGet, Cargo, Go and Maven packages itself.
const INSTALL_LISTS =
  /^(?:package\.json|pnpm-workspace\.yaml|packages\.config|dotnet-tools\.json|requirements.*\.txt|pyproject\.toml|(?:poetry|uv|Pipfile|Gemfile|composer|paket)\.lock|\.gitmodules)$/;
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
  const open = new Set(unpaired.filter((finding) => statusOf(finding, circumstances) === 'blocking'));
  const excuses = new Map<Observation, string>();
  const notices: Observation[] = [];

  // What comes in is the likelier source, so HEAD is asked last.
  for (const parent of open.size > 0 ? (await change.parents!()).toReversed() : []) {
    const parentDiff = await parent.diff();
    const held = [...open].filter((finding) => holdsPlace(parentDiff, finding));
    // Until the install, a second run could tell no more than the first.
    const doubtful = awaitsInstall ? [] : held.filter(hasCauseElsewhere);
    const id = await requireCommit(git, parent.base);
    const there = doubtful.length > 0 ? await judgeParent(id, doubtful, parentDiff) : [];
    notices.push(...there.filter(({ rule }) => rule === 'edited-meanwhile'));

    const left = countBy(there, (finding) => contentKey(finding));
    const keyOf = (finding: Observation): string =>
      contentKey(finding, finding.path && parentDiff.pathBefore(finding.path));
    for (const finding of pairs.keys()) if (holdsPlace(parentDiff, finding)) spend(left, keyOf(finding));
    const asked = new Set(doubtful);
    for (const finding of held) {
      if (asked.has(finding) && !spend(left, keyOf(finding))) continue;
      const isUnsure = awaitsInstall && hasCauseElsewhere(finding);
      excuses.set(
        finding,
        isUnsure ? `${INSTALL} run \`pawl check\`.` : `The merge has this from ${id.slice(0, 7)}.`,
      );
      open.delete(finding);
    }
  }

  // Whoever writes code in a merge has it stopped already, and can install first.
  const goesOn = awaitsInstall && !writesCode(change, diff) && !mayHaveHiddenEdits(git);
  if (goesOn) {
    const unchecked = [
      `${INSTALL} run \`pawl check\`. Until then, not all could be checked:`,
      ...found.problems,
    ];
    notices.push(unplacedNotice('warnings', 'install-after-merge', unchecked.join('\n')));
  }
  return {
    ...found,
    findings: [
      ...found.findings.map((finding) =>
        excuses.has(finding) ? { ...finding, excuse: excuses.get(finding) } : finding,
      ),
      ...notices,
    ],
    problems: goesOn ? [] : [...found.problems, ...(awaitsInstall ? [`${INSTALL} run \`git commit\`.`] : [])],
  };

  /** What the same gates find in the same files of a parent. */
  async function judgeParent(
    id: string,
    findings: readonly Observation[],
    parentDiff: Diff,
  ): Promise<Observation[]> {
    const snapshot = await commitSnapshot(git, id, id);
    const paths = findings.some(({ path }) => path === null) ? [...found.focus] : [];
    for (const { path } of findings) if (path !== null) paths.push(path);
    const wanted = new Set(paths.map((path) => parentDiff.pathBefore(path)));
    const named = (await snapshot.files()).filter((path) => wanted.has(path));
    const gates = [...new Set(findings.map(({ gate }) => gate as GateName))];
    const there = await runGates({ snapshot, named, baseTip: null }, inForce, { ...options, gates }, host);
    // A parent that cannot be judged excuses nothing. But files that did not come back must be told of.
    if (there.problems.length > 0 && mayHaveHiddenEdits(git)) throw new PawlError(there.problems.join('\n'));
    return there.findings;
  }
}

/** Whether the parent has the finding's line. For one about a whole file, that very file, unless it will be asked. */
function holdsPlace(parentDiff: Diff, finding: Observation): boolean {
  const { path, line } = finding;
  if (path !== null && line !== null) return !parentDiff.adds(path, line);
  return hasCauseElsewhere(finding) || (path !== null && parentDiff.file(path) === undefined);
}

/** One side can deprecate what the other calls. Then the line is a parent's, but the finding is the merge's own. */
function hasCauseElsewhere({ gate, rule, tool }: Observation): boolean {
  return tool !== undefined || gate === 'deprecated' || rule === 'condition-met';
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
