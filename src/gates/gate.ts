import type * as z from 'zod/mini';
import type { RawFinding } from '../finding.js';
import type { Snapshot } from '../git/snapshot.js';
import type { Host } from '../host.js';
import type { PathTest } from '../files/globs.js';
import type { Subject } from '../ratchet/subject.js';
import type { SourceFile } from '../text/source-file.js';
import type { Tool } from '../tools/schema.js';
import type { ToolRun } from '../tools/tool-run.js';

/** The part of a gate that every run loads, so it imports nothing heavy. */
export interface GateDefinition<Schema extends z.ZodMiniType = z.ZodMiniType> {
  summary: string;
  schema: Schema;
  /** How `head` is weaker than `base`, a phrase each. `enabled`, `include` and `exclude` are compared elsewhere. */
  loosenings?(base: z.output<Schema>, head: z.output<Schema>): string[];
  /** Whether these settings could yield this rule and identity. Debt that only a stricter policy finds is no loosening. */
  couldReport?(settings: z.output<Schema>, finding: Sighting & { identity: string }): boolean;
  /** Whether a finding on an edited line is still the debt that was recorded. By default, any of the same rule is. */
  continues?(recordedIdentity: string, identity: string): boolean;
  /** For rules whose findings are about a declaration or a number, and not about a line. */
  subjectOf?(rule: string, identity: string): Subject | undefined;
}

export function defineGate<Schema extends z.ZodMiniType>(
  definition: GateDefinition<Schema>,
): GateDefinition<Schema> {
  return definition;
}

/** The context of the gate that has this definition. */
export type ContextOf<Definition extends GateDefinition> = GateContext<z.output<Definition['schema']>>;

/** A gate's definition, and the way to its code, which only a run of that gate loads. */
export interface Gate<Schema extends z.ZodMiniType = z.ZodMiniType> extends GateDefinition<Schema> {
  load(): Promise<{ start(context: GateContext<z.output<Schema>>): GateRun }>;
}

export function listGate<Schema extends z.ZodMiniType>(
  definition: GateDefinition<Schema>,
  load: Gate<Schema>['load'],
): Gate<Schema> {
  return { ...definition, load };
}

export interface IssueReference {
  number: number;
  /** Given when the comment names them; otherwise the issue is the repository's own. */
  host?: string;
  repository?: string;
}

export type IssueState = { state: 'open' | 'closed' } | { state: 'unknown'; why: string };

export interface GateContext<Settings = unknown> {
  snapshot: Snapshot;
  /** The gate's own part of the policy. */
  settings: Settings;
  /** Where a deadline's day ends. */
  timeZone: string;
  /** The bombs gate's settings that say what a tag and a deadline are, for other gates that ask. */
  wording: { tags: readonly string[]; dateAfterTag: boolean };
  host: Host;
  /** The files to judge, within the gate's scope: the staged ones, those the user named, or else all. */
  paths: readonly string[];
  /** Whether `paths` holds every file in the gate's scope. */
  whole: boolean;
  /** The gate's scope under the policy, for paths outside `paths`. Findings outside it are dropped. */
  inScope: PathTest;
  /** Whether this run reports that gate's findings at that path. */
  judges: (gate: string, path: string | null) => boolean;
  /** Whether findings of the treatment `inventory` are wanted. */
  listing: boolean;
  /** The policy's edition. */
  edition: number;
  /** Judge the project's own release fuses as if this were its version. */
  release?: string | undefined;
  /** The policy's tools. */
  toolSettings: readonly Tool[];
  /** Runs the policy's tools, once for all gates. The disk is as the user left it when this resolves. */
  tools(): Promise<readonly ToolRun[]>;
  /** Resolves once no tool will swap or write a script on disk any more, which may be while tools still run. */
  diskSettled(): Promise<void>;
  /** Present only in `pawl github`. Never rejects. */
  issueState?: ((issue: IssueReference) => Promise<IssueState>) | undefined;
}

export interface GateRun {
  /** Given each text file of `paths`. One reading serves all gates, so keep what is needed, not the file. */
  scan?: (file: SourceFile) => void;
  finish(): GateResult | Promise<GateResult>;
}

/** Where a finding was once seen. */
export interface Sighting {
  path: string | null;
  rule: string;
  tool?: string | undefined;
}

export interface GateResult {
  findings: RawFinding[];
  /**
   * Whether this run would have found it again; only then may its absence count as a fix. By default, true of
   * `paths` and of files that are gone. `byDefault` is that answer.
   */
  lookedAt?(sighting: Sighting, byDefault: boolean): boolean;
  /** Why the gate could not look, a message each. Any makes the exit status 2. */
  problems?: string[];
}
