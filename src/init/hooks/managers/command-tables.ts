// Husky 4 and simple-git-hooks, which both keep a table with one shell command for each hook.
import { posix } from 'node:path';
import { folderOf } from '../../../files/folders.js';
import { shellWord } from '../../../text/shell-word.js';
import { readText } from '../../copy/files.js';
import { manifestPaths, readManifest, specOf } from '../../copy/packages.js';
import { relativeTo } from '../../tools/paths.js';
import { SettingsFile } from '../edit/settings-file.js';
import { extendCommand } from '../edit/shell.js';
import { PRE_PUSH, runsPawl, START } from '../hooks.js';
import { liveScript, type Clone, type Manager } from './manager.js';
import { runInstaller } from './run-installer.js';

interface Table {
  file: SettingsFile;
  keys: string[];
}

const HUSKY_FILES = ['', '.json', '.yaml', '.yml', '.js', '.cjs']
  .map((ending) => `.huskyrc${ending}`)
  .concat('husky.config.js', 'husky.config.cjs');
const SIMPLE_FILES = [
  ...['.', ''].flatMap((dot) => ['cjs', 'js', 'mjs'].map((ending) => `${dot}simple-git-hooks.${ending}`)),
  '.simple-git-hooks.json',
  'simple-git-hooks.json',
];

export function findHusky4(clone: Clone): Manager | null {
  const { root } = clone;
  const manifest = dependents(clone, 'husky').find((path) =>
    /^\D{0,2}[1-4]\b/.test(specOf(readManifest(root, path), 'husky') ?? ''),
  );
  if (manifest === undefined) return null;
  const folder = folderOf(manifest);
  const inManifest = { file: new SettingsFile(root, manifest), keys: ['husky', 'hooks'] };
  const table =
    (!inManifest.file.get('husky') && firstFile(root, folder, HUSKY_FILES, ['hooks'])) || inManifest;
  // It runs commands in the package's folder, and hands over what is pushed in a variable.
  const toRoot = folder && `cd ${shellWord(relativeTo(folder, ''))} && `;
  return {
    name: 'husky',
    ...editing(table, (existing, { args }) => extendCommand(existing, `${toRoot}${START} ${args}`, false)),
    isLive: (hook, now) => /^# husky$/m.test(liveScript(now, hook)),
    install: 'npm rebuild husky',
    activate: () => void runInstaller(clone, folder, ['npm', 'rebuild', 'husky']),
  };
}

export function findSimpleGitHooks(clone: Clone): Manager | null {
  const { root } = clone;
  const name = 'simple-git-hooks';
  const [manifest] = dependents(clone, name);
  const folder = folderOf(manifest ?? '');
  const table =
    firstFile(root, folder, SIMPLE_FILES, []) ??
    (manifest === undefined ? null : { file: new SettingsFile(root, manifest), keys: [name] });
  if (!table) return null;
  return {
    name,
    ...editing(table, (existing, { name: hook, args }) =>
      extendCommand(existing, `${START} ${args}${hook === PRE_PUSH ? ' "$@"' : ''}`, hook === PRE_PUSH),
    ),
    // It copies the command into git's hook.
    isLive(hook, now) {
      const command = table.file.get(...table.keys, hook);
      return typeof command === 'string' && liveScript(now, hook).includes(command);
    },
    install: name,
    activate: () => void runInstaller(clone, folder, [name]),
  };
}

/** The package.json files at the root or one folder down that mention a package, the root's first. */
function dependents({ root, files }: Clone, name: string): string[] {
  return manifestPaths(files)
    .filter((path) => !folderOf(path).includes('/') && readText(root, path)?.includes(`"${name}":`))
    .sort((a, b) => a.length - b.length);
}

function firstFile(root: string, folder: string, names: readonly string[], keys: string[]): Table | null {
  const path = names.map((name) => posix.join(folder, name)).find((file) => readText(root, file) !== null);
  return path === undefined ? null : { file: new SettingsFile(root, path), keys };
}

function editing(
  { file, keys }: Table,
  extend: (existing: string, hook: { name: string; args: string }) => string,
): Pick<Manager, 'fileOf' | 'runsPawl' | 'join'> {
  return {
    fileOf: () => file.path,
    runsPawl: (hook) => runsPawl(file.get(...keys, hook), hook),
    join(hooks) {
      for (const hook of hooks) {
        const existing = (file.get(...keys, hook.name) as string | undefined) ?? '';
        if (!runsPawl(existing, hook.name)) file.set([...keys, hook.name], extend(existing, hook));
      }
      return Promise.resolve([file.save('the hooks run Pawl last')]);
    },
  };
}
