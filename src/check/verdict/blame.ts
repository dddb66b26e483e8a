import { posix } from 'node:path';
import type { Diff } from '../../diff/diff.js';
import { LOCK_FILES } from '../../files/lock-files.js';
import type { Observation } from '../../ratchet/entry.js';
import type { Found } from '../gates/run-gates.js';
import type { Ruling } from '../ratchet/apply-ratchet.js';
import { subjectOf } from '../ratchet/sameness.js';
import { versionGap } from '../ratchet/versions.js';

/** What there is to say of a finding that would block, besides its own message. */
export interface Blame {
  /** The change is not to blame, so it is only a notice. */
  excused: boolean;
  remark: string;
  remedy?: string;
}

const PINS_A_COMPILER = /^(?:global\.json|package\.json|rust-toolchain(?:\.toml)?)$/;

/** `diff` is the change, or for the work tree what is not committed yet. */
export function blameFor(
  finding: Observation,
  found: Found,
  ruling: Ruling,
  diff: Diff | null,
): Blame | null {
  const { tool, excuse } = finding;
  if (excuse !== undefined) return { excused: true, remark: excuse };
  const isCommitted = diff !== null && !isWritten(finding, diff);

  const limit = ruling.outgrown.get(finding);
  const measure = limit && subjectOf(limit);
  const since = finding.since ?? measure?.since ?? 1;
  if (isCommitted && since > found.edition)
    return { excused: true, remark: `This blocks once the policy says "edition": ${since}.` };
  if (measure) {
    const remedy = `Bring it back to ${measure.amount} or less.`;
    return { excused: false, remark: `The baseline allows ${measure.amount}.`, remedy };
  }

  const gap = isCommitted ? versionGap(tool, found, ruling.baseline) : null;
  if (!gap) return null;
  return {
    // A teammate's machine is no authority. A pull request and a whole check are, and so is a commit that upgrades.
    excused: !found.whole && !found.focus.some(pinsCompiler),
    remark: gap.remark,
    remedy: `Use ${gap.recorded}, or move the team to ${gap.present} by accepting what it finds.`,
  };
}

/** A file's length is the doing of a change that adds to it, whichever line the tool points at. */
function isWritten({ path, line, measures }: Observation, diff: Diff): boolean {
  if (path === null) return false;
  const file = measures === 'file' ? diff.file(path) : undefined;
  return file ? file.after.hash.length > file.before.hash.length : diff.adds(path, line);
}

function pinsCompiler(path: string): boolean {
  const name = posix.basename(path);
  return PINS_A_COMPILER.test(name) || LOCK_FILES.has(name);
}
