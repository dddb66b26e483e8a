import type { Snapshot } from '../git/snapshot.js';
import type { Host } from '../host.js';
import type { Policy } from '../policy/schema.js';
import type { ToolRun } from './tool-run.js';

export interface ToolRequest {
  snapshot: Snapshot;
  policy: Policy;
  host: Host;
  /** The files the user named, when the work tree is judged in part. */
  named: readonly string[] | null;
  /** False where the code under judgement must not run: commands are skipped, and the result says so. */
  mayExecute: boolean;
}

export function runTools(_request: ToolRequest): Promise<ToolRun[]> {
  return Promise.resolve([]);
}
