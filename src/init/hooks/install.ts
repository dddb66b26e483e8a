import { sep } from 'node:path';
import { PawlError } from '../../errors.js';
import type { Git } from '../../git/git.js';
import type { Environment } from '../../host.js';
import { ownCommand } from '../../invocation.js';
import type { Project } from '../project.js';
import type { Step } from '../step.js';
import { chooseManager, openClone, sharesHooks } from './choose.js';
import { handBack } from './hand-back.js';
import { hooksFor, START, type Hook, type HookOptions } from './hooks.js';
import type { Clone, Manager } from './managers/manager.js';
import { isInGitFolder, plainHooks } from './managers/scripts.js';

/** Adds Pawl to the project's hook manager and turns that on in this clone. The hooks call what `ensureOwnCopy` wrote. */
export async function installHooks(
  git: Git,
  project: Project,
  options: HookOptions,
  env: Environment,
): Promise<Step[]> {
  const hooks = hooksFor(options);
  const look = (): Promise<Clone> => openClone(git, project, env);
  const steps = await handBack(await look());
  const clone = await look();
  await recordInstallation(clone);
  if (sharesHooks(clone)) {
    const lines = hooks.map(({ name, args }) => `\n  ${name}: ${START} ${args}`).join('');
    throw new PawlError(
      `core.hooksPath is ${clone.hooksPath}, which other repositories may share, so no hook was installed.\nUnset it and run this again, or have your hooks run:${lines}`,
    );
  }

  const manager = chooseManager(clone);
  steps.push(...(await join(manager, hooks)));
  const asleep = (now: Clone): Hook[] => hooks.filter(({ name }) => !manager.isLive(name, now));
  if (asleep(clone).length === 0) return steps;
  manager.activate();
  const now = await look();
  if (asleep(now).length === 0) return steps;

  // Husky 4 would never replace a hook that it did not write.
  const standIn = !now.hooksPath && manager.name !== 'husky';
  if (standIn) steps.push(...(await plainHooks(now).join(asleep(now))));
  const meanwhile = standIn ? ' Until then, plain git hooks run Pawl.' : '';
  return [
    ...steps,
    {
      note: `${manager.name} is not active in this clone. Install it, and run "${manager.install}".${meanwhile}`,
    },
  ];
}

async function join(manager: Manager, hooks: readonly Hook[]): Promise<Step[]> {
  try {
    return await manager.join(hooks);
  } catch (error) {
    if (!(error instanceof PawlError) || manager.install === null) throw error;
    const lines = hooks.map(({ name, args }) => `${name}: ${START} ${args}`).join('; ');
    return [{ note: `Pawl could not be added to ${error.message}. Add it yourself. ${lines}` }];
  }
}

/** A hook may be committed, so the paths of this machine go in the clone's own git configuration. */
async function recordInstallation(clone: Clone): Promise<void> {
  const { node, script } = ownCommand();
  const record = (key: string, path: string): Promise<Buffer> =>
    clone.git.bytes(['config', '--local', key, path.replaceAll(sep, '/')]);
  await record('pawl.node', node);
  // What the starter installed in the git folder must give way when the copy changes.
  if (!isInGitFolder(clone, script)) await record('pawl.path', script);
}
