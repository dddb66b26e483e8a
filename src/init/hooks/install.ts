import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { PawlError } from '../../errors.js';
import { repositoryPath } from '../../files/repository-path.js';
import type { Git } from '../../git/git.js';
import type { Environment } from '../../host.js';
import { ownPackage } from '../../package.js';
import { shellWord } from '../../text/shell-word.js';
import { appendToHook, HOOKS, runsPawl, type Runner } from './hook-script.js';
import { activateHusky, addToPrepare, chainPlainHooks, startWithLintStaged } from './husky.js';
import { hasLocalBinary, type Project } from '../project.js';
import type { Step } from '../step.js';

export interface HookOptions {
  /** The policy's path, when it is not one that Pawl finds by itself. */
  config?: string | undefined;
  /** Whether a tool waits for the push. */
  prePush: boolean;
}

export async function installHooks(
  git: Git,
  project: Project,
  options: HookOptions | string | undefined,
  env: Environment,
): Promise<Step[]> {
  const { root } = project;
  const config = typeof options === 'object' ? options.config : options;
  const check = `check --staged${config === undefined ? '' : ` --config ${shellWord(config)}`}`;
  const configured = (await git.attempt(['config', '--path', 'core.hooksPath'])).stdout.toString().trim();
  const commonFolder = resolve(root, await git.text(['rev-parse', '--git-common-dir']));
  const folder = configured ? resolve(root, configured) : join(commonFolder, 'hooks');
  const inTree = repositoryPath(root, root, folder);
  if (inTree === null && repositoryPath(commonFolder, root, folder) === null) {
    throw new PawlError(
      `core.hooksPath is ${configured}, which other repositories may share, so no hook was installed.\nUnset it and run this again, or have your ${HOOKS.join(' and ')} hooks run: pawl ${check}`,
    );
  }

  const huskyFolder = inTree?.endsWith('/_')
    ? inTree.slice(0, -2)
    : !configured && project.manifest
      ? '.husky'
      : null;
  const isLocal = huskyFolder !== null && hasLocalBinary(project, 'pawl');
  const command = isLocal ? `pawl ${check}` : await commandForThisInstall(git, check);
  if (huskyFolder === null) return addToHooks(root, folder, command, 'git');

  const scripts = join(root, huskyFolder);
  const chained = configured ? [] : chainPlainHooks(folder, scripts);
  startWithLintStaged(project, join(scripts, 'pre-commit'));
  const steps = addToHooks(root, scripts, command, 'husky');
  activateHusky(root, huskyFolder, env);
  if (project.manifest && !configured && addToPrepare(project)) {
    steps.push({
      did: 'updated',
      path: 'package.json',
      detail: '"prepare" turns the hooks on in every clone',
    });
  }
  return [
    ...steps,
    ...chained
      .filter((name) => !HOOKS.includes(name))
      .map((name): Step => ({
        did: 'wrote',
        path: `${huskyFolder}/${name}`,
        detail: 'calls the hook you had',
      })),
    ...['pawl', 'husky']
      .filter((name) => project.manifest && !hasLocalBinary(project, name))
      .map((name) => ({
        note: `Add ${name === 'pawl' ? 'pawl-gate' : name} to devDependencies, so that other clones are guarded too.`,
      })),
  ];
}

/** A hook may be committed, so the path of this installation goes in the clone's own git configuration. */
async function commandForThisInstall(git: Git, check: string): Promise<string> {
  await git.attempt([
    'config',
    '--local',
    'pawl.path',
    join(ownPackage().folder, 'dist/pawl.cjs').replaceAll(sep, '/'),
  ]);
  return `pawl=$(git config pawl.path || true)\nif [ -f "$pawl" ]; then node "$pawl" ${check}; else pawl ${check}; fi`;
}

function addToHooks(root: string, folder: string, command: string, runner: Runner): Step[] {
  return HOOKS.map((name) => {
    const hook = join(folder, name);
    const path = repositoryPath(root, root, hook) ?? hook;
    if (runsPawl(hook)) return { did: 'kept', path };
    const did = existsSync(hook) ? 'updated' : 'wrote';
    appendToHook(hook, command, runner);
    return { did, path };
  });
}
