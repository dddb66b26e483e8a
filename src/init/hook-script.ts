import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import { PawlError } from '../errors.js';

const SHELL = /^#!.*\b(?:ba|da|z|k)?sh\b.*\n/;
const RUNS_PAWL = /^[^#\n]*\bpawl\S* check\b.*--staged/m;
const STOP_ON_FAILURE = '[ $? -eq 0 ] || exit 1';

/** Husky runs its scripts through `sh -e`; git runs a plain hook as a program. */
export type Runner = 'husky' | 'git';

export function runsPawl(path: string): boolean {
  return existsSync(path) && RUNS_PAWL.test(readFileSync(path, 'latin1'));
}

/** Makes the hook run `command` last. What it did before still runs first, and can still refuse the commit. */
export function appendToHook(path: string, command: string, runner: Runner): void {
  mkdirSync(dirname(path), { recursive: true });
  const stats = lstatSync(path, { throwIfNoEntry: false });
  // Latin-1 carries any bytes through unchanged.
  const script = stats && existsSync(path) ? readFileSync(path, 'latin1') : '';
  const addition = Buffer.from(command).toString('latin1');
  const isShell = runner === 'husky' || !script.startsWith('#!') || SHELL.test(script);
  const isOff =
    runner === 'git' && stats !== undefined && process.platform !== 'win32' && (stats.mode & 0o111) === 0;

  let text: string;
  if (stats && (stats.isSymbolicLink() || !isShell || isOff || script.includes('\0'))) {
    const aside = `${path}.before-pawl`;
    if (existsSync(aside))
      throw new PawlError(`${aside}: is in the way. Add this to ${path} yourself:\n${command}`);
    renameSync(path, aside);
    const call = `${runner === 'husky' ? 'sh -e ' : ''}"$(dirname "$0")/${basename(aside)}" "$@" || exit $?\n`;
    text = `#!/bin/sh\n${isOff ? '' : call}${addition}\n`;
  } else {
    text = extend(script, addition, runner);
  }
  writeFileSync(path, text, 'latin1');
  if (runner === 'git') chmodSync(path, 0o755);
}

function extend(script: string, command: string, runner: Runner): string {
  const shebang = /^#!.*\r?\n/.exec(script)?.[0] ?? '';
  const head = shebang || (runner === 'git' ? '#!/bin/sh\n' : '');
  const body = script.slice(shebang.length).replace(/(?<=[^\n])$/, '\n');
  if (!/^\s*[^#\s]/m.test(body)) return `${head}${body}${command}\n`;
  // In a subshell, an `exit 0` or `exec` ends the earlier part alone and cannot skip Pawl.
  if (/^[^#\n]*\b(?:exit|exec)\b/m.test(body)) return `${head}(\n${body})\n${STOP_ON_FAILURE}\n${command}\n`;
  return `${head}${body}${runner === 'git' ? `${STOP_ON_FAILURE}\n` : ''}${command}\n`;
}
