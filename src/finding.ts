/** How the ratchet deals with a finding. */
export type Treatment =
  /** Blocks unless baselined. With no baseline, a change answers only for the lines it adds. */
  | 'debt'
  /** Blocks unless baselined, on any line: time made it a finding, not the change. */
  | 'overdue'
  /** Never baselined. A change answers only for the lines it adds. */
  | 'forbidden'
  /** Never baselined, and blocks on any line. */
  | 'error'
  /** Never blocks. A change is told only of those on the lines it adds. */
  | 'remark'
  /** Never blocks, and is shown on any line. */
  | 'notice'
  /** Shown by `pawl list` alone. */
  | 'inventory';

/** The `gate` of findings about the policy and the baseline themselves. */
export const POLICY_GATE = 'policy';

export interface FindingFacts {
  gate: string;
  rule: string;
  /** Relative to the repository root, with `/`. */
  path: string | null;
  line: number | null;
  column: number | null;
  message: string;
  /** The way out, as a sentence. Reporters add how to baseline it. */
  remedy?: string;
  /** The policy's tool that reported it. */
  tool?: string;
  /** The deprecated member that is used. */
  member?: string;
  /** A bomb's deadline, as an ISO time. */
  due?: string;
  owner?: string;
  /** The project's own version at which a bomb goes off. */
  release?: string;
}

/** What a gate reports. */
export interface RawFinding extends FindingFacts {
  treatment: Treatment;
  /** The baseline's text for it, when `message` holds something that varies by day or machine. */
  identity?: string;
  /** Its line reads the same wherever it is written, so it counts as moved only with the code beside it. */
  stock?: boolean | undefined;
  /** For a use of something deprecated, its declaration, where that is in the repository. */
  declaredAt?: { path: string; line: number } | undefined;
  /** For a bomb on a deprecated declaration: its name, and the lines from its comment or attribute to that name. */
  declares?: { name: string; line: number; endLine: number } | undefined;
  /** Its message holds a size or a complexity: that of the whole file, or of the part that starts at its line. */
  measures?: 'file' | 'part' | undefined;
  /** Why the change is not to blame, as a sentence. It can still be baselined, but is only a notice if it is not. */
  excuse?: string | undefined;
  /** The first edition to recognise it. Under an earlier one, it is a notice on a line that is already committed. */
  since?: number | undefined;
}

export type Status = 'blocking' | 'baselined' | 'notice';

/** A finding after the verdict, as reporters and the JSON result see it. */
export interface Finding extends FindingFacts {
  status: Status;
  /** The same wherever the line moves within its file, and unique within a result. */
  fingerprint: string;
  /** The flagged line, cut to a readable length around the column. */
  excerpt?: { text: string; column: number };
  /** `pawl baseline --accept` would record it. */
  acceptable?: boolean;
  /** In a listing, for a bomb on a deprecated declaration: how often the repository still uses it. */
  usesLeft?: number;
  /** Why it was baselined. */
  reason?: string;
}

/** Whether approval can let it pass. */
export function isLoosening({ gate, rule }: FindingFacts): boolean {
  return gate === POLICY_GATE && !['baseline-stale', 'entries-vanished'].includes(rule);
}

export function compareFindings(a: FindingFacts, b: FindingFacts): number {
  return (
    compareText(a.path ?? '', b.path ?? '') ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
