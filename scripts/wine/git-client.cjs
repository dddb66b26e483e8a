// Loaded into every Node under wine, which has no git.exe: hands each git command to git-server.js.
const childProcess = require('node:child_process');
const EventEmitter = require('node:events');
const { connect } = require('node:net');
const path = require('node:path');
const { PassThrough } = require('node:stream');
const { json } = require('node:stream/consumers');

async function git(args, { cwd = '.', env = process.env }, input) {
  const [port, key] = process.env.PAWL_GIT_BRIDGE.split(' ');
  const socket = connect(Number(port), '127.0.0.1');
  socket.write(
    `${JSON.stringify({ key, args, cwd: path.resolve(cwd), env, input: input?.toString('base64') })}\n`,
  );
  const { status, stdout, stderr } = await json(socket);
  return { status, stdout: Buffer.from(stdout, 'base64'), stderr: Buffer.from(stderr, 'base64') };
}

const { spawn } = childProcess;
childProcess.spawn = (program, args, options) => {
  if (program !== 'git') return spawn(program, args, options);
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const child = Object.assign(new EventEmitter(), { stdin, stdout, stderr });
  const run = async () => {
    const outcome = await git(args, options, stdin.read());
    await Promise.all([
      EventEmitter.once(stdout.end(outcome.stdout), 'close'),
      EventEmitter.once(stderr.end(outcome.stderr), 'close'),
    ]);
    for (const event of ['exit', 'close']) child.emit(event, outcome.status);
  };
  // By then simple-git has written all the input.
  setImmediate(() => void run());
  return child;
};

// As git.cmd, for whatever goes through cmd.exe.
if (process.argv[2] === '--as-git') {
  void git(process.argv.slice(3), {}).then(({ status, stdout, stderr }) => {
    process.stdout.write(stdout);
    process.stderr.write(stderr);
    process.exitCode = status;
  });
}
