import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../copy/programs.js';
import type { Clone } from './manager.js';

/** Runs a hook manager that is on PATH or is one of the project's packages. */
export function runInstaller({ root, env }: Clone, folder: string, words: readonly string[]): boolean {
  if (runProgram(root, folder, words, env).ok) return true;
  return (
    existsSync(join(root, folder, '.pnp.cjs')) && runProgram(root, folder, ['yarn', 'run', ...words], env).ok
  );
}
