import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import isOlder from 'semver/functions/lt.js';
import validVersion from 'semver/functions/valid.js';
import type { Git } from '../../git/git.js';
import type { Environment } from '../../host.js';
import { isDotnetTool, STARTER } from '../../invocation.js';
import { PACKAGE_NAME } from '../../package.js';
import { attachedState } from '../attach.js';
import { COPY, readCopy } from '../copy/archive.js';
import { lacksHusky } from '../copy/dependencies.js';
import { copyHealth } from '../copy/health.js';
import { runProgram } from '../copy/programs.js';
import { runInit, type Health, type State } from '../health.js';
import type { Project } from '../project.js';
import { chooseManager, openClone } from './choose.js';
import { hooksFor, runsPawl, START, type HookOptions } from './hooks.js';
import { liveScript, type Clone, type Manager } from './managers/manager.js';
import { plainHooks } from './managers/scripts.js';

/** The state of this clone's hooks, of the Pawl that they start, and of what other clones get. */
export async function hookHealth(
  git: Git,
  project: Project,
  options: HookOptions,
  env: Environment = process.env,
): Promise<Health[]> {
  const clone = await openClone(git, project, env);
  const manager = chooseManager(clone);
  const init = runInit(project.root);
  const hooks = hooksFor(options).map(({ name }) => ({
    subject: `${name} hook`,
    ...hookState(clone, manager, name, init),
  }));
  const anyRuns = hooks.some(({ state }) => state === 'guarded');
  return [
    ...hooks,
    ...(anyRuns ? [{ subject: 'Pawl for the hooks', ...starterState(clone, init) }] : []),
    { subject: 'hooks in other clones', ...othersState(project, manager, options, init) },
    copyHealth(project),
  ];
}

function hookState(clone: Clone, manager: Manager, hook: string, init: string): State {
  const [runs, isLive] = [manager.runsPawl(hook), manager.isLive(hook, clone)];
  if (runs && isLive) return { state: 'guarded', detail: manager.fileOf(hook) };
  if (runsPawl(liveScript(clone, hook), hook))
    return { state: 'guarded', detail: plainHooks(clone).fileOf(hook) };
  if (!runs) return { state: 'broken', detail: `${manager.fileOf(hook)} does not run Pawl`, fix: init };
  const detail = manager.install ? `${manager.name} is not active in this clone` : 'is not executable';
  return { state: 'broken', detail, fix: manager.install ? `Install ${manager.name}. ${init}` : init };
}

function starterState({ root, env }: Clone, init: string): State {
  if (!existsSync(join(root, STARTER)))
    return { state: 'broken', detail: `${STARTER} is missing`, fix: init };
  // Through git, which has a shell on every system.
  const alias = ['git', '-c', `alias.pawl-version=!${START} --version`, 'pawl-version'];
  const { stdout, complaint } = runProgram(root, '', alias, env);
  const [version, copy] = [validVersion(stdout.trim()), readCopy(root)];
  if (!version) return { state: 'broken', detail: `${STARTER} fails: ${complaint}`, fix: init };
  if (!copy || !isOlder(version, copy.version)) return { state: 'guarded', detail: version };
  return {
    state: 'broken',
    detail: `${version} is older than the repository's ${copy.version}`,
    fix: isDotnetTool()
      ? `Run "dotnet tool update ${PACKAGE_NAME}", with the options that installed it.`
      : `Install the project's dependencies, or run "npm install --global ./${COPY}".`,
  };
}

function othersState(project: Project, manager: Manager, options: HookOptions, init: string): State {
  const { root } = project;
  if (manager.install === null)
    return (
      attachedState(project) ?? {
        state: 'off',
        detail: 'git does not turn hooks on by itself',
        fix: `Run "${START} init --hooks-only" once in each.`,
      }
    );
  if (!manager.runsPawl('pre-commit'))
    return { state: 'broken', detail: `${manager.name} does not run Pawl`, fix: init };
  if (lacksHusky(root)) return { state: 'broken', detail: 'husky is not a dependency', fix: init };
  const files = hooksFor(options).map(({ name }) => manager.fileOf(name));
  const shares = [STARTER, ...files, posix.join(posix.dirname(files[0]!), '.gitattributes')];
  return { state: 'guarded', detail: `once ${manager.name} is installed there`, shares };
}
