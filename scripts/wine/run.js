// npm run test:wine: Pawl on the Windows builds of Node and TypeScript, under Debian's wine. Not part of `npm test`.
import assert from 'node:assert/strict';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildLauncher, onWindows, repository, setUp } from './machine.js';

await setUp();

function expectEnd({ status, output }, wanted, ...patterns) {
  assert.equal(status, wanted, output);
  for (const pattern of patterns) assert.match(output, pattern);
}

const read = ({ root }, path) => readFileSync(join(root, path), 'utf8');

// Warns of each line that says "bad", by the file's full Windows path.
const LINT = `const fs = require('fs');
for (const name of process.argv.slice(2))
  fs.readFileSync(name, 'utf8').split('\\n').forEach((line, index) => {
    if (line.includes('bad')) console.log(require('path').resolve(name) + ':' + (index + 1) + ':1: warning: bad [-Wbad]\\r');
  });`;

// As pnpm and Yarn write one. Wine's cmd.exe cannot run npm's, which leaves the file by a failing `goto`.
const SHIM = '@node  "%~dp0\\..\\lint\\lint.js" %*\r\n';

const policyWith = (tool) => ({ version: 1, tools: { lint: { format: 'gcc', files: ['*.c'], ...tool } } });

await test('init installs hooks that judge real commits, with the Windows compiler', async () => {
  const repo = await repository({
    'Src/Api.ts': '/** @deprecated Use fresh. */\r\nexport function old() {}\r\n',
    'Src/known.ts': "import { old } from './Api';\r\nold();\r\n",
    'App/App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />\r\n',
  });
  expectEnd(
    await repo.pawl(['init', '--attach']),
    0,
    / guarded +pre-commit hook/,
    /^ +guarded +Pawl for the hooks/m,
  );
  assert.match(read(repo, 'pawl.baseline'), /Src\/known\.ts/);
  assert.match(read(repo, 'Directory.Build.targets'), /\)\.pawl\/pawl\.targets/);
  // Git for Windows goes by the first line of a hook, and Linux's by a mode that wine cannot set.
  chmodSync(join(repo.root, '.git/hooks/pre-commit'), 0o755);
  await repo.stage();
  expectEnd(await repo.git('commit', '-m', 'Adopt Pawl'), 0, /pawl: passed/);

  // Windows finds Api.ts by this name too.
  await repo.stage({ 'Src/new.ts': "import { old } from './api';\r\nold();\r\n" });
  repo.write({ 'Src/new.ts': '// Mended, but not staged.\r\n' });
  const refused = await repo.git('commit', '-m', 'Use it');
  expectEnd(refused, 1, /Src\/new\.ts:2:1: error: .*Use fresh/, /dotnet pawl baseline --accept/);
});

await test('a named path is found however Windows lets it be spelt, or refused', async () => {
  const repo = await repository({ 'Src/Deep/a.cs': '// NOCHECKIN\r\n' });
  const found = /Src\/Deep\/a\.cs:1/;
  for (const path of ['src', '.\\SRC\\deep\\A.cs', onWindows(join(repo.root, 'Src')).replace('Z:', 'z:')])
    expectEnd(await repo.pawl(['check', path]), 1, found);
  expectEnd(await repo.pawl(['check', 'deep\\'], 'Src'), 1, found);
  expectEnd(await repo.pawl(['check', 'source']), 2, /source/);
});

await test('names reach a tool unchanged, through cmd.exe and a .cmd shim', async () => {
  const repo = await repository({
    '.gitignore': 'node_modules\n',
    'node_modules/lint/lint.js': LINT,
    'node_modules/.bin/lint.cmd': SHIM,
    'pawl.json': policyWith({ run: 'lint {files}' }),
  });
  for (const names of [
    ['100%PATH%.c', 'a&b (1).c'],
    ['x y/é^!;=,.c', 'c&d.c'],
  ]) {
    await repo.stage(Object.fromEntries(names.map((name) => [name, 'bad\r\n'])));
    const { output } = await repo.pawl(['check', '--staged', '--format', 'json']);
    const { findings } = JSON.parse(output.slice(output.search(/^\{/m)));
    assert.deepEqual(findings.map(({ path }) => path).sort(), names.sort(), output);
    await repo.git('commit', '-m', 'more');
  }
});

await test('a locked file does not keep the others from being restored, and comes back later', async () => {
  // The tool leaves a process that has b.c open and shares it with nobody, until the file `hold` is gone.
  const holder = `const fs = require('fs');
    const handle = fs.openSync('b.c', 0x10000000);
    fs.writeFileSync('.git/held', '');
    setInterval(() => fs.existsSync('.git/hold') || (fs.closeSync(handle), fs.rmSync('.git/held'), process.exit()), 100);`;
  const locker = `require('child_process').spawn('node', ['holder.js'], { detached: true, stdio: 'ignore' }).unref();
    setInterval(() => require('fs').existsSync('.git/held') && process.exit(), 100);`;
  const each = (text) => ({ 'a.c': text, 'b.c': text, 'c.c': text });
  const policy = policyWith({ run: 'node locker.js' });
  const repo = await repository({ 'holder.js': holder, 'locker.js': locker, 'pawl.json': policy });
  await repo.stage(each('staged\r\n'));
  repo.write({ ...each('mine\r\n'), '.git/hold': '' });
  const locked = await repo.pawl(['check', '--staged']);
  rmSync(join(repo.root, '.git/hold'));
  expectEnd(locked, 2, /Could not put back[^]*b\.c/);
  assert.deepEqual([read(repo, 'a.c'), read(repo, 'c.c')], ['mine\r\n', 'mine\r\n']);

  await repo.run('sh', ['-c', 'while [ -e .git/held ]; do sleep 0.1; done']);
  expectEnd(await repo.pawl(['check', '--gate', 'markers']), 0);
  assert.equal(read(repo, 'b.c'), 'mine\r\n');
  assert.equal((await repo.git('stash', 'list')).output, '');
});

await test('the launcher hands on arguments and the exit status', async () => {
  const repo = await repository({ '100%PATH% é.txt': 'NOCHECKIN\r\n' });
  expectEnd(await repo.run(buildLauncher(), ['check', '100%PATH% é.txt']), 1, /100%PATH% é\.txt:1/);
});
