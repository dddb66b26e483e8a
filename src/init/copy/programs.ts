import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Environment } from '../../host.js';
import { toolEnvironment } from '../../shell/environment.js';

export interface Outcome {
  ok: boolean;
  stdout: string;
  /** Its last words, for a note. */
  complaint: string;
}

/** Runs one of the project's programs, such as its package manager, in a folder of the repository. */
export function runProgram(
  root: string,
  folder: string,
  words: readonly string[],
  env: Environment,
): Outcome {
  const options = {
    cwd: join(root, folder),
    env: toolEnvironment(env, root, folder),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  } as const;
  const [program, ...args] = words as [string, ...string[]];
  // On Windows most of these are .cmd files, which only a shell starts.
  const { status, stdout, stderr, error } =
    process.platform === 'win32'
      ? spawnSync([program, ...args.map((word) => `"${word}"`)].join(' '), { ...options, shell: true })
      : spawnSync(program, args, options);
  if (error) return { ok: false, stdout: '', complaint: `${program} could not be started` };
  const lines = `${stdout}\n${stderr}`.split('\n').filter((line) => line.trim() !== '');
  const errors = lines.filter((line) => /err/i.test(line));
  const telling = errors.length > 0 ? errors.slice(0, 2) : lines.slice(-2);
  return { ok: status === 0, stdout, complaint: telling.map((line) => line.trim()).join(' ') };
}
