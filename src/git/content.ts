import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { errorCode, messageOf, PawlError } from '../errors.js';
import { decodeText, isBinary, SNIFF_BYTES } from '../text/decode.js';
import { SourceFile } from '../text/source-file.js';

export const MAX_FILE_BYTES = 64 * 2 ** 20;

/** A file that is there but gives no text. */
export interface Unread {
  path: string;
  size: number;
  /** `filtered`: only what a clean filter made of it is here, such as a pointer or cipher text. */
  why: 'binary' | 'too-large' | 'filtered';
}

export type Content = SourceFile | Unread;

export function contentOf(path: string, bytes: Buffer): Content {
  if (lfsObjectOf(bytes) !== undefined || isEncrypted(bytes))
    return { path, size: bytes.length, why: 'filtered' };
  const text = decodeText(bytes);
  return text === null ? { path, size: bytes.length, why: 'binary' } : new SourceFile(path, text);
}

const LFS_POINTER =
  /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(?:ext-\S+ \S+\r?\n)*oid sha256:([0-9a-f]{64})\r?\nsize \d+\s*$/;

/** The object that a Git LFS pointer names. */
export function lfsObjectOf(bytes: Buffer): string | undefined {
  return bytes[0] === 0x76 && bytes.length < 1024 ? LFS_POINTER.exec(bytes.toString())?.[1] : undefined;
}

function isEncrypted(bytes: Buffer): boolean {
  return bytes[0] === 0 && bytes.toString('latin1', 0, 10) === '\0GITCRYPT\0';
}

// Most files fit, and reusing one buffer keeps a scan of the whole tree from churning memory.
const shared = Buffer.allocUnsafeSlow(2 ** 20);
const NOT_A_FILE = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'EMLINK']);

/** Reads `location` under the name `path`. Null when there is no regular file; links are not followed. */
export function contentOnDisk(path: string, location: string, limit = MAX_FILE_BYTES): Content | null {
  let handle: number | undefined;
  try {
    handle = openSync(location, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const length = readSync(handle, shared, 0, shared.length, 0);
    if (length < shared.length) return contentOf(path, shared.subarray(0, length));
    const { size } = fstatSync(handle);
    if (isBinary(shared.subarray(0, SNIFF_BYTES))) return { path, size, why: 'binary' };
    return size > limit ? { path, size, why: 'too-large' } : contentOf(path, readFileSync(handle));
  } catch (error) {
    if (NOT_A_FILE.has(errorCode(error) ?? '')) return null;
    throw new PawlError(`${path}: cannot be read: ${messageOf(error)}`);
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
