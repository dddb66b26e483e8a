import type { GateContext } from '../gates/gate.js';
import type { GateName } from '../gates/index.js';

export interface CheckOptions {
  /** Judge only these files and folders of the work tree. */
  files?: readonly string[] | undefined;
  /** Judge what the next commit will hold. */
  staged?: boolean | undefined;
  /** Judge `head` against its merge base with this revision. */
  base?: string | undefined;
  /** With `base`. HEAD by default. */
  head?: string | undefined;
  /** With `base`: a weaker policy and added baseline entries are notices. */
  allowLoosening?: boolean | undefined;
  /** Run only these gates. */
  gates?: readonly GateName[] | undefined;
  /** The policy's path. */
  config?: string | undefined;
  /** False skips the tools' commands, for code that must not run. */
  runTools?: boolean | undefined;
  /** Also report what is not yet due. */
  listing?: boolean | undefined;
  /** Looks up an issue that a bomb waits for. */
  issueState?: GateContext['issueState'];
}
