import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { simpleGit } from 'simple-git';
import { messageOf, PawlError } from '../errors.js';
import type { Environment, Host } from '../host.js';

export interface GitOutcome {
  exitCode: number;
  stdout: Buffer;
  stderr: string;
}

// These would change what a command prints or which files a path names.
const OUTPUT_CHANGING = /^GIT_(DIFF_OPTS|EXTERNAL_DIFF|\w+_PATHSPECS)$/;
const SHORT_OUTPUT_BYTES = 64 * 2 ** 10;

/** What `openRepository` knows besides the root. */
interface Surroundings extends Partial<Pick<Host, 'progress'>> {
  gitFolder?: string;
  commonFolder?: string;
}

/** Runs git in one folder. Calls run side by side. */
export class Git {
  /** This work tree's own git folder, and the one that all work trees share. Both are absolute. */
  readonly gitFolder: string;
  readonly commonFolder: string;
  readonly progress: Host['progress'];
  readonly #env: Record<string, string> = {};

  constructor(
    readonly folder: string,
    env: Environment,
    { gitFolder = '', commonFolder = '', progress = () => () => {} }: Surroundings = {},
  ) {
    this.gitFolder = gitFolder;
    this.commonFolder = commonFolder;
    this.progress = progress;
    for (const [key, value] of Object.entries(env)) {
      // A hook in a linked worktree gets GIT_DIR alone, which makes any subdirectory pass for the root.
      const misleading = key === 'GIT_DIR' && env['GIT_WORK_TREE'] === undefined;
      if (value !== undefined && !misleading && !OUTPUT_CHANGING.test(key)) this.#env[key] = value;
    }
    this.#env['GIT_OPTIONAL_LOCKS'] = '0';
    this.#env['GIT_LITERAL_PATHSPECS'] = '1';
  }

  /** The same repository, seen through another index file. */
  withIndex(location: string): Git {
    return new Git(this.folder, { ...this.#env, GIT_INDEX_FILE: location }, this);
  }

  /** The outcome whatever the exit code. Reading stops once the output is past `maxBytes`. */
  async attempt(args: readonly string[], input?: string | Buffer, maxBytes?: number): Promise<GitOutcome> {
    let outcome: GitOutcome | undefined;
    const keys = Object.keys(this.#env);
    const git = simpleGit({
      baseDir: this.folder,
      // By default simple-git drops GIT_INDEX_FILE, and `git commit -a` would pass unseen.
      allowEnvironment: keys,
      // What the user gave to `git -c`, such as safe.directory, reaches a hook in GIT_CONFIG_PARAMETERS.
      unsafe: { allowUnsafeConfigEnvCount: true },
      allowConfig: [
        'diff.suppressBlankEmpty',
        'pawl.path',
        'pawl.node',
        'core.hooksPath',
        'core.fsync',
        'core.sparseCheckout',
        'core.ignoreCase',
        'fetch.negotiationAlgorithm',
        ...keys.filter((key) => key.startsWith('GIT_CONFIG_KEY_')).map((key) => this.#env[key]!),
      ],
      // Its default gives up on the output 50 ms after git exits.
      completion: { onClose: true, onExit: false },
      input: () => input,
      // The one place that sees the exit code and undecoded bytes. Emptying stdOut spares a copy.
      errors: (_error, { exitCode, stdOut, stdErr }) => {
        outcome = {
          // Null when a signal ended git.
          exitCode: (exitCode as number | null) ?? 128,
          stdout: bounded?.() ?? Buffer.concat(stdOut.splice(0)),
          stderr: Buffer.concat(stdErr).toString(),
        };
        return undefined;
      },
    });
    let bounded: (() => Buffer) | undefined;
    git.outputHandler((_command, stdout, stderr) => {
      if (maxBytes !== undefined) bounded = collectUpTo(stdout as Readable, maxBytes + 1);
      // simple-git sleeps 50 ms after a command that printed nothing, unless it has seen some data.
      stderr.once('end', () => stderr.emit('data', Buffer.alloc(0)));
    });
    try {
      await git.env(this.#env).raw([...args]);
    } catch (error) {
      throw new PawlError(`Could not run git ${commandOf(args)}: ${messageOf(error)}`);
    }
    if (!outcome || outcome.exitCode < 0)
      throw new PawlError('Could not start git. Is it installed and on PATH?');
    return outcome;
  }

  async bytes(args: readonly string[], input?: string | Buffer): Promise<Buffer> {
    const { exitCode, stdout, stderr } = await this.attempt(args, input);
    if (exitCode !== 0)
      throw new PawlError(`git ${commandOf(args)} failed: ${stderr.trim() || `exit ${exitCode}`}`);
    return stdout;
  }

  /** The output without its last line end. */
  async text(args: readonly string[]): Promise<string> {
    return (await this.bytes(args)).toString().replace(/\n$/, '');
  }

  /** The records of a command run with `-z`. */
  async records(args: readonly string[], input?: string): Promise<string[]> {
    return (await this.bytes(args, input)).toString().split('\0').slice(0, -1);
  }

  /** The settings whose keys match a regular expression. */
  async settings(pattern: string): Promise<Map<string, string>> {
    const { stdout } = await this.attempt(['config', '-z', '--get-regexp', pattern]);
    const records = stdout.toString().matchAll(/([^\0\n]+)\n?([^\0]*)\0/g);
    return new Map([...records].map(([, key, value]) => [key!, value!]));
  }

  /** The id of the commit that `revision` names, or null. */
  async commitId(revision: string): Promise<string | null> {
    if (revision.startsWith('-')) return null;
    const { exitCode, stdout } = await this.attempt(['rev-parse', '--verify', `${revision}^{commit}`]);
    return exitCode === 0 ? stdout.toString().trim() : null;
  }

  isShallow(): boolean {
    return existsSync(join(this.commonFolder, 'shallow'));
  }
}

function commandOf(args: readonly string[]): string | undefined {
  return args[0] === '-c' ? commandOf(args.slice(2)) : args[0];
}

/** Takes the stream over from simple-git, which would hold every chunk and then a copy of them all. */
function collectUpTo(stream: Readable, size: number): () => Buffer {
  // Most output is short, and each large buffer brings a full garbage collection nearer.
  let buffer = Buffer.allocUnsafeSlow(Math.min(size, SHORT_OUTPUT_BYTES));
  let length = 0;
  stream.removeAllListeners('data').on('data', (chunk: Buffer) => {
    if (length + chunk.length > buffer.length && buffer.length < size) {
      const start = buffer;
      buffer = Buffer.allocUnsafeSlow(size);
      start.copy(buffer, 0, 0, length);
    }
    length += chunk.copy(buffer, length);
    if (length === size) stream.destroy();
  });
  return () => buffer.subarray(0, length);
}
