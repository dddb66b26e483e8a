import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldersAbove } from '../files/folders.js';
import { textAt } from '../logs/formats/json.js';
import type { ShellCommand } from '../shell/shell.js';
import { loneCommand } from '../shell/words.js';

/** The package whose version decides what a program says, where it has another name. */
const PACKAGES = new Map([
  ['tsc', 'typescript'],
  ['vue-tsc', 'typescript'],
  ['tsgo', '@typescript/native-preview'],
  ['biome', '@biomejs/biome'],
]);
// Each answers `--version` at once, and does nothing else.
const ANSWERS_AT_ONCE = /^(?:gcc|g\+\+|cc|clang|clang\+\+|javac|cargo|shellcheck|cppcheck|ruff) /;
const PATIENCE_MS = 10_000;

/** The version of the one program that a command starts, such as "TypeScript 5.9.3". `cwd` is from the root. */
export async function versionOf(
  command: ShellCommand,
  root: string,
  cwd: string,
): Promise<string | undefined> {
  const program = loneCommand(command.line)?.program;
  if (program === undefined) return undefined;
  const name = PACKAGES.get(program) ?? program;
  const version = ANSWERS_AT_ONCE.test(command.line)
    ? await askedOf(program, command)
    : foldersAbove(`${cwd}/`)
        .map((folder) => installedAt(join(root, folder, 'node_modules', name)))
        .find(Boolean);
  return version && `${name === 'typescript' ? 'TypeScript' : name} ${version}`;
}

function installedAt(folder: string): string | undefined {
  try {
    const manifest: unknown = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return textAt(manifest, 'version');
  } catch {
    return undefined;
  }
}

function askedOf(program: string, { cwd, env }: ShellCommand): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(
      program,
      ['--version'],
      { cwd, env, timeout: PATIENCE_MS, windowsHide: true },
      (_error, stdout) => resolve(/\d+(?:\.\d+)+/.exec(stdout)?.[0]),
    );
  });
}
