import type { RawFinding, Treatment } from '../../finding.js';
import type { Bomb } from './bomb.js';
import { identityOf } from './definition.js';

const RULES = {
  expired: {
    treatment: 'overdue',
    remedy: 'Remove the temporary code, or move the deadline if it must stay longer.',
  },
  'condition-met': { treatment: 'overdue', remedy: 'Do what the comment asks, or change its condition.' },
  // Only `pawl github` can see it, so `pawl baseline` could never record it.
  'issue-closed': {
    treatment: 'error',
    remedy: 'Remove the temporary code, give it another fuse, or reopen the issue.',
  },
  'impossible-date': { treatment: 'error', remedy: 'Write a date that exists, as YYYY-MM-DD.' },
  'too-far': { treatment: 'error', remedy: 'Set an earlier deadline.' },
  'ambiguous-date': { treatment: 'notice', remedy: 'Write the date as YYYY-MM-DD.' },
  'due-soon': { treatment: 'notice', remedy: 'Remove the temporary code before then, or move the deadline.' },
  unclear: {
    treatment: 'remark',
  },
  postponed: { treatment: 'notice' },
  unchecked: { treatment: 'notice' },
  pending: { treatment: 'inventory' },
} satisfies Record<string, { treatment: Treatment; remedy?: string }>;

export interface Verdict {
  bomb: Bomb;
  rule: keyof typeof RULES;
  /** The rest of a sentence that begins with the bomb's text. */
  says: string;
  /** What differs from the rule's or the bomb's own. */
  overrides?: Pick<Partial<RawFinding>, 'treatment' | 'since' | 'release'>;
}

/** Whether only `pawl list` shows it. */
export function isInventory({ rule, overrides }: Verdict): boolean {
  return (overrides?.treatment ?? RULES[rule].treatment) === 'inventory';
}

export function toFinding({ bomb, rule, says, overrides }: Verdict): RawFinding {
  const { path, line, column, text, fuse, owner, since, declares } = bomb;
  return {
    gate: 'bombs',
    rule,
    path,
    line,
    column,
    message: `"${text}"${declares ? ` on ${declares.name}` : ''} ${says}.${owner === undefined ? '' : ` Owner: ${owner}.`}`,
    identity: identityOf((fuse.kind === 'time' && fuse.countedFrom) || fuse.label, text),
    due: fuse.kind === 'time' ? new Date(fuse.due).toISOString() : undefined,
    owner,
    since,
    declares,
    ...RULES[rule],
    ...overrides,
  };
}
