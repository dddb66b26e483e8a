import { buildArguments, builtBy } from '../../../dotnet/command.js';
import { ProjectGraph } from '../../../dotnet/projects/graph.js';
import { folderOf } from '../../../files/folders.js';
import { matchGlobs } from '../../../files/globs.js';
import type { Policy } from '../../../policy/schema.js';
import { isProduct } from '../../sources.js';
import type { Tree } from './tree.js';

export interface Dotnet {
  /** For actions/setup-dotnet, a step each. */
  sdks: Record<string, string>[];
  /** A project that builds only on Windows. */
  windowsOnly: string | undefined;
  /** Projects whose workloads have to be installed first. */
  withWorkloads: string[];
  /** A tool runs Visual Studio's MSBuild. */
  needsMsbuild: boolean;
}

const LATEST_SDK = 10;
const OLDEST_SDK = 8;
const PROJECT = /\.(?:cs|vb|fs|vcx|wix|sql|wap)proj$/i;
const RUNS_MSBUILD = /(?:^|[&|;(])\s*msbuild\b/i;
const NEEDS_VISUAL_STUDIO = /<COMReference\b|<TargetFrameworkVersion\b|Microsoft\.Cpp\.|<UseWinUI>\s*true/i;
const TARGETS_WINDOWS =
  /<Use(?:WPF|WindowsForms)>\s*true|<TargetFrameworks?\b[^<]*-windows|Microsoft\.NET\.Sdk\.WindowsDesktop/i;
const CROSS_BUILDS = /EnableWindowsTargeting[>=]\s*true/i;
const NEEDS_WORKLOAD = /<TargetFrameworks?\b[^<]*-(?:android|ios|maccatalyst|macos|tvos)/i;

/** Null where no .NET project is built. */
export async function dotnetOf(tree: Tree, policy: Policy): Promise<Dotnet | null> {
  const commands = Object.values(policy.tools).map(({ run = '' }) => run);
  const projects = (await builtProjects(tree, policy)).map((path) => {
    const files = [path, ...tree.above(folderOf(path), 'Directory.Build.props', 'Directory.Build.targets')];
    return { path, xml: files.map((file) => tree.text(file).replace(/<!--[^]*?-->/g, '')).join('\n') };
  });
  if (projects.length === 0) return null;

  const pinned = new Set(projects.flatMap(({ path }) => tree.above(folderOf(path), 'global.json')));
  const sdks: Dotnet['sdks'] = [...pinned]
    .filter((path) => tree.json<{ sdk: { version?: unknown } }>(path).sdk?.version !== undefined)
    .map((path) => ({ 'global-json-file': path }));
  const targeted = projects.flatMap(({ xml }) => [...xml.matchAll(/[>;]\s*net(\d+)\.0\b/g)]);
  const major = targeted.reduce((most, [, each]) => Math.max(most, Number(each), OLDEST_SDK), 0);
  const needsMsbuild = commands.some((run) => RUNS_MSBUILD.test(run));
  const windowsOnly = projects.find(
    ({ xml }) =>
      needsMsbuild ||
      NEEDS_VISUAL_STUDIO.test(xml) ||
      (TARGETS_WINDOWS.test(xml) && !CROSS_BUILDS.test(xml + commands.join())),
  );
  return {
    sdks: sdks.length > 0 ? sdks : [{ 'dotnet-version': `${major || LATEST_SDK}.0.x` }],
    windowsOnly: windowsOnly?.path,
    withWorkloads: projects.filter(({ xml }) => NEEDS_WORKLOAD.test(xml)).map(({ path }) => path),
    needsMsbuild,
  };
}

/** Those that the policy's builds reach. Where a command does not say, or there is no tool yet, all. */
async function builtProjects(tree: Tree, policy: Policy): Promise<string[]> {
  const tools = Object.values(policy.tools);
  const targets = tools
    .filter(({ run = '', format }) => format === 'msbuild' || /\b(?:dotnet|msbuild)\b/i.test(run))
    .map(({ run, cwd = '' }) => {
      const args = buildArguments(run);
      return (args && builtBy(args, cwd, tree.paths)) ?? '';
    });
  if (tools.length === 0 || !targets.every((path) => tree.has(path))) {
    const excluded = matchGlobs(policy.exclude);
    return tree.paths.filter((path) => PROJECT.test(path) && isProduct(path) && !excluded(path));
  }
  const graphs = await Promise.all(targets.map((target) => ProjectGraph.of(tree, target)));
  return [...new Set(graphs.flatMap(({ projects }) => projects.map(({ path }) => path)))];
}
