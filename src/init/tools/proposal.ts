import type { PolicyInput } from '../../policy/schema.js';
import type { Located } from '../../tools/tool-run.js';

export type ToolInput = NonNullable<PolicyInput['tools']>[string];

/** Why something is not guarded, and the way out. */
export interface Obstacle {
  detail: string;
  fix: string;
}

/** A check that the project has, and the tool that would ratchet it. */
export interface Proposal {
  /** The command it runs, such as `tsc`. It is the tool's name where there is only one. */
  program: string;
  /** Tells it from the program's other checks in that name. */
  label: string;
  /** A word that tells its command from another for the same target. */
  variant?: string;
  /** Where the project itself runs it. */
  folder: string;
  /** The project file that it checks, if it has one. */
  target?: string;
  /** A tsconfig whose build includes that. */
  solution?: string;
  /** The files it checks today. */
  sources: readonly string[];
  tool: ToolInput | Obstacle;
  /** What to tell the user once it is set up. */
  notes?: string[];
  /** A file that its command needs. */
  support?: { path: string; text: string };
  /** Tells a diagnostic that shows the set-up to be unsound, and so must not become debt. */
  doubts?(diagnostic: Located): Obstacle | undefined;
}

export function isObstacle(tool: Proposal['tool']): tool is Obstacle {
  return 'fix' in tool;
}

/** The policy's `cwd` for a tool that runs in this folder. */
export function runningIn(folder: string): { cwd?: string } {
  return folder === '' ? {} : { cwd: folder };
}
