import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const PROJECT = resolve(import.meta.dirname, '..');
/** Peers and corpora are installed here once; the repositories are made afresh. */
export const WORKSPACE = join(tmpdir(), 'pawl-bench');
export const MODULES = join(WORKSPACE, 'peers/node_modules');

const PEERS = ['rxjs@7.8.2', 'effect@3', 'tslib', 'typescript@5.9', 'typescript-eslint@8', 'eslint@10'];

export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^(?:GIT_|npm_)/.test(key))),
  PATH: `${join(PROJECT, 'node_modules/.bin')}:${process.env.PATH}`,
  GIT_CONFIG_GLOBAL: devNull,
};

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
  run(folder, ['npm', 'install', '--ignore-scripts', ...PEERS]);
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** An empty repository beside the peers, so that imports of them resolve. */
export function newRepository(name) {
  const folder = join(dirname(MODULES), name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run(folder, ['git', 'init', '-qb', 'main']);
  const settings = { 'user.name': 'bench', 'user.email': 'bench@example.com', 'gc.auto': '0' };
  for (const setting of Object.entries(settings)) run(folder, ['git', 'config', ...setting]);
  return folder;
}

export function commitAll(folder) {
  run(folder, ['git', 'add', '-A']);
  run(folder, ['git', 'commit', '-qnm', 'bench']);
}

export function acceptAll(folder, ...args) {
  run(folder, pawl('baseline', '--accept', '--reason', 'bench', ...args));
  commitAll(folder);
}
