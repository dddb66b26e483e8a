// Starts programs through one long-lived shell. Node starts a child by copying its own memory map, which in a
// test worker costs more than all that git then does.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const quoted = (word) => `'${String(word).replaceAll("'", `'\\''`)}'`;

let shell;

function startShell() {
  const folder = mkdtempSync(join(tmpdir(), 'pawl-shell-'));
  execFileSync('mkfifo', ['requests', 'replies'], { cwd: folder });
  // It ends with this process, which is the only writer of its requests.
  const serve = '/bin/sh <requests >replies; /bin/rm -rf "$PWD"';
  spawn('/bin/sh', ['-c', serve], { cwd: folder, env: {}, stdio: 'ignore' }).unref();
  const requests = openSync(join(folder, 'requests'), 'w');
  return { folder, requests, replies: openSync(join(folder, 'replies'), 'r'), reply: Buffer.alloc(16) };
}

/** Removes the file too, so that a server which outlives its command writes into no later output. */
function take(path) {
  const bytes = readFileSync(path);
  rmSync(path);
  return bytes;
}

/** Like `spawnSync`, but the status is the shell's: 127 for a missing program, 128 and up for a signal. */
export function runProgram(command, args, { cwd, env, input }) {
  const variables = Object.entries(env).filter(([, value]) => value !== undefined);
  if (variables.some(([name]) => !/^[A-Za-z_]\w*$/.test(name)))
    return spawnSync(command, args, { cwd, env, input, maxBuffer: 2 ** 28 });

  const { folder, requests, replies, reply } = (shell ??= startShell());
  const [stdin, stdout, stderr] = ['in', 'out', 'err'].map((name) => join(folder, name));
  if (input) writeFileSync(stdin, input);
  const settings = variables.map(([name, value]) => `${name}=${quoted(value)}`).join(' ');
  const streams = `<${input ? quoted(stdin) : '/dev/null'} >>${quoted(stdout)} 2>>${quoted(stderr)}`;
  const line = `${settings} ${[command, ...args].map(quoted).join(' ')}`;
  writeFileSync(requests, `{ cd -P ${quoted(cwd)} && ${line}; } ${streams}; echo $?\n`);
  const length = readSync(replies, reply);
  if (length === 0) throw new Error(`The shell ended while it ran ${command}`);
  return { status: Number(reply.toString('latin1', 0, length)), stdout: take(stdout), stderr: take(stderr) };
}
