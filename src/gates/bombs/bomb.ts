import type { WrittenDate } from '../../time/dates.js';
import type { IssueReference } from '../gate.js';

/** Temporary code, with what ends its stay. */
export interface Bomb<F extends Fuse = Fuse> {
  path: string;
  line: number;
  column: number;
  form: 'comment' | 'code';
  /** The comment or the statement, on one line. */
  text: string;
  fuse: F;
  owner?: string | undefined;
}

/** A bomb as it is found in a file's text. */
export type Sighted = Pick<Bomb, 'text' | 'fuse' | 'owner'> & { offset: number };

/** Every fuse has a `label`: the same however it was spelt, and free of the time zone. */
export type Fuse = TimeFuse | ImpossibleFuse | ManifestFuse | IssueFuse;

export interface TimeFuse {
  kind: 'time';
  label: string;
  /** The first millisecond at which it has expired. */
  due: number;
  /** The label of the earlier reading, where day and month could be swapped. */
  earlier?: string | undefined;
}

export interface ImpossibleFuse {
  kind: 'impossible';
  label: string;
}

export interface ManifestFuse {
  kind: 'manifest';
  label: string;
  condition:
    | { on: 'version'; range: string }
    | { on: 'engine' | 'dependency'; name: string; range: string }
    | { on: 'added' | 'removed'; name: string };
}

export interface IssueFuse {
  kind: 'issue';
  label: string;
  issue: IssueReference;
}

export function withFuse<Kind extends Fuse['kind']>(
  bombs: readonly Bomb[],
  kind: Kind,
): Bomb<Extract<Fuse, { kind: Kind }>>[] {
  return bombs.filter((bomb): bomb is Bomb<Extract<Fuse, { kind: Kind }>> => bomb.fuse.kind === kind);
}

export function deadlineFuse({ text, readings }: WrittenDate): TimeFuse | ImpossibleFuse {
  const later = readings.at(-1);
  if (!later) return { kind: 'impossible', label: text };
  return { kind: 'time', label: later.label, due: later.end, earlier: readings.at(-2)?.label };
}
