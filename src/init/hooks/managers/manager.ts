import { join } from 'node:path';
import type { Git } from '../../../git/git.js';
import type { Environment } from '../../../host.js';
import type { Project } from '../../project.js';
import type { Step } from '../../step.js';
import { isExecutable, readScript } from '../edit/hook-script.js';
import type { Hook } from '../hooks.js';

/** This clone, as the hook managers see it. */
export interface Clone extends Pick<Project, 'root' | 'files'> {
  git: Git;
  env: Environment;
  commonFolder: string;
  /** `core.hooksPath`, or empty. */
  hooksPath: string;
  /** Where git looks for hooks. */
  hooksFolder: string;
}

/** Whatever decides what git's hooks run. */
export interface Manager {
  name: string;
  /** The file that says what a hook runs. */
  fileOf(hook: string): string;
  runsPawl(hook: string): boolean;
  /** Whether git hands this hook to the manager. */
  isLive(hook: string, clone: Clone): boolean;
  join(hooks: readonly Hook[]): Promise<Step[]>;
  /** The manager's own install command. Null for hooks that no clone shares. */
  install: string | null;
  /** Runs that command, as far as it can be run. */
  activate(): void;
}

/** The script that git runs for this hook; empty when it runs none. */
export function liveScript({ hooksFolder }: Clone, hook: string): string {
  const path = join(hooksFolder, hook);
  return isExecutable(path) ? readScript(path) : '';
}
