import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, PawlError } from '../errors.js';

/** A reader, or a crash, sees the old content or the new, never a part. */
export function writeAtomically(path: string, text: string | Uint8Array): void {
  // A link stays a link, and the file keeps its permissions.
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, text, { flush: true });
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw new PawlError(`${path}: cannot be written: ${messageOf(error)}`);
  }
}
