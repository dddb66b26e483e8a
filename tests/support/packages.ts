// Fixtures that cost an install, made once and shared by all test files.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { ENV, PROJECT } from './repo.ts';

/** Keeps package managers from asking a registry for what they have, or for news. */
export const THRIFTY = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  YARN_ENABLE_TELEMETRY: '0',
};

/** Fills `folder` unless it is there. Of two workers that race, the first to finish wins. */
export function madeOnce(folder, make) {
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    make(draft);
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

function npm(cwd, ...args) {
  return execFileSync('npm', args, { cwd, env: { ...ENV, ...THRIFTY }, encoding: 'utf8', stdio: 'pipe' });
}

/** A node_modules folder with these packages, kept between runs. Give exact versions, and do not write to it. */
export function installed(dependencies) {
  const manifest = JSON.stringify({ private: true, dependencies });
  const key = createHash('sha256').update(manifest).digest('hex').slice(0, 16);
  const folder = madeOnce(join(tmpdir(), 'pawl-test-packages', key), (draft) => {
    writeFileSync(join(draft, 'package.json'), manifest);
    npm(draft, 'install');
  });
  return join(folder, 'node_modules');
}

/** This build as `npm pack` gives it: the tarball, and the paths it holds. */
export function packed() {
  const folder = madeOnce(join(inject('runFolder'), 'packed'), (draft) => {
    // From a copy with no scripts, since `prepare` would rebuild dist/ under the other tests' feet.
    cpSync(PROJECT, draft, { recursive: true, filter: (path) => !/[\\/](?:node_modules|\.git)$/.test(path) });
    npm(draft, 'pkg', 'delete', 'scripts');
    writeFileSync(join(draft, 'packed.json'), npm(draft, 'pack', '--json'));
  });
  const [{ filename, files }] = JSON.parse(readFileSync(join(folder, 'packed.json'), 'utf8'));
  return { folder, tarball: join(folder, filename), paths: files.map(({ path }) => path) };
}

/** The prefix in which npm installed a tarball globally. Equal bytes are installed once in a run. */
export function installedGlobally(tarball) {
  const key = createHash('sha256').update(readFileSync(tarball)).digest('hex').slice(0, 16);
  return madeOnce(join(inject('runFolder'), `global-${key}`), (prefix) =>
    npm(prefix, 'install', '--global', '--ignore-scripts', '--prefix', prefix, tarball),
  );
}
