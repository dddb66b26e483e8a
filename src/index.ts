import { check as checkWith } from './check/check.js';
import type { CheckOptions as Options } from './check/options.js';
import type { Result } from './check/result.js';
import type { Environment } from './host.js';

export type { Result } from './check/result.js';
export { PawlError } from './errors.js';
export type { Finding, Status } from './finding.js';
export type { GateName } from './gates/index.js';
export type { Policy, PolicyInput } from './policy/schema.js';

export interface CheckOptions extends Pick<
  Options,
  'files' | 'staged' | 'base' | 'allowLoosening' | 'gates' | 'config'
> {
  /** A folder in the repository. The process's own by default. */
  cwd?: string;
  /** The time at which deadlines are judged. */
  now?: Date;
  /** The environment for git and the policy's tools. */
  env?: Environment;
}

/** What `pawl check` does, without printing. Rejects with a PawlError when it cannot begin. */
export function check({
  cwd = process.cwd(),
  now = new Date(),
  env = process.env,
  ...options
}: CheckOptions = {}): Promise<Result> {
  return checkWith(options, { cwd, now, env, progress: () => () => undefined });
}
