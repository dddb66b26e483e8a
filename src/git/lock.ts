import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, messageOf, PawlError } from '../errors.js';
import type { Git } from './git.js';

const POLL_MS = 40;

/** Runs `work` while no other Pawl in this work tree holds the lock `name`. */
export async function withLock<T>(
  git: Git,
  name: string,
  patienceMs: number,
  work: () => Promise<T>,
): Promise<T> {
  const path = join(git.gitFolder, `pawl-${name}.lock`);
  for (let waited = 0; !acquire(path); waited += POLL_MS) {
    if (waited > patienceMs)
      throw new PawlError(`${path}: held by another run of Pawl. If none is running, delete it.`);
    if (isAbandoned(path)) rmSync(path, { force: true });
    else await sleep(POLL_MS);
  }
  try {
    return await work();
  } finally {
    rmSync(path, { force: true });
  }
}

function acquire(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw new PawlError(`${path}: cannot be created: ${messageOf(error)}`);
  }
}

function isAbandoned(path: string): boolean {
  try {
    const holder = Number(readFileSync(path, 'utf8'));
    // Empty for the instant between its creation and the write.
    if (!(holder > 0)) return Date.now() - statSync(path).mtimeMs > 5000;
    process.kill(holder, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}
