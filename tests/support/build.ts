import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function build({ provide }) {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  const runFolder = mkdtempSync(join(tmpdir(), 'pawl-run-'));
  provide('runFolder', runFolder);
  return () => rmSync(runFolder, { recursive: true, force: true });
}
