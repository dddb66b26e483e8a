import { resolve } from 'node:path';
import type { Git } from '../../git/git.js';
import type { Health } from '../health.js';
import type { Project } from '../project.js';
import { HOOKS, runsPawl } from './hook-script.js';
import type { HookOptions } from './install.js';

/** The state of this clone's hooks. */
export async function hookHealth(git: Git, project: Project, _options: HookOptions): Promise<Health[]> {
  const folder = resolve(project.root, await git.text(['rev-parse', '--git-path', 'hooks'])).replace(
    /[\\/]_$/,
    '',
  );
  return HOOKS.map((name) =>
    runsPawl(resolve(folder, name))
      ? { subject: `${name} hook`, state: 'guarded', detail: 'runs Pawl' }
      : { subject: `${name} hook`, state: 'broken', detail: 'does not run Pawl', fix: 'Run pawl init.' },
  );
}
