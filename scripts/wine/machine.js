// A Windows machine under wine, with the files of the .NET tool's win-x64 package.
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PROJECT, writePayload } from '../dotnet-tool/payload.js';
import { serveGit } from './git-server.js';

const WORK = mkdtempSync(join(tmpdir(), 'pawl-wine-'));
const TOOL = join(WORK, 'the tool');
const HOME = join(TOOL, 'pawl');

export const onWindows = (path) => `Z:${path.replaceAll('/', '\\')}`;

const env = {
  PATH: process.env.PATH,
  HOME: WORK,
  LANG: 'C.UTF-8',
  // Slow to make, so it is kept.
  WINEPREFIX: process.env.WINEPREFIX ?? join(tmpdir(), 'pawl-wine'),
  WINEDEBUG: '-all',
  WINEPATH: onWindows(HOME),
  GIT_CONFIG_GLOBAL: devNull,
};

// Node under wine cannot use a Linux pipe, so its output goes through a file.
const startScript = (program) => `#!/bin/sh
out=$(mktemp)
NODE_OPTIONS='--require "Z:${HOME}/git-client.cjs"' wine '${program}' "$@" </dev/null >>"$out" 2>&1
status=$?
cat "$out"
rm "$out"
exit $status
`;

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof text === 'string' ? text : JSON.stringify(text));
    if (String(text).startsWith('#!')) chmodSync(join(folder, name), 0o755);
  }
}

/** The TypeScript compiler gets random bytes from a library that wine 8 lacks. An older function does the same. */
function addRandomLibrary() {
  const library = join(env.WINEPREFIX, 'drive_c/windows/system32/bcryptprimitives.dll');
  if (existsSync(library)) return;
  write(WORK, {
    'random.def': 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n',
  });
  execFileSync('ld', ['-m', 'i386pep', '--shared', '-e', '0', '-o', library, join(WORK, 'random.def')]);
}

export async function setUp() {
  process.once('exit', () => rmSync(WORK, { recursive: true, force: true }));
  if (spawnSync('wine', ['--version']).error)
    throw new Error('This takes wine: apt-get install wine wine64 binutils');
  if (!existsSync(env.WINEPREFIX)) execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  addRandomLibrary();
  writePayload('win-x64', HOME);
  cpSync(join(import.meta.dirname, 'git-client.cjs'), join(HOME, 'git-client.cjs'));
  write(TOOL, {
    'DotnetToolSettings.xml': '',
    'pawl/node': startScript(join(HOME, 'node.exe')),
    'pawl/git.cmd': '@node "%~dp0git-client.cjs" --as-git %*\r\n',
  });
  await serveGit(env);
}

/** The launcher with a .NET runtime of its own, since wine has no `dotnet`. Returns the script that starts it. */
export function buildLauncher() {
  const source = join(WORK, 'launcher');
  cpSync(join(PROJECT, 'scripts/dotnet-tool'), source, { recursive: true });
  const flags = ['--runtime', 'win-x64', '--self-contained', '-p:UseAppHost=true', '-p:PackAsTool=false'];
  execFileSync('dotnet', ['publish', ...flags, '--output', TOOL, '--disable-build-servers'], { cwd: source });
  write(TOOL, { launch: startScript(join(TOOL, 'dotnet-pawl.exe')) });
  return join(TOOL, 'launch');
}

/** A repository, set as Git for Windows sets one, with these files in its first commit. */
export async function repository(files) {
  const root = mkdtempSync(join(WORK, 'Mes dépôts '));
  const run = (program, args, folder = '') =>
    new Promise((done) => {
      execFile(program, args, { cwd: join(root, folder), env }, (error, stdout, stderr) =>
        done({ status: error ? error.code : 0, output: stdout + stderr }),
      );
    });
  const git = (...args) => run('git', args);
  const repo = {
    root,
    run,
    git,
    pawl: (args, folder) =>
      run(join(HOME, 'node'), [onWindows(join(HOME, 'dist/pawl.cjs')), ...args], folder),
    write: (more) => write(root, more),
    stage: (more = {}) => (write(root, more), git('add', '-A')),
  };
  await git('init', '-b', 'main');
  const settings = { 'user.name': 'dev', 'user.email': 'dev@example.com', 'core.autocrlf': 'true' };
  for (const setting of Object.entries({ ...settings, 'core.fileMode': 'false', 'core.ignoreCase': 'true' }))
    await git('config', ...setting);
  await repo.stage(files);
  await git('commit', '-m', 'first');
  return repo;
}
