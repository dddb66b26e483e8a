// Loaded into Pawl's process with --require. A step is a change to a file, or the start of a process.
//   KILL_AT=n   dies before step n, counted from the taking of the lock. A write of a file is two steps.
//   LOCKED=name that file can be replaced once, and then no more, as if a program had opened it.
//   THROW=1     an exception is thrown outside any promise while the tool runs.
const children = require('node:child_process');
const fs = require('node:fs');

const { KILL_AT, LOCKED, THROW } = process.env;
let steps = null;

function step(target) {
  if (String(target).endsWith('pawl-tools.lock')) steps ??= 0;
  if (steps !== null && ++steps === Number(KILL_AT)) process.kill(process.pid, 'SIGKILL');
}

function before(owner, name, act) {
  const original = owner[name];
  owner[name] = (...args) => (act(original, ...args), original(...args));
}

const isOfInterest = (path) => /[/\\](src|stand-ins)\b|\.lock$/.test(String(path));
for (const name of ['renameSync', 'rmSync', 'rmdirSync', 'chmodSync'])
  before(fs, name, (_original, path) => isOfInterest(path) && fs.existsSync(path) && step(path));
before(fs, 'writeFileSync', (original, path, data) => {
  if (!isOfInterest(path)) return;
  step(path);
  if (String(path).endsWith('.lock')) return;
  original(path, data.slice(0, 2));
  step(path);
});
before(children, 'spawn', (_original, command) => {
  step(command);
  if (THROW && command !== 'git') setImmediate(() => JSON.parse('out of the blue'));
});

let replaced = 0;
before(fs, 'renameSync', (_original, _from, to) => {
  if (LOCKED && to.endsWith(LOCKED) && replaced++ > 0)
    throw Object.assign(new Error('EBUSY: resource busy or locked'), { code: 'EBUSY' });
});
