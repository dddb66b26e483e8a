import { runCheck, type Check } from '../check/check.js';
import type { CheckOptions } from '../check/options.js';
import { findPushed } from '../git/pushed.js';
import { openRepository } from '../git/repository.js';
import type { Host } from '../host.js';
import type { Terminal } from './terminal.js';

// Git writes its lines at once. A hook manager may leave the pipe open and write none.
const INPUT_PATIENCE_MS = 1000;

/** Judges each pushed ref, up to the first that does not pass. Null when the push brings no commit. */
export async function checkPush(
  { files: [remote] = [], ...options }: CheckOptions,
  terminal: Terminal,
  host: Host,
): Promise<Check | null> {
  const [git, lines] = await Promise.all([openRepository(host), readInput()]);
  const all = await findPushed(git, lines, remote, host.env);
  let check: Check | null = null;
  for (const pushed of all) {
    // The lines that findings name may not be those on disk.
    if (all.length > 1 || pushed.to !== (await git.commitId('HEAD')))
      terminal.warn(`judging ${pushed.to.slice(0, 12)}, pushed as ${pushed.ref}.`);
    check = await runCheck({ ...options, pushed }, host);
    if (!check.result.ok) break;
  }
  return check;
}

async function readInput(): Promise<string> {
  const { stdin } = process;
  if (stdin.isTTY) return '';
  return new Promise((resolve) => {
    let text = '';
    const stop = (): void => {
      clearTimeout(timer);
      stdin.destroy();
      resolve(text);
    };
    // After one more turn, so that a process that was kept waiting still sees what has come.
    const timer = setTimeout(() => setImmediate(() => text === '' && stop()), INPUT_PATIENCE_MS);
    stdin.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
    stdin.on('end', stop).on('error', stop);
  });
}
