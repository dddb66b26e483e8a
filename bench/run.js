// npm run bench [-- NAME...], where `peers` and `scale` name a table each: prints the tables of docs/performance.md. Needs a POSIX shell.
import { cpus } from 'node:os';
import { timePairs } from './measure.js';
import { PEER_WORKLOADS } from './peers.js';
import { SCALE_WORKLOADS } from './scale.js';
import { installPeers } from './workspace.js';

const names = process.argv.slice(2);
const known = ['peers', 'scale', ...[...PEER_WORKLOADS, ...SCALE_WORKLOADS].map(({ name }) => name)];
if (names.some((name) => !known.includes(name))) {
  console.error(`The workloads are: ${known.join(', ')}`);
  process.exit(2);
}
const wanted =
  (table) =>
  ({ name }) =>
    names.length === 0 || names.includes(name) || names.includes(table);
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const cost = ({ seconds, megabytes }) =>
  `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`;

function header(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => '---'));
}

installPeers();
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);

header('Work / peer', 'Pawl', 'Peer', 'Ratio', 'Goal');
for (const { title, goal, pairs, prepare } of PEER_WORKLOADS.filter(wanted('peers'))) {
  const { first, second, ratio } = await timePairs(prepare(), pairs);
  row(
    title,
    cost(first),
    cost(second),
    ratio.toFixed(2),
    goal ? `${goal}${ratio > goal ? ', missed' : ''}` : 'none',
  );
}

header('Work', 'At a tenth', 'At full size', 'Time grows');
for (const { title, prepare } of SCALE_WORKLOADS.filter(wanted('scale'))) {
  const { first, second, ratio } = await timePairs([prepare(10), prepare(1)], 1);
  row(title, cost(second), cost(first), `${ratio.toFixed(1)} times`);
}
