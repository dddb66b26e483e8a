import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, messageOf, PawlError } from '../errors.js';
import type { Git } from './git.js';
import { removeDeadPulse, startPulse, watchPulse } from './pulse.js';

const POLL_MS = 100;
const WATCH_MS = 60_000;
// A holder whose pulse is out of reach is believed while it keeps touching the file.
const TOUCH_MS = 1000;
const STALE_MS = 10_000;

/** Each run has a `Git` of its own. */
const heldBy = new WeakMap<Git, Set<string>>();

/** Runs `work` while no other Pawl holds the lock `name` in that git folder. `work` may ask for it again. */
export async function withLock<T>(
  git: Git,
  name: string,
  patienceMs: number,
  work: () => Promise<T>,
  folder = git.gitFolder,
): Promise<T> {
  const path = lockPath(folder, name);
  const held = heldBy.get(git) ?? new Set();
  if (held.has(path)) return work();
  const token = Math.random().toString(36).slice(2);
  const mine = `${process.pid} ${token}`;
  const stopPulse = startPulse(token);
  let touching: NodeJS.Timeout | undefined;
  try {
    await acquire(git, path, mine, performance.now() + patienceMs);
    heldBy.set(git, held.add(path));
    touching = setInterval(() => touch(path), TOUCH_MS).unref();
    const result = await work();
    if (holderOf(path) !== mine)
      throw new PawlError(`${path}: was taken from this run, so files may have changed under it. Run again.`);
    return result;
  } finally {
    held.delete(path);
    clearInterval(touching);
    release(path, mine);
    stopPulse();
  }
}

/** Whether a living run holds the lock. */
export async function isLocked(folder: string, name: string): Promise<boolean> {
  const path = lockPath(folder, name);
  const holder = holderOf(path);
  return holder !== null && isAlive(path, holder, 0);
}

function lockPath(folder: string, name: string): string {
  return join(folder, `pawl-${name}.lock`);
}

async function acquire(git: Git, path: string, mine: string, deadline: number): Promise<void> {
  if (create(path, mine)) return;
  const done = git.progress(`Waiting for another run of Pawl, which holds the lock ${path}`);
  try {
    do {
      const leftMs = deadline - performance.now();
      if (leftMs < 0)
        throw new PawlError(`${path}: is still held by another run of Pawl. End that run first.`);
      const holder = holderOf(path);
      if (holder === null || (await isAlive(path, holder, Math.min(leftMs, WATCH_MS)))) await sleep(POLL_MS);
      else release(path, holder);
    } while (!create(path, mine));
  } finally {
    done();
  }
}

async function isAlive(path: string, holder: string, waitMs: number): Promise<boolean> {
  const token = /^\d+ (\w+)$/.exec(holder)?.[1];
  const pulse = token === undefined ? 'unknown' : await watchPulse(token, waitMs);
  if (pulse === 'dead') removeDeadPulse(token!);
  if (pulse !== 'unknown') return pulse === 'alive';
  return Math.abs(Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)) < STALE_MS;
}

function create(path: string, holder: string): boolean {
  try {
    writeFileSync(path, holder, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw new PawlError(`${path}: cannot be created: ${messageOf(error)}`);
  }
}

function holderOf(path: string): string | null {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return null;
  }
}

function release(path: string, holder: string): void {
  if (holderOf(path) === holder) rmSync(path, { force: true });
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // A lock that was lost is noticed when the work ends.
  }
}
