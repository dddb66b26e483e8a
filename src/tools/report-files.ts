import { resolve } from 'node:path';
import { PawlError } from '../errors.js';
import { plural } from '../text/words.js';
import { stampOf } from '../files/stamps.js';
import { readLog, type Log } from '../logs/read-log.js';
import type { Tool } from './schema.js';

export interface Report {
  /** As the policy's glob finds it. */
  path: string;
  location: string;
  /** Differs once the file has been written again. */
  stamp: string;
}

/** The files that each expected part matches: every glob, and every alternative in braces, is a part. */
export async function findReports(root: string, { report = [] }: Tool): Promise<Map<string, Report[]>> {
  const parts = new Map<string, Report[]>();
  for (const part of [report].flat().flatMap(alternatives)) {
    const literal = describe(root, part.replaceAll('\\', '/'));
    parts.set(
      part,
      literal.length > 0 ? literal : (await expand(root, part)).flatMap((path) => describe(root, path)),
    );
  }
  return parts;
}

/** All the reports, once none is missing. `absent` completes "its report X …". */
export function requireAll(parts: ReadonlyMap<string, Report[]>, tool: Tool, absent: string): Report[] {
  const missing = [...parts].filter(([, found]) => found.length === 0).map(([part]) => part);
  if (missing.length > 0) throw new PawlError(`gave no result: its report ${missing.join(', ')} ${absent}`);
  const reports = [...new Map([...parts.values()].flat().map((found) => [found.location, found])).values()];
  if (reports.length < (tool.parts ?? 0)) {
    throw new PawlError(
      `has ${plural(reports.length, 'report')} of the ${tool.parts} that "parts" asks for: ${reports.map(({ path }) => path).join(', ')}.`,
    );
  }
  return reports;
}

export function readReport({ path, location }: Report, { format }: Tool): Log {
  const log = readLog([location], format);
  // A compiler's log may be empty. An empty document is a job that died.
  if (/\.(?:sarif|json|xml)$/i.test(path) && log.formats.length === 0)
    log.fault ??= log.signs.blank ? 'it is empty' : 'it holds no result that Pawl can read';
  return log;
}

function alternatives(glob: string): string[] {
  const braces = /\{([^{}]*,[^{}]*)\}/.exec(glob);
  if (!braces) return [glob];
  const [before, after] = [glob.slice(0, braces.index), glob.slice(braces.index + braces[0].length)];
  return braces[1]!.split(',').flatMap((choice) => alternatives(before + choice + after));
}

async function expand(root: string, pattern: string): Promise<string[]> {
  if (!/[*?[]/.test(pattern)) return [];
  const { glob } = await import('tinyglobby');
  const ignore = ['.git/**', ...(pattern.includes('node_modules') ? [] : ['**/node_modules/**'])];
  return (await glob(pattern, { cwd: root, dot: true, expandDirectories: false, ignore })).sort();
}

function describe(root: string, path: string): Report[] {
  const location = resolve(root, path);
  const stamp = stampOf(location);
  return stamp === null ? [] : [{ path, location, stamp: `${location} ${stamp}` }];
}
