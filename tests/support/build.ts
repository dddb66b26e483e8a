import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { THREAD } from './in-process.ts';

// For the CommonJS packages in the bundle.
const REQUIRE = `const require = process.getBuiltinModule('module').createRequire(import.meta.url);`;

const MEMORY = '/dev/shm';

/** A container's is small, and lets no hook run. */
function hasRoomInMemory() {
  if (!existsSync('/proc/mounts')) return false;
  const mounts = readFileSync('/proc/mounts', 'utf8').split('\n');
  const mount = mounts.findLast((line) => line.includes(` ${MEMORY} tmpfs rw`));
  if (!mount || mount.includes('noexec')) return false;
  const { bavail, bsize } = statfsSync(MEMORY);
  return bavail * bsize > 2 ** 31;
}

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
  const runFolder = mkdtempSync(join(hasRoomInMemory() ? MEMORY : tmpdir(), 'pawl-run-'));
  provide('runFolder', runFolder);
  return () => rmSync(runFolder, { recursive: true, force: true });
}
