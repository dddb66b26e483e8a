import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const PROJECT = resolve(import.meta.dirname, '..');
/** What takes an install is kept here between runs. */
export const WORKSPACE = join(tmpdir(), 'pawl-bench');
export const MODULES = join(WORKSPACE, 'peers/node_modules');

const PEERS = ['rxjs@7.8.2', 'zod@4.6.7', 'typescript@5.9.3', 'typescript-eslint@8.76.0', 'eslint@10'];
export const NPM_INSTALL = ['npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund'];

export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^(?:GIT_|npm_)/.test(key))),
  PATH: `${join(PROJECT, 'node_modules/.bin')}:${process.env.PATH}`,
  GIT_CONFIG_GLOBAL: devNull,
};

export const OXLINT = ['oxlint', '--type-aware', '-A', 'all', '-D', 'typescript/no-deprecated'];

export function pawl(...args) {
  return [process.execPath, join(PROJECT, 'dist/pawl.cjs'), ...args];
}

export function run(cwd, [program, ...args]) {
  return execFileSync(program, args, { cwd, env: ENV, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' });
}

export function installPeers() {
  const folder = dirname(MODULES);
  if (existsSync(join(MODULES, '.package-lock.json'))) return;
  write(folder, { 'package.json': '{}' });
  run(folder, [...NPM_INSTALL, ...PEERS]);
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

export function newRepository(name) {
  const folder = join(WORKSPACE, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run(folder, ['git', 'init', '-qb', 'main']);
  const settings = { 'user.name': 'bench', 'user.email': 'bench@example.com', 'gc.auto': '0' };
  for (const setting of Object.entries(settings)) run(folder, ['git', 'config', ...setting]);
  return folder;
}

export function commitAll(folder) {
  run(folder, ['git', 'add', '-A']);
  run(folder, ['git', 'commit', '-qnm', 'bench', '--allow-empty']);
}

export function acceptAll(folder, ...args) {
  run(folder, pawl('baseline', '--accept', '--reason', 'bench', ...args));
  commitAll(folder);
}
