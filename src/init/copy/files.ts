// Small files of the repository, read and written as steps of `init`.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.js';
import { contentOnDisk } from '../../git/content.js';
import type { Step } from '../step.js';

/** The text with its byte order mark, if any. Null when there is no such file. */
export function readText(root: string, path: string): string | null {
  const file = resolve(root, path);
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'utf8') : null;
}

/** The text of a file in any encoding, to look at and not to write back. Empty when there is none. */
export function textOf(root: string, path: string): string {
  const content = contentOnDisk(path, resolve(root, path));
  return content && 'text' in content ? content.text : '';
}

export function writeText(root: string, path: string, text: string, detail?: string): Step {
  const before = readText(root, path);
  if (before === text) return { did: 'kept', path };
  writeAtomically(resolve(root, path), text);
  return { did: before === null ? 'wrote' : 'updated', path, ...(detail && { detail }) };
}

export function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** Adds those of the lines that the file lacks. */
export function addLines(root: string, path: string, lines: readonly string[], detail?: string): Step[] {
  const text = readText(root, path) ?? '';
  const absent = lines.filter((line) => !text.split(/\r?\n/).includes(line));
  if (absent.length === 0) return [];
  const end = lineEndOf(text);
  return [writeText(root, path, text.replace(/(?<=[^\n])$/, end) + absent.join(end) + end, detail)];
}
