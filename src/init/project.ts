import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, PawlError } from '../errors.js';
import { LOCK_FILES, type PackageManager } from '../files/lock-files.js';
import type { Snapshot } from '../git/snapshot.js';

export interface Manifest {
  scripts?: { prepare?: string };
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  'lint-staged'?: unknown;
}

export interface Project {
  root: string;
  files: readonly string[];
  /** The root package.json. */
  manifest: Manifest | null;
  packageManager: PackageManager | null;
  lockFile: boolean;
  pawlIsDependency: boolean;
  dotnet: boolean;
  defaultBranch: string;
}

export async function describeProject(snapshot: Snapshot): Promise<Project> {
  const { root } = snapshot;
  const files = await snapshot.files();
  const manifest = readManifest(root);
  const locked = [...LOCK_FILES].find(([name]) => files.includes(name))?.[1];
  return {
    root,
    files,
    manifest,
    packageManager: manifest && (locked ?? 'npm'),
    lockFile: locked !== undefined,
    pawlIsDependency: 'pawl-gate' in { ...manifest?.dependencies, ...manifest?.devDependencies },
    dotnet: files.some((path) => /\.(?:slnx?|csproj|vbproj)$/i.test(path)),
    defaultBranch: await defaultBranch(snapshot),
  };
}

export function hasLocalBinary({ root }: Project, name: string): boolean {
  return existsSync(join(root, 'node_modules/.bin', name));
}

function readManifest(root: string): Manifest | null {
  const path = join(root, 'package.json');
  if (!existsSync(path)) return null;
  try {
    return { ...(JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')) as Manifest) };
  } catch (error) {
    throw new PawlError(`package.json: cannot be read: ${messageOf(error)}`);
  }
}

async function defaultBranch({ git }: Snapshot): Promise<string> {
  const target = async (ref: string): Promise<string> =>
    (await git.attempt(['symbolic-ref', '--short', ref])).stdout.toString().trim();
  const remote = await target('refs/remotes/origin/HEAD');
  if (remote) return remote.replace(/^origin\//, '');
  for (const name of ['main', 'master']) if (await git.commitId(`refs/heads/${name}`)) return name;
  return (await target('HEAD')) || 'main';
}
