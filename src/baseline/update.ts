import { resolve } from 'node:path';
import { countBy, spend } from '../collections.js';
import { PawlError } from '../errors.js';
import { withLock } from '../git/lock.js';
import { writeAtomically } from '../files/write-atomically.js';
import { contentOf } from '../git/content.js';
import type { Git } from '../git/git.js';
import type { Host } from '../host.js';
import {
  BaselineEntries,
  CONFLICT_MARKER,
  formatBaseline,
  formatEntry,
  parseIfSound,
  toolVersionsIn,
} from '../ratchet/baseline-format.js';
import { mendConflict } from '../ratchet/conflict.js';
import { entryFor, isDebt, type Entry, type Observation } from '../ratchet/entry.js';
import type { Policy } from '../policy/schema.js';
import { selector, type Selection } from '../policy/selection.js';
import { SourceFile } from '../text/source-file.js';
import { suggestion } from '../text/words.js';
import { runGates, type Found } from '../check/gates/run-gates.js';
import { weighToolSettings } from '../check/loosening/tool-settings.js';
import { giveVerdict } from '../check/verdict/give-verdict.js';
import type { CheckOptions } from '../check/options.js';
import { applyRatchet } from '../check/ratchet/apply-ratchet.js';
import { versionGap } from '../check/ratchet/versions.js';
import type { Result } from '../check/result.js';
import {
  baselineOf,
  locate,
  policyOf,
  readSettings,
  readTextFromDisk,
  type Baseline,
  type SettingsFiles,
} from '../check/settings/files.js';
import { withSnapshot, type Target } from '../check/snapshot.js';
import { tightened } from './tightened.js';

export const BASELINE_LOCK_PATIENCE_MS = 120_000;

export interface BaselineUpdate {
  path: string;
  /** Null when there was no baseline and nothing was accepted. */
  entries: number | null;
  dropped: number;
  accepted: number;
  /** Entries that stay although their findings are gone, because a tool was turned down. */
  hidden: number;
  /** Why entries that were dropped may not be fixed. */
  doubt: string | undefined;
  mended: boolean;
  /** The work tree's verdict under the new baseline. */
  result: Result;
}

/** Tightens the work tree's baseline; given a reason, also records today's new findings, or `only` some. */
export async function updateBaseline(
  options: CheckOptions,
  reason: string | null,
  host: Host,
  only: Pick<Selection, 'rules' | 'members' | 'tools'> = {},
): Promise<BaselineUpdate> {
  const { target, settings, policy, found } = await withSnapshot(options, host, (one) =>
    look(one, options, host),
  );
  const { git, root } = target.snapshot;
  const { baselinePath: path, inRepository } = settings;
  if (found.problems.length > 0)
    throw new PawlError([...found.problems, `${path} is left as it was.`].join('\n'));
  const debt = found.findings.filter(isDebt);
  const named = target.named && new Set<string | null>(target.named);
  const isSelected = selector(only, debt);
  const isChosen = (finding: Observation): boolean =>
    named?.has(finding.path) !== false && isSelected(finding);
  requireFound(only, debt);

  return withLock(git, 'baseline', BASELINE_LOCK_PATIENCE_MS, async () => {
    // Read again: another run may have written it while the gates were at work.
    const file = readTextFromDisk(root, path);
    const mended = file !== null && CONFLICT_MARKER.test(file.text);
    const salvaged = mended ? mendConflict(file, await entriesAtMergeBase(git, path), debt) : [];
    const sound = file && !mended ? file : new SourceFile(path, formatBaseline(salvaged));
    const baseline: Baseline = { path, entries: new BaselineEntries(sound), inRepository };
    const entries = baseline.entries.all();
    const terms = { policy, reasons: policy.gates.suppressions.reasons };
    const ruling = await weighToolSettings(found, await applyRatchet(found, baseline), terms, host);
    const { pairs, outgrown } = ruling;

    const fresh = reason === null ? [] : debt.filter((finding) => !pairs.has(finding) && isChosen(finding));
    const replaced = new Set(fresh.map((finding) => outgrown.get(finding)));
    const kept = tightened(found, ruling).filter((entry) => !replaced.has(entry));
    const accepted = reason === null ? [] : accept(fresh, reason, entries, kept);
    for (const [index, entry] of accepted.entries()) pairs.set(fresh[index]!, entry);
    // Only accepting all that a tool finds makes its version the one that the baseline describes.
    const acceptsAll = reason !== null && found.whole && debt.every((finding) => pairs.has(finding));
    const versions = { ...toolVersionsIn(file?.text ?? ''), ...(acceptsAll && found.versions) };

    const exists = file !== null || reason !== null;
    const text = formatBaseline([...kept, ...accepted], versions);
    if (exists && text !== file?.text) writeAtomically(resolve(root, path), text);
    return {
      path,
      entries: exists ? kept.length + accepted.length : null,
      dropped: entries.length - kept.length,
      accepted: accepted.length,
      hidden: ruling.hidden?.length ?? 0,
      doubt: ruling.fixed.map(({ tool }) => versionGap(tool, found, baseline)?.remark).find(Boolean),
      mended,
      result: await giveVerdict(found, { ...ruling, baseline: exists ? baseline : null }, [], options),
    };
  });
}

async function look(
  target: Target,
  options: CheckOptions,
  host: Host,
): Promise<{ target: Target; settings: SettingsFiles; policy: Policy; found: Found }> {
  const settings = await readSettings(
    target.snapshot,
    locate(target.snapshot.root, host.cwd, options.config),
  );
  const { baselineFile, policyFile } = settings;
  // A damaged file is refused before the slow part.
  if (baselineFile && !CONFLICT_MARKER.test(baselineFile.text)) baselineOf(settings);
  const policy = policyOf(settings);
  const found = await runGates(target, { policy, policyPath: policyFile?.path, policyFile }, options, host);
  return { target, settings, policy, found };
}

/** A mistyped name would accept nothing, and look as if it had worked. */
function requireFound({ rules = [], members = [] }: Selection, debt: readonly Observation[]): void {
  for (const [key, names] of [
    ['rule', rules],
    ['member', members],
  ] as const) {
    const unknown = names.find((name) => !debt.some(selector({ [`${key}s`]: [name] })));
    if (unknown === undefined) continue;
    const known = [...new Set(debt.flatMap((finding) => finding[key] ?? []))];
    throw new PawlError(`--${key}: no finding has the ${key} "${unknown}".${suggestion(unknown, known)}`);
  }
}

/** Debt that was fixed and has come back must show in the baseline's diff, or it would be rejected again. */
function accept(
  findings: Observation[],
  reason: string,
  before: readonly Entry[],
  kept: readonly Entry[],
): Entry[] {
  const dropped = countBy(before, formatEntry);
  for (const entry of kept) spend(dropped, formatEntry(entry));
  return findings.map((finding) => {
    const entry = entryFor(finding, reason);
    return spend(dropped, formatEntry(entry)) ? { ...entry, reason: `${reason} (again)` } : entry;
  });
}

/** Git keeps the ancestor of a conflicted file in the index until the file is staged. */
async function entriesAtMergeBase(git: Git, path: string): Promise<readonly Entry[]> {
  const { stdout } = await git.attempt(['cat-file', 'blob', `:1:${path}`]);
  return parseIfSound(contentOf(path, stdout)) ?? [];
}
