import { join, resolve } from 'node:path';
import { repositoryPath } from '../../files/repository-path.js';
import type { Git } from '../../git/git.js';
import type { Environment } from '../../host.js';
import type { Project } from '../project.js';
import { HOOK_NAMES } from './hooks.js';
import { findHusky4, findSimpleGitHooks } from './managers/command-tables.js';
import { findHusky, husky9, HUSKY_FOLDER } from './managers/husky.js';
import { findLefthook } from './managers/lefthook.js';
import type { Clone, Manager } from './managers/manager.js';
import { findPreCommit } from './managers/pre-commit.js';
import { isInGitFolder, plainHooks } from './managers/scripts.js';
import { isNodeProject } from './node-project.js';

export async function openClone(git: Git, { root, files }: Project, env: Environment): Promise<Clone> {
  const hooksPath = (await git.attempt(['config', '--path', 'core.hooksPath'])).stdout.toString().trim();
  const commonFolder = resolve(root, await git.text(['rev-parse', '--git-common-dir']));
  const hooksFolder = hooksPath ? resolve(root, hooksPath) : join(commonFolder, 'hooks');
  return { root, files, git, env, commonFolder, hooksPath, hooksFolder };
}

/** Whether git reads hooks from a folder that other repositories may share. */
export function sharesHooks(clone: Clone): boolean {
  const { root, hooksFolder } = clone;
  return repositoryPath(root, root, hooksFolder) === null && !isInGitFolder(clone, hooksFolder);
}

/** The managers that the repository has settings for. */
export function managersOf(clone: Clone): Manager[] {
  return [findHusky, findHusky4, findLefthook, findSimpleGitHooks, findPreCommit].flatMap(
    (find) => find(clone) ?? [],
  );
}

/** The one that git calls now, else the one that is set up, else husky or none. */
export function chooseManager(clone: Clone): Manager {
  const managers = managersOf(clone);
  const live = managers.find((manager) =>
    [...HOOK_NAMES, 'commit-msg'].some((hook) => manager.isLive(hook, clone)),
  );
  if (live) return live;
  const isOwnFolder =
    !isInGitFolder(clone, clone.hooksFolder) && !/(?:^|\/)\.husky(?:\/_)?$/.test(clone.hooksPath);
  if (isOwnFolder) return plainHooks(clone);
  return managers[0] ?? (isNodeProject(clone) ? husky9(clone, HUSKY_FOLDER) : plainHooks(clone));
}
