import { POLICY_GATE } from '../../finding.js';
import { unplaced } from '../gates/source-lines.js';
import { lineInPolicy } from '../../policy/place.js';
import type { ReadEntry } from '../../ratchet/baseline-format.js';
import type { Observation } from '../../ratchet/entry.js';
import type { SourceFile } from '../../text/source-file.js';
import type { PolicyLoosening } from './policy.js';

export interface Loosening {
  rule: 'policy-loosened' | 'policy-deleted' | 'baseline-grown' | 'baseline-deleted' | 'base-unreadable';
  path: string;
  line: number | null;
  message: string;
  hash?: number;
}

export function looseningFinding({ hash = 0, ...loosening }: Loosening, approved: boolean): Observation {
  const finding = unplaced({
    ...loosening,
    gate: POLICY_GATE,
    column: null,
    treatment: approved ? 'notice' : 'error',
    remedy: approved
      ? undefined
      : 'Undo it, or have a maintainer approve it: with the approval label on a pull request, or --allow-loosening.',
  });
  // The whole message, uncut: an approval is remembered by fingerprint and must not cover a different change.
  return { ...finding, identity: loosening.message, hash };
}

export function describeEntry(baselinePath: string, entry: ReadEntry): Loosening {
  const where = entry.path === null ? '' : ` in ${entry.path}`;
  const message = `Adds ${entry.gate} ${entry.rule}${where} to the baseline: ${entry.identity} (reason given: ${entry.reason || 'none'})`;
  return { rule: 'baseline-grown', path: baselinePath, line: entry.baselineLine, message, hash: entry.hash };
}

export function describePolicyChanges(file: SourceFile, changes: readonly PolicyLoosening[]): Loosening[] {
  return changes.map(({ key, phrase }) => {
    const line = lineInPolicy(file, key);
    const reason = commentAt(file, line);
    const message = `The policy ${phrase}${reason ? ` (reason given: ${reason})` : ''}.`;
    return { rule: 'policy-loosened', path: file.path, line, message };
  });
}

/** A comment on the line or above it is the policy's way to give a reason. */
function commentAt(file: SourceFile, line: number): string | undefined {
  const withoutStrings = file
    .lineText(line)
    .replace(/\/\/.*|"(?:[^"\\]|\\.)*"/g, (token) => (token[0] === '"' ? '' : token));
  const trailing = /\/\/(.*)/.exec(withoutStrings);
  return (trailing ?? (line > 1 ? /^\s*\/\/(.*)/.exec(file.lineText(line - 1)) : null))?.[1]?.trim();
}
