import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { THREAD } from './in-process.ts';

// For the CommonJS packages in the bundle.
const REQUIRE = `const require = process.getBuiltinModule('module').createRequire(import.meta.url);`;

export default function build({ provide }) {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  buildSync({
    entryPoints: ['tests/support/command-thread.ts'],
    outdir: THREAD,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['typescript'],
    banner: { js: REQUIRE },
    logLevel: 'warning',
  });
  const runFolder = mkdtempSync(join(tmpdir(), 'pawl-run-'));
  provide('runFolder', runFolder);
  return () => rmSync(runFolder, { recursive: true, force: true });
}
