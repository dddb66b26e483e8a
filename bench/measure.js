import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENV, WORKSPACE } from './workspace.js';

const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time');

/** One whole process: wall seconds, and the peak resident MB of its largest process where GNU time can tell. */
function timeOnce({ argv, cwd, status = 0, before }) {
  before?.();
  const report = join(WORKSPACE, 'peak');
  const [program, ...args] = GNU_TIME ? ['/usr/bin/time', '-qf', '%M', '-o', report, ...argv] : argv;
  const start = performance.now();
  const done = spawnSync(program, args, { cwd, env: ENV, maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  // A run that ends some other way did not do the work.
  if (done.status !== status) {
    throw new Error(
      `${argv.join(' ')} exited ${done.status}: ${done.stdout.subarray(-2000).toString()}${done.stderr.toString()}`,
    );
  }
  return { seconds, megabytes: GNU_TIME ? Number(readFileSync(report, 'utf8')) / 1024 : NaN };
}

/** Runs the two in turns, swapping who goes first, after one unmeasured run of each. */
export function timePairs(first, second, pairs) {
  timeOnce(first);
  timeOnce(second);
  const runs = Array.from({ length: pairs }, (_, index) =>
    index % 2 === 0 ? [timeOnce(first), timeOnce(second)] : [timeOnce(second), timeOnce(first)].reverse(),
  );
  const side = (index) => ({
    seconds: median(runs.map((pair) => pair[index].seconds)),
    megabytes: Math.max(...runs.map((pair) => pair[index].megabytes)),
  });
  return { first: side(0), second: side(1), ratio: median(runs.map(([a, b]) => a.seconds / b.seconds)) };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
