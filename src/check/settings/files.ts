import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { posix, resolve, sep } from 'node:path';
import { PawlError } from '../../errors.js';
import { repositoryPath } from '../../files/repository-path.js';
import { readPaths } from '../../git/blobs.js';
import { contentOnDisk, type Content } from '../../git/content.js';
import type { Git } from '../../git/git.js';
import type { Snapshot } from '../../git/snapshot.js';
import { defaultPolicy, parsePolicy } from '../../policy/parse.js';
import type { Policy } from '../../policy/schema.js';
import { BaselineEntries } from '../../ratchet/baseline-format.js';
import type { SourceFile } from '../../text/source-file.js';

const POLICY_PATHS = ['pawl.json', 'config/pawl.json'];
const MAX_BASELINE_BYTES = 256 * 2 ** 20;

const UNREAD = {
  binary: 'is damaged: it is not text. Restore the file from git.',
  'too-large': 'is larger than the limit of 256 MiB. Restore the file from git.',
  filtered: 'is stored under a git filter that is not set up here. Run `git-crypt unlock` or `git lfs pull`.',
};

export interface Baseline {
  path: string;
  entries: BaselineEntries;
  inRepository: boolean;
  /** Read from the base of the change, not from the snapshot. */
  atBase?: boolean;
}

/** Where the policy may be. Paths are relative to the root, or absolute when outside the repository. */
export interface Location {
  candidates: readonly string[];
  /** The user named it, so it must be there. */
  named: boolean;
  inRepository: boolean;
}

export interface SettingsFiles {
  policyFile: SourceFile | null;
  baselineFile: SourceFile | null;
  /** Where the baseline is, or would be written. */
  baselinePath: string;
  inRepository: boolean;
}

export function locate(root: string, cwd: string, config: string | undefined): Location {
  if (config === undefined) return { candidates: POLICY_PATHS, named: false, inRepository: true };
  const inside = repositoryPath(root, cwd, config);
  return {
    candidates: [inside ?? resolve(cwd, config).replaceAll(sep, '/')],
    named: true,
    inRepository: inside !== null,
  };
}

/** The policy and baseline that the snapshot itself holds. */
export async function readSettings(snapshot: Snapshot, location: Location): Promise<SettingsFiles> {
  const { git, root, kind, change } = snapshot;
  const stored = kind !== 'worktree' && location.inRepository;
  const files = stored ? await readStored(git, snapshot.head, location) : new Map<string, Content>();
  const isPolicyStored = location.candidates.some((path) => files.has(path));
  const settings = pick(location, (path) => {
    const isPolicy = location.candidates.includes(path);
    if (
      isPolicy &&
      location.inRepository &&
      lstatSync(resolve(root, path), { throwIfNoEntry: false })?.isSymbolicLink()
    ) {
      throw new PawlError(
        `${path}: is a symbolic link, for which git stores no content. Move the policy here, or name it with --config.`,
      );
    }
    // Files that `pawl init` has just written guard the commit before anyone adds them.
    const onDisk =
      (kind !== 'commit' || location.named) && !(isPolicy && isPolicyStored) && !change?.deleted.has(path);
    return files.get(path) ?? (onDisk ? readFromDisk(root, path) : null);
  });
  const [named] = location.candidates;
  if (location.named && !settings.policyFile && !change?.deleted.has(named!)) {
    throw new PawlError(`${named}: no such policy file.`);
  }
  return settings;
}

export async function readSettingsAt(git: Git, commit: string, location: Location): Promise<SettingsFiles> {
  const files = await readStored(git, commit, location);
  return pick(location, (path) => files.get(path) ?? null);
}

export function policyOf({ policyFile }: SettingsFiles): Policy {
  return policyFile ? parsePolicy(policyFile) : defaultPolicy();
}

export function baselineOf({ baselineFile, inRepository }: SettingsFiles): Baseline | null {
  return (
    baselineFile && { path: baselineFile.path, entries: new BaselineEntries(baselineFile), inRepository }
  );
}

export function readTextFromDisk(root: string, path: string): SourceFile | null {
  return asText(readFromDisk(root, path));
}

function baselineBeside(policyPath: string): string {
  return posix.join(posix.dirname(policyPath), 'pawl.baseline');
}

function pick({ candidates, inRepository }: Location, read: (path: string) => Content | null): SettingsFiles {
  let policyFile: SourceFile | null = null;
  for (const path of candidates) policyFile ??= asText(read(path));
  const baselinePath = baselineBeside(policyFile?.path ?? candidates[0]!);
  return { policyFile, baselineFile: asText(read(baselinePath)), baselinePath, inRepository };
}

/** A null `commit` reads the index. */
async function readStored(
  git: Git,
  commit: string | null,
  { candidates }: Location,
): Promise<Map<string, Content>> {
  const files = new Map<string, Content>();
  for await (const file of readPaths(git, commit, [...candidates, ...candidates.map(baselineBeside)]))
    files.set(file.path, file);
  return files;
}

function readFromDisk(root: string, path: string): Content | null {
  const location = resolve(root, path);
  return existsSync(location) ? contentOnDisk(path, realpathSync(location), MAX_BASELINE_BYTES) : null;
}

function asText(content: Content | null): SourceFile | null {
  if (content === null || 'text' in content) return content;
  throw new PawlError(`${content.path}: ${UNREAD[content.why]}`);
}
