// Husky 5 to 9 and Husky.Net, which all keep a script for each hook in a folder of the repository.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, resolve } from 'node:path';
import { folderOf } from '../../../files/folders.js';
import { repositoryPath } from '../../../files/repository-path.js';
import { readText } from '../../copy/files.js';
import { readManifest, specOf } from '../../copy/packages.js';
import type { Step } from '../../step.js';
import { appendToHook, isExecutable, PLAIN_HEAD, readScript } from '../edit/hook-script.js';
import { HOOK_NAMES, START } from '../hooks.js';
import { addToInstallScript } from './husky-script.js';
import { liveScript, type Clone, type Manager } from './manager.js';
import { runInstaller } from './run-installer.js';
import { prepareForOthers, scriptsIn } from './scripts.js';

export const HUSKY_FOLDER = '.husky';
const OLDER_HEAD = `${PLAIN_HEAD}. "$(dirname "$0")/_/husky.sh"\n\n`;

export function findHusky(clone: Clone): Manager | null {
  const { root, files, hooksFolder } = clone;
  const live = repositoryPath(root, root, hooksFolder) ?? '';
  if (live.endsWith('/_')) return husky9(clone, live.slice(0, -2));
  const isOlderLive = existsSync(join(hooksFolder, '_/husky.sh'));
  const declared = specOf(readManifest(root), 'husky');
  const folder = isOlderLive ? live : files.map(folderOf).find((path) => holdsHuskyScripts(root, path));
  if (folder === undefined && declared === undefined) return null;
  return huskyIn(clone, folder ?? HUSKY_FOLDER, isOlderLive);
}

/** A `.husky` further down may be a template's, unless the package beside it installs it. */
function holdsHuskyScripts(root: string, folder: string): boolean {
  if (posix.basename(folder) !== HUSKY_FOLDER || !existsSync(join(root, folder))) return false;
  return (
    folder === HUSKY_FOLDER || (readText(root, `${folderOf(folder)}/package.json`) ?? '').includes(folder)
  );
}

function huskyIn(clone: Clone, folder: string, isOlderLive: boolean): Manager | null {
  const { root, files } = clone;
  const isDotnetTool = (path: string): boolean =>
    path.endsWith('dotnet-tools.json') && /"husky"/i.test(readText(root, path) ?? '');
  if (existsSync(join(root, folder, 'task-runner.json')) || files.some(isDotnetTool))
    return olderHusky(clone, folder, 'Husky.Net');
  const spec = ['', folderOf(folder)]
    .map((at) => specOf(readManifest(root, join(at, 'package.json')), 'husky'))
    .find(Boolean);
  const major = Number(/^\D{0,2}(\d+)/.exec(spec ?? '')?.[1] ?? (isOlderLive ? 8 : 9));
  if (major < 5) return null;
  return major < 9 ? olderHusky(clone, folder, 'husky') : husky9(clone, folder);
}

function olderHusky(clone: Clone, folder: string, name: string): Manager {
  const words = [
    'husky',
    'install',
    ...(folder === HUSKY_FOLDER ? [] : [...(name === 'husky' ? [] : ['--dir']), folder]),
  ];
  const install = name === 'husky' ? words : ['dotnet', ...words];
  const scripts = resolve(clone.root, folder);
  return {
    name,
    ...scriptsIn(clone, scripts, OLDER_HEAD),
    isLive: (hook, now) =>
      now.hooksFolder === scripts && liveScript(now, hook) !== '' && existsSync(join(scripts, '_/husky.sh')),
    install: install.join(' '),
    activate() {
      if (name !== 'husky') runInstaller(clone, '', ['dotnet', 'tool', 'restore']);
      if (!runInstaller(clone, '', install)) runInstaller(clone, '', words);
    },
  };
}

export function husky9(clone: Clone, folder: string): Manager {
  const { root, env } = clone;
  const scripts = scriptsIn(clone, join(root, folder), '');
  return {
    name: 'husky',
    ...scripts,
    async join(hooks) {
      const chained = clone.hooksPath ? [] : await chainPlainHooks(clone, folder);
      startWithLintStaged(clone, join(root, folder, 'pre-commit'));
      const steps = [...(await scripts.join(hooks)), ...chained];
      return folder === HUSKY_FOLDER ? [...steps, ...addToInstallScript(root)] : steps;
    },
    isLive: (hook, now) => now.hooksFolder === resolve(root, folder, '_') && liveScript(now, hook) !== '',
    install: 'husky',
    // Pawl's own husky, so that this need not wait for the next install.
    activate() {
      const bin = join(dirname(createRequire(import.meta.url).resolve('husky')), 'bin.js');
      spawnSync(process.execPath, [bin, folder], { cwd: root, env: { ...env, HUSKY: '1' } });
    },
  };
}

export function callOfPlainHook(name: string): string {
  return `hook="$(git rev-parse --git-common-dir)/hooks/${name}"\nif [ -x "$hook" ]; then "$hook" "$@"; fi`;
}

/** Husky makes git ignore .git/hooks, so each hook there, such as Git LFS's, is called from husky's. */
async function chainPlainHooks(clone: Clone, folder: string): Promise<Step[]> {
  const { root, hooksFolder } = clone;
  const names = (existsSync(hooksFolder) ? readdirSync(hooksFolder) : []).filter(
    (name) =>
      /^[a-z-]+$/.test(name) &&
      isExecutable(join(hooksFolder, name)) &&
      !readScript(join(root, folder, name)).includes(callOfPlainHook(name)),
  );
  for (const name of names) appendToHook(join(root, folder, name), callOfPlainHook(name), '');
  const others = names
    .filter((name) => !HOOK_NAMES.slice(0, 2).includes(name))
    .map((name) => `${folder}/${name}`);
  if (others.length === 0) return [];
  await prepareForOthers(clone, others, '');
  return others.map((path) => ({ did: 'wrote', path, detail: 'calls the hook you had' }));
}

/** Where lint-staged is set up but no hook runs it yet, its formatters go before Pawl. */
function startWithLintStaged({ root, files }: Clone, hook: string): void {
  const configured =
    readManifest(root)?.['lint-staged'] !== undefined ||
    files.some((path) => /^(?:\.lintstagedrc|lint-staged\.config\.)/.test(path));
  if (configured && !existsSync(hook) && existsSync(join(root, 'node_modules/.bin/lint-staged')))
    appendToHook(hook, `${START} --run lint-staged`, '');
}
