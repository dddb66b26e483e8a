import type { Policy } from '../../../policy/schema.js';
import { howPawlIsFetched, type PawlSource } from '../../copy/fetched.js';
import type { Project } from '../../project.js';
import { buildsOf, type Build } from './builds.js';
import { dotnetOf, type Dotnet } from './dotnet.js';
import { javaOf } from './java.js';
import { nodeVersionOf, type NodeVersion } from './node-version.js';
import { installsOf, type Install } from './packages.js';
import { Tree } from './tree.js';

/** What a runner has to be given before Pawl can judge this repository. */
export interface Needs {
  source: PawlSource;
  defaultBranch: string;
  /** The policy's path, when it is not one that Pawl finds by itself. */
  config: string | undefined;
  installs: Install[];
  builds: Build[];
  unbuilt: string[];
  dotnet: Dotnet | null;
  java: Record<string, string | number> | null;
  cargo: boolean;
  submodules: boolean;
  nodeIn(folder: string): NodeVersion;
}

export async function needsOf(
  project: Pick<Project, 'root' | 'files' | 'defaultBranch'>,
  policy: Policy,
  config: string | undefined,
): Promise<Needs> {
  const tree = new Tree(project);
  const installs = installsOf(tree, policy);
  const commands = Object.values(policy.tools).flatMap(({ run }) => run ?? []);
  return {
    source: installs[0]?.folder === '' ? howPawlIsFetched(project) : { from: 'copy' },
    defaultBranch: project.defaultBranch,
    config,
    installs,
    ...buildsOf(tree, installs),
    dotnet: await dotnetOf(tree, policy),
    java: javaOf(tree, policy),
    cargo: commands.some((run) => /\bcargo\b/.test(run)),
    // Pawl reads none itself, but a build may.
    submodules: commands.length > 0 && tree.has('.gitmodules'),
    nodeIn: (folder) => nodeVersionOf(tree, folder),
  };
}
