import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { ENV } from './workspace.js';

const SAMPLE_MS = 10;

/** One whole command. `watch` is given its process id again and again while it runs. */
async function seconds({ argv, cwd, status = 0, before }, watch) {
  before?.();
  const start = performance.now();
  const child = spawn(argv[0], argv.slice(1), { cwd, env: ENV, stdio: ['ignore', 'pipe', 'pipe'] });
  let last = Buffer.alloc(0);
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (last = chunk));
  const timer = watch && setInterval(() => watch(child.pid), SAMPLE_MS);
  const [code] = await once(child, 'close');
  clearInterval(timer);
  // A run that ends some other way did not do the work.
  if (code !== status) throw new Error(`${argv.join(' ')} exited ${code}: ${last.toString()}`);
  return (performance.now() - start) / 1000;
}

/** The most memory that the command and all its descendants hold at one time. Zero without Linux's /proc. */
async function megabytes(command) {
  let peak = 0;
  await seconds(command, (pid) => (peak = Math.max(peak, residentKilobytes(pid))));
  return peak / 1024;
}

function residentKilobytes(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [])
      .reduce((sum, child) => sum + residentKilobytes(child), own);
  } catch {
    // It has just ended.
    return 0;
  }
}

/** Runs the two in turns, swapping who goes first. Sampling slows a run, so an untimed one of each gives the memory. */
export async function timePairs(commands, pairs) {
  const memory = [await megabytes(commands[0]), await megabytes(commands[1])];
  const times = [[], []];
  for (let pair = 0; pair < pairs; pair++)
    for (const side of pair % 2 === 0 ? [0, 1] : [1, 0]) times[side].push(await seconds(commands[side]));
  const [first, second] = times.map((all, side) => ({ seconds: median(all), megabytes: memory[side] }));
  return { first, second, ratio: median(times[0].map((time, pair) => time / times[1][pair])) };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
