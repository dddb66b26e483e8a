import { STARTER } from '../../invocation.js';
import { shellWord } from '../../text/shell-word.js';

export interface HookOptions {
  /** The policy's path, when it is not one that Pawl finds by itself. */
  config?: string | undefined;
  /** Whether a tool waits for the push. */
  prePush: boolean;
}

export interface Hook {
  name: string;
  /** What Pawl is given, as shell words. */
  args: string;
}

export const PRE_PUSH = 'pre-push';
// A merge without conflicts runs the second and not the first.
export const HOOK_NAMES = ['pre-commit', 'pre-merge-commit', PRE_PUSH];
export const START = `sh ${STARTER}`;

/** The shell words that name the policy, with a space before them. */
export function policyFlag(config: string | undefined): string {
  return config === undefined ? '' : ` --config ${shellWord(config)}`;
}

export function hooksFor({ config, prePush }: HookOptions): Hook[] {
  return HOOK_NAMES.filter((name) => prePush || name !== PRE_PUSH).map((name) => ({
    name,
    args: `check ${flagOf(name)}${policyFlag(config)}`,
  }));
}

/** Whether a shell script or command runs the check that this hook is for, however it starts Pawl. */
export function runsPawl(script: unknown, hook: string): boolean {
  const call = new RegExp(`^[^#\\n]*\\bpawl\\S* check\\b.*${flagOf(hook)}`, 'm');
  return typeof script === 'string' && call.test(script);
}

function flagOf(hook: string): string {
  return hook === PRE_PUSH ? '--pre-push' : '--staged';
}
