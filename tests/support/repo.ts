import { execFileSync, spawn } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  readdirSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import './git-through-starter.ts';
import { runInProcess } from './in-process.ts';
import { runProgram } from './starter.ts';

export const PROJECT = resolve(import.meta.dirname, '../..');
export const PAWL = join(PROJECT, 'dist/pawl.cjs');
export const NOW = '2026-06-15T12:00:00Z';

/** The machine's environment without what ties it to a repository, to CI or to GitHub, or chooses colours. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) => !/^(GIT_|GITHUB_|INPUT_|HUSKY|CI$|(FORCE|NO)_COLOR)/.test(key),
    ),
  ),
  GIT_CONFIG_GLOBAL: join(import.meta.dirname, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'dev',
  GIT_AUTHOR_EMAIL: 'dev@example.com',
  GIT_COMMITTER_NAME: 'dev',
  GIT_COMMITTER_EMAIL: 'dev@example.com',
  // A small build ends before .NET's recompiling of its own hot code pays, and is a third cheaper without it.
  DOTNET_TieredPGO: '0',
  DOTNET_TC_CallCountThreshold: '2000',
};

// Node reads these certificates at every start, though most runs open no connection.
const OFFLINE_ENV = { ...ENV, NODE_EXTRA_CA_CERTS: undefined };

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pawl-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Several times as fast as `cpSync`, for plain files and folders. */
export function copyFolder(from, to) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? copyFolder : copyFileSync)(join(from, entry.name), join(to, entry.name));
}

let empty;

/** What `git init` makes, without the sample hooks. */
function emptyGitFolder() {
  if (empty) return empty;
  const cwd = mkdtempSync(join(inject('runFolder'), 'empty-'));
  execFileSync('git', ['init', '-q', '-b', 'main', '--template='], { cwd, env: ENV });
  for (const name of ['hooks', 'info']) mkdirSync(join(cwd, '.git', name));
  return (empty = join(cwd, '.git'));
}

/** Spares a process where HEAD is a branch in a file of its own. */
function headOnDisk(root) {
  const read = (name) =>
    existsSync(join(root, '.git', name)) && readFileSync(join(root, '.git', name), 'utf8');
  const branch = /^ref: (.*)/.exec(read('HEAD'))?.[1];
  return branch && /^[0-9a-f]+$/m.exec(read(branch))?.[0];
}

/** A real git repository, driven through the built command. */
export class Repo {
  root;

  constructor(files = {}, root = scratchFolder()) {
    this.root = root;
    if (!existsSync(join(root, '.git'))) copyFolder(emptyGitFolder(), join(root, '.git'));
    this.write(files);
  }

  /** Strings and buffers are written as they are, other values as JSON; null deletes. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.root, name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path);
      else if (typeof content === 'string' || Buffer.isBuffer(content)) writeFileSync(path, content);
      else writeFileSync(path, JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(name) {
    return readFileSync(join(this.root, name), 'utf8');
  }

  run(command, args, { env = {}, cwd = '.' } = {}) {
    const ended = runProgram(command, args, { cwd: resolve(this.root, cwd), env: { ...ENV, ...env } });
    const [stdout, stderr] = [String(ended.stdout), String(ended.stderr)];
    return { status: ended.status, stdout, stderr, output: stdout + stderr };
  }

  git(...args) {
    const { status, stdout, stderr } = this.run('git', args);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stdout}${stderr}`);
    return stdout.trim();
  }

  stage(files = {}) {
    this.write(files).git('add', '-A');
    return this;
  }

  /** Commits everything, past any hook, and returns the commit's id. */
  commit(files = {}) {
    this.stage(files).git('commit', '-q', '--no-verify', '--allow-empty', '-m', 'change');
    return headOnDisk(this.root) ?? this.git('rev-parse', 'HEAD');
  }

  /** Runs in this process, but for what sets a project up or reads input. `run(process.execPath, [PAWL, …])` gives a real one. */
  pawl(...args) {
    const needsProcess = ['init', 'doctor', 'github'].includes(args[0]) || args.includes('--pre-push');
    if (!needsProcess || args.includes('--help')) return runInProcess(args, this.root, OFFLINE_ENV);
    return this.run(process.execPath, [PAWL, ...args]);
  }

  /** For tests whose own process must stay free, to serve requests or to start a second run. */
  pawlAsync(args, env = {}) {
    const child = spawn(process.execPath, [PAWL, ...args], { cwd: this.root, env: { ...ENV, ...env } });
    let stdout = '';
    let stderr = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
    return new Promise((done) => {
      child.on('close', (status) => done({ status, stdout, stderr, output: stdout + stderr }));
    });
  }

  /** The JSON result, with the exit status and `path:line` of each finding by status. */
  json(...args) {
    const { status, stdout, stderr } = this.pawl(...args, '--format', 'json');
    if (stdout === '') throw new Error(`pawl ${args.join(' ')} exited ${status}: ${stderr}`);
    const result = JSON.parse(stdout);
    const places = (wanted) =>
      result.findings.filter((found) => found.status === wanted).map(({ path, line }) => `${path}:${line}`);
    return {
      ...result,
      status,
      stderr,
      blocking: places('blocking'),
      baselined: places('baselined'),
      notices: places('notice'),
    };
  }

  /** Records today's findings as the baseline and commits it. */
  accept(...args) {
    const { status, output } = this.stage().pawl('baseline', '--accept', '--reason', 'legacy', ...args);
    if (status !== 0) throw new Error(`pawl baseline exited ${status}: ${output}`);
    return this.commit();
  }
}
