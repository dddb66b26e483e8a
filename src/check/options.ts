import type { GateContext } from '../gates/gate.js';
import type { GateName } from '../gates/index.js';
import type { Pushed } from '../git/pushed.js';
import type { ToolRun } from '../tools/tool-run.js';

export interface CheckOptions {
  /** Judge only these files and folders of the work tree. */
  files?: readonly string[] | undefined;
  /** Judge what the next commit will hold. */
  staged?: boolean | undefined;
  /** Judge `head` against its merge base with this revision. */
  base?: string | undefined;
  /** With `base`. HEAD by default. */
  head?: string | undefined;
  /** Judge what a push adds. Whether it loosens anything is left to the pull request. */
  pushed?: Pushed | undefined;
  /** With `base`: a weaker policy and added baseline entries are notices. */
  allowLoosening?: boolean | undefined;
  /** Also reject when the baseline holds fixed entries. */
  failOnStale?: boolean | undefined;
  /** Run only these gates. */
  gates?: readonly GateName[] | undefined;
  /** The policy's path. */
  config?: string | undefined;
  /** False skips the tools' commands, for code that must not run. */
  runTools?: boolean | undefined;
  /** Runs that were just made on the same files. Those tools do not run again. */
  toolRuns?: readonly ToolRun[] | undefined;
  /** Also report what is not yet due. */
  listing?: boolean | undefined;
  /** With `listing`: judge release fuses as if this were the project's version. */
  release?: string | undefined;
  /** Looks up an issue that a bomb waits for. */
  issueState?: GateContext['issueState'];
}
