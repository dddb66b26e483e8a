import type { RawFinding } from '../finding.js';

/** One piece of accepted debt. */
export interface Entry {
  path: string | null;
  gate: string;
  rule: string;
  tool?: string | undefined;
  /** Of the source line; 0 where there is none. */
  hash: number;
  /** The finding's message, without what varies by day or machine. */
  identity: string;
  reason: string;
}

/** A finding with what the ratchet compares. */
export interface Observation extends RawFinding {
  identity: string;
  hash: number;
  excerpt?: { text: string; column: number };
}

export function isDebt({ treatment }: RawFinding): boolean {
  return treatment === 'debt' || treatment === 'overdue';
}

export function entryFor({ path, gate, rule, tool, hash, identity }: Observation, reason: string): Entry {
  return { path, gate, rule, tool, hash, identity, reason };
}

type Kind = Pick<Entry, 'gate' | 'rule'>;

export function ruleKey({ gate, rule }: Kind): string {
  return `${gate}\0${rule}`;
}

export function fileKey(kind: Kind, path: string | null): string {
  return `${kind.gate}\0${kind.rule}\0${path ?? ''}`;
}

export function lineKey(kind: Kind, path: string | null, hash: number): string {
  return `${fileKey(kind, path)}\0${hash}`;
}

export function contentKey(item: Entry | Observation, path: string | null = item.path): string {
  return `${lineKey(item, path, item.hash)}\0${item.identity}`;
}
