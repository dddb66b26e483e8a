import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';

/** Writes the declarations that the library's entry point reaches, and no others. */
export function writeDeclarations(destination) {
  const all = mkdtempSync(join(tmpdir(), 'pawl-types-'));
  try {
    const emit = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', all];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...emit], { stdio: 'inherit' });
    const reached = new Set(['index.d.ts']);
    for (const name of reached) {
      cpSync(join(all, name), join(destination, name));
      for (const [, specifier] of readFileSync(join(all, name), 'utf8').matchAll(/["'](\.[^"']*)\.js["']/g)) {
        reached.add(posix.join(posix.dirname(name), `${specifier}.d.ts`));
      }
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}
