import type { Entry, Observation } from './entry.js';

/** What a finding is about, where that says more than the line on which a tool puts it. */
export interface Subject {
  /** The declaration; empty for the file itself, and absent where only the line tells it from others. */
  name?: string | undefined;
  /** The type that holds the declaration, in full. */
  owner?: string | undefined;
  /** The tool may report it in any file that has a part of that type. */
  travels?: boolean;
  /** A number that may only fall. */
  amount?: number;
  /** The first edition to hold this entry's number as a limit. */
  since?: number | undefined;
}

export type SubjectOf = (debt: Entry | Observation) => Subject | undefined;

/** `Run`, for `Order.Run(int)`. */
export function bareName(name = ''): string {
  return name.replace(/\(.*|<[^.]*>/g, '').replace(/.*[.:]/, '');
}

/** Whether both name a declaration, and not the same. */
export function namesAnother(finding: Observation, entry: Entry, subjectOf: SubjectOf): boolean {
  if (finding.identity === entry.identity) return false;
  const [present, recorded] = [subjectOf(finding)?.name, subjectOf(entry)?.name];
  return present !== undefined && recorded !== undefined && present !== recorded;
}

/** Whether `debt` has a higher number than the entry allows. */
export function outgrows(debt: Entry | Observation, entry: Entry, subjectOf: SubjectOf): boolean {
  return (subjectOf(debt)?.amount ?? -Infinity) > (subjectOf(entry)?.amount ?? Infinity);
}
