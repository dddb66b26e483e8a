import type { RawFinding } from '../../finding.js';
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
  /** The first edition to read it so, when that is not the first of all. */
  since?: number | undefined;
  /** The deprecated declaration that it sits on. */
  declares?: RawFinding['declares'];
}

/** A bomb as it is found in a file's text. */
export type Sighted = Pick<Bomb, 'text' | 'fuse' | 'owner' | 'since' | 'declares'> & { offset: number };

/** Every fuse has a `label`: the same however it was spelt, and free of the time zone. */
export type Fuse = TimeFuse | ImpossibleFuse | UnclearFuse | ManifestFuse | IssueFuse;

export interface TimeFuse {
  kind: 'time';
  label: string;
  /** The first millisecond at which it has expired. */
  due: number;
  /** The label of the earlier reading, where day and month could be swapped. */
  earlier?: string | undefined;
  /** The label of the date as written, where the deadline is counted from it. The baseline knows the bomb by this. */
  countedFrom?: string;
}

/** A date beside a tag and a word of removal, which no rule makes a deadline. */
export interface UnclearFuse {
  kind: 'unclear';
  label: string;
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
    | { on: 'engine' | 'dependency' | 'peer'; name: string; range: string }
    | { on: 'added' | 'removed'; name: string }
    | Release;
}

/** A version that a comment names in its own words. Only the manifests can tell whose it is. */
export interface Release {
  on: 'release';
  range: string;
  /** Of a runtime, a dependency or the project itself. Without one, the version is the project's. */
  name?: string | undefined;
  /**
   * `own`: no fuse, unless the name is the project's. `dependency`: a fuse, even if no manifest has the name.
   * `label`: it may number the steps of an exercise, so it counts only near the project's version.
   */
  is?: 'own' | 'dependency' | 'label' | undefined;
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
