// Hooks that are shell scripts in one folder: git's own, and those of husky 5 to 9 and Husky.Net.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { repositoryPath } from '../../../files/repository-path.js';
import { addLines, writeText } from '../../copy/files.js';
import { STARTER_TEXT } from '../../copy/starter.js';
import type { Step } from '../../step.js';
import {
  appendToHook,
  isExecutable,
  PLAIN_HEAD,
  readScript,
  refreshHook,
  type Head,
} from '../edit/hook-script.js';
import { PRE_PUSH, runsPawl, START, type Hook } from '../hooks.js';
import type { Clone, Manager } from './manager.js';

export function scriptsIn(
  clone: Clone,
  folder: string,
  head: Head,
): Pick<Manager, 'fileOf' | 'runsPawl' | 'join'> {
  const { root } = clone;
  const isShared = !isInGitFolder(clone, folder);
  // Hooks in the git folder outlive a checkout of a branch that has no .pawl/, so they have their own starter.
  const start = isShared ? START : 'sh "$(dirname "$0")/pawl"';
  const fileOf = (name: string): string =>
    repositoryPath(root, root, join(folder, name)) ?? join(folder, name);
  const runs = (hook: string): boolean => runsPawl(readScript(join(folder, hook)), hook);

  function joinHook({ name, args }: Hook): Step {
    const [file, path] = [join(folder, name), fileOf(name)];
    if (runs(name)) return { did: refreshHook(file, start, head) ? 'updated' : 'kept', path };
    const did = existsSync(file) ? 'updated' : 'wrote';
    appendToHook(file, `${start} ${args}${name === PRE_PUSH ? ' "$@"' : ''}`, head);
    return { did, path };
  }

  return {
    fileOf,
    runsPawl: runs,
    async join(hooks) {
      const steps = hooks.map(joinHook);
      if (isShared)
        return [
          ...steps,
          ...(await prepareForOthers(
            clone,
            hooks.map(({ name }) => fileOf(name)),
            head,
          )),
        ];
      writeText(folder, 'pawl', STARTER_TEXT);
      return steps;
    },
  };
}

export function isInGitFolder({ root, commonFolder }: Clone, folder: string): boolean {
  return repositoryPath(commonFolder, root, folder) !== null;
}

/** Makes these scripts of one folder come out of a checkout fit to run, on any system. */
export async function prepareForOthers(
  { root, git }: Clone,
  paths: readonly string[],
  head: Head,
): Promise<Step[]> {
  const fileMode = (await git.attempt(['config', '--bool', 'core.fileMode'])).stdout.toString().trim();
  // Where the disk has no executable bit, only the index can carry it.
  if (head !== '' && fileMode === 'false') await git.attempt(['add', '--chmod=+x', '--', ...paths]);
  const ends = await git.records(['check-attr', '-z', 'eol', '--', ...paths]);
  const loose = paths.filter((_, index) => ends[3 * index + 2] !== 'lf');
  const lines = loose.map((path) => `/${posix.basename(path)} text eol=lf`);
  const attributes = posix.join(posix.dirname(paths[0] ?? ''), '.gitattributes');
  return addLines(root, attributes, lines, 'keeps the hooks runnable under core.autocrlf');
}

/** No manager: the folder that git reads. */
export function plainHooks(clone: Clone): Manager {
  const folder = clone.hooksFolder;
  return {
    name: 'git',
    ...scriptsIn(clone, folder, PLAIN_HEAD),
    isLive: (hook) => isExecutable(join(folder, hook)),
    install: null,
    activate: () => undefined,
  };
}
