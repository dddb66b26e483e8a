import type { Snapshot } from '../git/snapshot.js';

export interface Project {
  root: string;
  files: readonly string[];
  defaultBranch: string;
}

export async function describeProject(snapshot: Snapshot): Promise<Project> {
  return { root: snapshot.root, files: await snapshot.files(), defaultBranch: await defaultBranch(snapshot) };
}

async function defaultBranch({ git }: Snapshot): Promise<string> {
  const target = async (ref: string): Promise<string> =>
    (await git.attempt(['symbolic-ref', '--short', ref])).stdout.toString().trim();
  const remote = await target('refs/remotes/origin/HEAD');
  if (remote) return remote.replace(/^origin\//, '');
  for (const name of ['main', 'master']) if (await git.commitId(`refs/heads/${name}`)) return name;
  return (await target('HEAD')) || 'main';
}
