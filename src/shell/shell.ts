import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, PawlError } from '../errors.js';
import type { Environment } from '../host.js';
import { avoidingBatchFiles, type DirectCommand } from './batch-files.js';
import { FILES_PLACEHOLDER } from './placeholder.js';

const WINDOWS = process.platform === 'win32';
// cmd.exe takes 8191 characters; other systems take far more than this.
const MAX_ARGUMENTS_LENGTH = WINDOWS ? 6000 : 100_000;
const ARGUMENT_OVERHEAD = 20;
const PLACEHOLDER = new RegExp(`(["']?)${FILES_PLACEHOLDER}\\1`, 'g');

export interface ShellCommand {
  line: string;
  cwd: string;
  env: Environment;
  /** An empty folder, which takes the output. */
  scratch: string;
  /** Stops the command and everything it started. */
  stop: AbortSignal;
}

/** The exit code, or the name of the signal that ended it. */
export type Ending = number | NodeJS.Signals;

/** Output goes to files, not pipes: a build server that outlives the command would hold a pipe open. */
export async function runShell(command: ShellCommand, files: readonly string[] = []): Promise<Ending> {
  const { line, cwd, env, stop } = command;
  stop.throwIfAborted();
  const direct = WINDOWS ? avoidingBatchFiles(line, files, cwd, env) : null;
  const handles = outputOf(command).map((path) => openSync(path, 'w'));
  const stdio = ['ignore' as const, ...handles];
  // Names reach the shell as variables, which it expands without reading them as commands.
  const names = files.map((path) => (/^[-@+]/.test(path) ? `./${path}` : path));
  const child = WINDOWS
    ? startOnWindows(direct ?? line, names, { cwd, env, stdio, windowsHide: true })
    : spawn('/bin/sh', ['-c', line.replace(PLACEHOLDER, '"$$@"'), 'sh', ...names], {
        cwd,
        env,
        stdio,
        detached: true,
      });
  const kill = (): void => killTree(child);
  stop.addEventListener('abort', kill);
  try {
    return await new Promise<Ending>((resolve, reject) => {
      child.on('error', (error) => reject(new PawlError(`could not be started: ${messageOf(error)}`)));
      child.on('exit', (code, signal) => (stop.aborted ? reject(stop.reason) : resolve(code ?? signal!)));
    });
  } finally {
    stop.removeEventListener('abort', kill);
    for (const handle of handles) closeSync(handle);
  }
}

function startOnWindows(
  command: string | DirectCommand,
  names: string[],
  options: SpawnOptions,
): ChildProcess {
  if (typeof command === 'string') {
    const line = command.replace(PLACEHOLDER, names.map((_, index) => `"%PAWL_${index}%"`).join(' '));
    const variables = Object.fromEntries(names.map((name, index) => [`PAWL_${index}`, name]));
    return spawn(line, { ...options, env: { ...options.env, ...variables }, shell: true });
  }
  // No name on Windows holds a quotation mark.
  const rest = command.rest.replace(PLACEHOLDER, () => names.map((name) => `"${name}"`).join(' '));
  return spawn(command.program, [rest], {
    ...options,
    argv0: `"${command.program}"`,
    windowsVerbatimArguments: true,
  });
}

/** The files that hold its standard output and standard error. */
export function outputOf({ scratch }: ShellCommand): string[] {
  return [join(scratch, 'stdout'), join(scratch, 'stderr')];
}

/** Splits a list of files into as many commands as the system needs. */
export function chunked(files: readonly string[]): string[][] {
  const chunks: string[][] = [];
  let room = 0;
  for (const path of files) {
    const length = Buffer.byteLength(path) + ARGUMENT_OVERHEAD;
    if (length > room) {
      chunks.push([]);
      room = MAX_ARGUMENTS_LENGTH;
    }
    chunks.at(-1)!.push(path);
    room -= length;
  }
  return chunks;
}

function killTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (WINDOWS) return void spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  // The group takes orphans along; the walk finds children that started groups of their own.
  for (const target of [-pid, ...descendantsOf(pid)]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
}

function descendantsOf(ancestor: number): number[] {
  const table = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' }).stdout ?? '';
  const rows = table.split('\n').map((row) => row.trim().split(/\s+/).map(Number));
  const family = new Set([ancestor]);
  for (const member of family) for (const [pid, parent] of rows) if (parent === member) family.add(pid!);
  return [...family];
}
