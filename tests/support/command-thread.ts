// The other end of in-process.ts.
import './git-through-starter.ts';
import { workerData } from 'node:worker_threads';
import { main } from '../../src/cli/main.ts';
import { painter } from '../../src/report/paint.ts';
import { printable } from '../../src/text/printable.ts';

const { port, done } = workerData;

function reply(message) {
  port.postMessage(message);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

process.on('uncaughtException', (error) => reply({ crash: error.stack }));

port.on('message', ({ args, cwd, env }) => {
  const written = { stdout: '', stderr: '' };
  const terminal = {
    cwd,
    env,
    paint: painter(false),
    print: (text) => void (written.stdout += text),
    warn: (message) => void (written.stderr += `pawl: ${message.split('\n').map(printable).join('\n')}\n`),
    progress: () => () => {},
  };
  void main(args, terminal).then((status) => reply({ status, ...written }));
});
