// Each workload is built at the usual size and at ten times that; `size` is 1 or 10.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { csharpClass, csharpFiles, csharpPath } from './corpora.js';
import { acceptAll, commitAll, newRepository, pawl, run, write } from './workspace.js';

const suppressed = (index) => `#pragma warning disable CS0618\n${csharpClass(index, 2)}`;
const built = new Map();

/** 10,000 files times the size, each with one baselined finding. */
function indebted(size) {
  if (!built.has(size)) {
    const folder = newRepository(`indebted-${size}`);
    write(folder, csharpFiles(10_000 * size, suppressed));
    acceptAll(folder);
    run(folder, ['git', 'repack', '-adq']);
    built.set(size, folder);
  }
  run(built.get(size), ['git', 'reset', '-q', '--hard']);
  return built.get(size);
}

function staged(size, files) {
  const cwd = indebted(size);
  for (let index = 0; index < files; index++) appendFileSync(join(cwd, csharpPath(index)), '// edited\n');
  run(cwd, ['git', 'add', '-A']);
  return { cwd, argv: pawl('check', '--staged') };
}

function identicalLines(size) {
  const cwd = newRepository(`identical-${size}`);
  const file = (line) => Array.from({ length: 10_000 * size }, (_, index) => line(index)).join('\n');
  write(cwd, {
    'pawl.json': '{ "gates": { "patterns": { "rules": { "old": { "pattern": "old" } } } } }',
    'a.txt': file(() => 'old(1);'),
  });
  acceptAll(cwd);
  write(cwd, { 'a.txt': file((index) => (index % 3 === 0 ? `old(${index});` : 'old(1);')) });
  run(cwd, ['git', 'add', '-A']);
  return { cwd, argv: pawl('check', '--staged') };
}

function longLog(size) {
  const cwd = newRepository(`log-${size}`);
  const tool = { report: 'build.log', format: 'msbuild' };
  write(cwd, {
    'a.cs': 'class A { int x; }\n',
    '.gitignore': '*.log\n',
    'pawl.json': JSON.stringify({ tools: { build: tool } }),
  });
  commitAll(cwd);
  const chatter =
    `${'  Copying file from "obj/Debug/Shop.dll" to "bin/Debug/Shop.dll".'.padEnd(99)}\n`.repeat(999);
  const block = (index) =>
    `${chatter}a.cs(1,15): warning CS0169: The field 'A.x${index}' is never used [${cwd}/Shop.csproj]\n`;
  for (let index = 0; index < 200 * size; index++) appendFileSync(join(cwd, 'build.log'), block(index));
  return { cwd, argv: pawl('check'), status: 1 };
}

function minifiedLine(size) {
  const cwd = newRepository(`minified-${size}`);
  const code = 'function f(a){return a/2+"todo"/*x*/};';
  write(cwd, { 'a.js': `${code.repeat((5e6 * size) / code.length)}// nocheckin\n` });
  run(cwd, ['git', 'add', '-A']);
  return {
    cwd,
    argv: pawl('check', '--staged', '--gate', 'markers', '--gate', 'bombs', '--gate', 'suppressions'),
    status: 1,
  };
}

export const SCALE_WORKLOADS = [
  {
    name: 'files',
    title: 'Markers and bombs, 100,000 files',
    prepare: (size) => ({ cwd: indebted(size), argv: pawl('check', '--gate', 'markers', '--gate', 'bombs') }),
  },
  {
    name: 'entries',
    title: 'Whole check, 100,000 files and entries',
    prepare: (size) => ({ cwd: indebted(size), argv: pawl('check') }),
  },
  {
    name: 'small-change',
    title: 'Hook, 10 files among 100,000 files and entries',
    prepare: (size) => staged(size, 10),
  },
  {
    name: 'large-change',
    title: 'Hook, 10,000 files among the same',
    prepare: (size) => staged(size, 1000 * size),
  },
  {
    name: 'identical',
    title: 'Hook, 100,000 identical flagged lines, a third edited',
    prepare: identicalLines,
  },
  { name: 'log', title: 'A 200 MB build log', prepare: longLog },
  { name: 'minified', title: 'Hook, a 50 MB minified line', prepare: minifiedLine },
];
