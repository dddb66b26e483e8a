// Runs the command's `main` on a thread of this process. Starting Node anew would be most of a test's time.
import { join, resolve } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

export const THREAD = resolve(import.meta.dirname, '../../dist/.cache/in-process');
const PATIENCE_MS = 290_000;

let thread;

function start() {
  const { port1: port, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, done }, transferList: [port2], execArgv: [] };
  new Worker(join(THREAD, 'command-thread.js'), options).unref();
  return { port, done };
}

export function runInProcess(args, cwd, env) {
  const { port, done } = (thread ??= start());
  Atomics.store(done, 0, 0);
  port.postMessage({ args, cwd, env });
  if (Atomics.wait(done, 0, 0, PATIENCE_MS) === 'timed-out')
    throw new Error(`pawl ${args.join(' ')} did not end`);
  const { status, stdout, stderr, crash } = receiveMessageOnPort(port).message;
  if (crash) throw new Error(`pawl ${args.join(' ')} crashed: ${crash}`);
  return { status, stdout, stderr, output: stdout + stderr };
}
