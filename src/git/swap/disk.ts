import { createHash } from 'node:crypto';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersAbove } from '../../files/folders.js';

/** A file exactly as the disk has it, with no filter applied. */
export interface Version {
  bytes: Buffer;
  mode: number;
}

/** A path whose own content gives way for a while. */
export interface HiddenFile {
  path: string;
  /** Null where the user had deleted it. */
  yours: Version | null;
  /** The digest of what stands in for it. Null where nothing does. */
  standIn: string | null;
  /** The nearest folder above it that the user had. */
  folder: string;
}

/** What is found in a file's place. `obstructed`: the path, or a folder above it, is of another kind. */
export type Other = Version | 'obstructed';

// One name for all, so that the next run knows what a killed one left.
const TEMPORARY = '.pawl-swap.tmp';

export function digestOf(version: Version | null): string | null {
  return version && createHash('sha256').update(version.bytes).digest('hex');
}

export function isSame(a: Version | null, b: Version | null): boolean {
  return a && b ? a.mode === b.mode && a.bytes.equals(b.bytes) : a === b;
}

/** Follows no link, since writing through one would harm something else. */
export function readVersion(root: string, path: string): Other | null {
  for (const folder of foldersAbove(path).reverse().slice(1)) {
    if (lstatSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory() === false)
      return 'obstructed';
  }
  const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
  if (!stats) return null;
  return stats.isFile() ? { bytes: readFileSync(join(root, path)), mode: stats.mode & 0o7777 } : 'obstructed';
}

export function nearestFolder(root: string, path: string): string {
  return foldersAbove(path).find((folder) => lstatSync(join(root, folder), { throwIfNoEntry: false })) ?? '';
}

/**
 * Whenever the process dies, the file is whole, old or new. It gets the present time: with its old one, a build
 * would take what it made from the other version for up to date.
 */
export function writeVersion(location: string, version: Version | null, flush = true): void {
  if (!version) return rmSync(location, { force: true });
  const temporary = join(dirname(location), TEMPORARY);
  mkdirSync(dirname(location), { recursive: true });
  try {
    writeFileSync(temporary, version.bytes, { flush, mode: 0o600 });
    chmodSync(temporary, version.mode);
    // Windows deletes a read-only file, but does not rename over one.
    if (process.platform === 'win32') rmSync(location, { force: true });
    renameSync(temporary, location);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/**
 * Puts the user's version back. Where the disk holds something that is neither that nor the stand-in,
 * `mayReplace` decides. False when the file was left as it is.
 */
export function putBack(root: string, file: HiddenFile, mayReplace: (other: Other) => boolean): boolean {
  const { path, yours, standIn, folder } = file;
  const location = join(root, path);
  const now = readVersion(root, path);
  if (now === 'obstructed') return mayReplace(now);
  rmSync(join(dirname(location), TEMPORARY), { force: true });
  if (now && ![standIn, digestOf(yours)].includes(digestOf(now)) && !mayReplace(now)) return false;
  if (!isSame(now, yours)) writeVersion(location, yours);
  if (!yours) for (const made of foldersAbove(path, folder).slice(0, -1)) removeIfEmpty(join(root, made));
  return true;
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something else, or is gone.
  }
}
