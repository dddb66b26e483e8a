import type { Snapshot } from '../git/snapshot.js';
import type { Host } from '../host.js';
import type { Locator } from './locate.js';
import type { Tool } from './schema.js';
import type { ToolRun } from './tool-run.js';

/** What the tools are asked to look for, besides their own warnings. */
export interface Watchlist {
  /** Further rule ids that report a deprecated use. */
  deprecationRules: readonly string[];
  /** .NET documentation ids whose uses a build is to report. */
  bannedMembers: readonly string[];
  /** One of those has a deadline, which can reject files that did not change. */
  hasDeadlines: boolean;
}

export interface ToolRequest {
  snapshot: Snapshot;
  tools: Readonly<Record<string, Tool>>;
  /** Globs of the files that `{files}` never stands for. */
  exclude: readonly string[];
  watchlist: Watchlist;
  host: Host;
  /** The files the user named, when the work tree is judged in part. */
  named: readonly string[] | null;
  /** The snapshot is a commit that is being pushed. */
  pushing?: boolean | undefined;
  /** No gate wants other warnings. */
  onlyDeprecations?: boolean | undefined;
  /** Called before the tools start, if none will swap or write a script on disk. */
  onSettled?: (() => void) | undefined;
  /** False where the code under judgement must not run: commands are skipped, and the result says so. */
  mayExecute: boolean;
  /** Runs that were just made on the same files. Those tools do not run again. */
  finished?: readonly ToolRun[] | undefined;
}

/** What the jobs of one run share. */
export interface Session extends ToolRequest {
  locator: Locator;
  /** Pawl's own folder inside the git directory. */
  state: string;
}
