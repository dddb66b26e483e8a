import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PawlError } from '../../errors.js';

// A merge without conflicts runs the second and not the first.
export const HOOKS = ['pre-commit', 'pre-merge-commit'];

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
    const call = `${runner === 'husky' ? 'sh -e ' : ''}"$(dirname "$0")/../${moveAside(path)}" "$@" || exit $?\n`;
    text = `#!/bin/sh\n${isOff ? '' : call}${addition}\n`;
  } else {
    text = extend(script, addition, runner);
  }
  writeFileSync(path, text, 'latin1');
  if (runner === 'git') chmodSync(path, 0o755);
}

/**
 * Moves a hook to a twin of its folder, and returns its path from their parent. Hooks go by their own name and
 * look for files beside and above them, all of which stays as it was.
 */
function moveAside(path: string): string {
  const [folder, name] = [dirname(path), basename(path)];
  const twin = `${folder}.before-pawl`;
  const isThere = (entry: string): boolean =>
    lstatSync(join(twin, entry), { throwIfNoEntry: false }) !== undefined;
  if (isThere(name)) throw new PawlError(`${join(twin, name)}: is in the way. Remove it and run this again.`);
  mkdirSync(twin, { recursive: true });
  const siblings = readdirSync(folder).filter(
    (entry) => !HOOKS.includes(entry) && !entry.endsWith('.sample') && !isThere(entry),
  );
  // Windows lets few users make links.
  if (process.platform !== 'win32')
    for (const entry of siblings) symlinkSync(join('..', basename(folder), entry), join(twin, entry));
  renameSync(path, join(twin, name));
  return `${basename(twin)}/${name}`;
}

function extend(script: string, command: string, runner: Runner): string {
  const shebang = /^#!.*\r?\n/.exec(script)?.[0] ?? '';
  const head = shebang || (runner === 'git' ? '#!/bin/sh\n' : '');
  const body = script.slice(shebang.length).replace(/(?<=[^\n])$/, '\n');
  if (!/^\s*[^#\s]/m.test(body)) return `${head}${body}${command}\n`;
  // In a subshell, an `exit 0`, `exec` or `cd` touches the earlier part alone and cannot skip or misplace Pawl.
  if (/^[^#\n]*\b(?:exit|exec|cd|pushd)\b/m.test(body))
    return `${head}(\n${body})\n${STOP_ON_FAILURE}\n${command}\n`;
  return `${head}${body}${runner === 'git' ? `${STOP_ON_FAILURE}\n` : ''}${command}\n`;
}
