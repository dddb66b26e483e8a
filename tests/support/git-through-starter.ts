// Makes the Pawl that runs inside a test process start git through starter.ts. A real Pawl process does not.
import children from 'node:child_process';
import { EventEmitter } from 'node:events';
import { syncBuiltinESMExports } from 'node:module';
import { Readable, Writable } from 'node:stream';
import { runProgram } from './starter.ts';

const { spawn } = children;

function startGit(args, { cwd, env }) {
  const written = [];
  const stdin = new Writable({ write: (chunk, _encoding, done) => (written.push(chunk), done()) });
  const [stdout, stderr] = [new Readable({ read() {} }), new Readable({ read() {} })];
  const child = Object.assign(new EventEmitter(), { stdin, stdout, stderr });
  // By then the caller has written its input.
  setImmediate(() => {
    const ended = runProgram('git', args, { cwd, env, input: written.length > 0 && Buffer.concat(written) });
    let open = 2;
    for (const name of ['stdout', 'stderr']) {
      child[name].on('close', () => --open === 0 && child.emit('close', ended.status));
      child[name].push(ended[name]);
      child[name].push(null);
    }
  });
  return child;
}

// With another PATH, a test is about how git is found.
children.spawn = (command, args, options) =>
  command === 'git' && options?.env?.PATH === process.env.PATH
    ? startGit(args, options)
    : spawn(command, args, options);
syncBuiltinESMExports();
