import { PawlError } from '../errors.js';
import type { Git } from './git.js';

export interface ChangedFile {
  path: string;
  /** Blob ids; null on a side where the path is not a regular file. */
  before: string | null;
  after: string | null;
}

/** Names and ids alone, which no diff setting alters. Pawl compares the contents itself. */
export const RAW_DIFF = ['--raw', '-z', '--no-renames', '--no-abbrev', '--no-relative', '--no-color'];

export async function changedFiles(git: Git, sides: readonly string[]): Promise<ChangedFile[]> {
  const records = await git.records(['diff', ...RAW_DIFF, '--ignore-submodules=dirty', ...sides, '--']);
  const files: ChangedFile[] = [];
  for (let at = 0; at < records.length; at += 2) {
    const path = records[at + 1]!;
    if (records[at]!.endsWith('U') && sides.includes('--cached')) {
      throw new PawlError(`${path}: has an unresolved merge conflict. Resolve and stage it first.`);
    }
    const file = parseChangedFile(records[at]!, path);
    if (file) files.push(file);
  }
  return files;
}

/** Null for a symbolic link or a submodule: neither has text of its own to judge. */
export function parseChangedFile(header: string, path: string): ChangedFile | null {
  const [beforeMode, afterMode, beforeId, afterId] = header.slice(1).split(' ');
  const before = isRegularFile(beforeMode!) ? beforeId! : null;
  const after = isRegularFile(afterMode!) ? afterId! : null;
  return before === null && after === null ? null : { path, before, after };
}

export function isRegularFile(mode: string): boolean {
  return mode.startsWith('100');
}
