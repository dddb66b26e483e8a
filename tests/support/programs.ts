import { spawnSync } from 'node:child_process';

/** For `test.skipIf`. Under CI nothing counts as missing, so the test runs and fails. */
export function missing(program) {
  if (process.env.CI || !spawnSync(program, ['--version']).error) return false;
  console.warn(`Skipping the tests that need ${program}: it is not on PATH.`);
  return true;
}
