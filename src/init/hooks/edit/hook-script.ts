import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PawlError } from '../../../errors.js';
import { HOOK_NAMES, PRE_PUSH } from '../hooks.js';
import { extendScript } from './shell.js';

const SHELL = /^#!.*\b(?:ba|da|z|k)?sh\b.*\n/;
// Husky 5 to 8 and Husky.Net run the script anew from this line, so it stays outside any subshell.
const HEAD = /^(?:#!.*\n)?(?:(?:[ \t]*(?:#.*)?\n)*(?:\.|source) .*husky\.sh.*\n)?/;
// How Pawl 0.1 started itself.
const FIRST_RELEASE =
  /^(?:pawl=\$\(git config pawl\.path \|\| true\)\nif .* else pawl (check --staged.*); fi|pawl (check --staged(?: --config .*)?))$/m;

/** What a new script begins with. Git starts a script with a head as a program; husky 9 gives one without to `sh -e`. */
export type Head = string;
export const PLAIN_HEAD: Head = '#!/bin/sh\n';

/** Latin-1 carries any bytes through unchanged. No POSIX shell can run a script with the CRLF of `core.autocrlf`. */
export function readScript(path: string): string {
  const script = existsSync(path) ? readFileSync(path, 'latin1') : '';
  return script.includes('\0') ? script : script.replace(/^\xef\xbb\xbf/, '').replaceAll('\r\n', '\n');
}

export function isExecutable(path: string): boolean {
  return existsSync(path) && (process.platform === 'win32' || (statSync(path).mode & 0o111) !== 0);
}

/** Makes the hook run `command` last. */
export function appendToHook(path: string, command: string, newHead: Head): void {
  mkdirSync(dirname(path), { recursive: true });
  const stats = lstatSync(path, { throwIfNoEntry: false });
  let script = readScript(path);
  const isShell = newHead === '' || !script.startsWith('#!') || SHELL.test(script);
  const isOff = newHead !== '' && stats !== undefined && !isExecutable(path);
  if (stats && (stats.isSymbolicLink() || !isShell || isOff || script.includes('\0'))) {
    const call = `${newHead === '' ? 'sh -e ' : ''}"$(dirname "$0")/../${moveAside(path)}" "$@"\n`;
    script = isOff ? '' : call;
  }
  const ownHead = HEAD.exec(script)![0];
  const head = ownHead || newHead;
  const body = extendScript(script.slice(ownHead.length), Buffer.from(command).toString('latin1'), {
    stopsOnFailure: newHead === '' || head.includes('husky.sh'),
    sharesInput: basename(path) === PRE_PUSH,
  });
  writeScript(path, head + body, newHead);
}

/** Brings a hook that already runs Pawl up to date. False when it was. */
export function refreshHook(path: string, start: string, newHead: Head): boolean {
  const script = readScript(path).replace(
    FIRST_RELEASE,
    (_, long?: string, short?: string) => `${start} ${long ?? short}`,
  );
  if (script === readFileSync(path, 'latin1') && (newHead === '' || isExecutable(path))) return false;
  writeScript(path, script, newHead);
  return true;
}

/** What a script does besides starting Pawl as its first release did. */
export function withoutFirstRelease(script: string): string {
  return script.replace(FIRST_RELEASE, '');
}

function writeScript(path: string, script: string, newHead: Head): void {
  writeFileSync(path, script, 'latin1');
  if (newHead !== '') chmodSync(path, 0o755);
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
    (entry) => !HOOK_NAMES.includes(entry) && !entry.endsWith('.sample') && !isThere(entry),
  );
  // Windows lets few users make links.
  if (process.platform !== 'win32')
    for (const entry of siblings) symlinkSync(join('..', basename(folder), entry), join(twin, entry));
  renameSync(path, join(twin, name));
  return `${basename(twin)}/${name}`;
}
