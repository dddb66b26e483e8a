import { check as checkWith } from './check/check.js';
import type { Result } from './check/result.js';
import type { Environment } from './host.js';
import type { Policy } from './policy/schema.js';

export type { Result } from './check/result.js';
export { PawlError } from './errors.js';
export type { Finding, Status } from './finding.js';
export type { Policy, PolicyInput } from './policy/schema.js';

export type GateName = keyof Policy['gates'];

export interface CheckOptions {
  /** A folder in the repository. The process's own by default. */
  cwd?: string;
  /** Judge only these files and folders of the work tree. */
  files?: readonly string[];
  /** Judge what the next commit will hold. */
  staged?: boolean;
  /** Judge HEAD against its merge base with this revision. */
  base?: string;
  /** With `base`: a weaker policy and added baseline entries are notices. */
  allowLoosening?: boolean;
  /** Run only these gates. */
  gates?: readonly GateName[];
  /** The policy's path. */
  config?: string;
  /** The time at which deadlines are judged. */
  now?: Date;
  /** The environment for git and the policy's tools. */
  env?: Environment;
}

/** What `pawl check` does, without printing. Rejects with a PawlError when it cannot begin. */
export function check(options: CheckOptions = {}): Promise<Result> {
  const { cwd = process.cwd(), now = new Date(), env = process.env, ...rest } = options;
  return checkWith(rest, { cwd, now, env, progress: () => () => undefined });
}
