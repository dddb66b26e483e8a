import { posix } from 'node:path';
import { folderOf, foldersAbove } from '../../files/folders.js';
import { fromRoot } from '../../files/join-paths.js';
import { plural } from '../../text/words.js';
import { relativeTo } from './paths.js';
import { runningIn } from './proposal.js';
import type { Survey } from './survey.js';

const PROJECT_NAMED = /["']([^"'<>\n]{1,500}\.\w{1,8}proj)["']/g;
// The idiom for code that only a debug build may call.
const RELEASE_ONLY_OBSOLETE =
  /#if +(?:! *DEBUG|Not DEBUG|RELEASE)\b[^#]{0,300}Obsolete|#if +DEBUG\b[^#]{0,300}#else[^#]{0,300}Obsolete/i;

interface Build {
  target: string;
  /** The project files it reaches. */
  builds: string[];
}

/** A build for each solution that adds a project; without one, for each project that no other refers to. */
export function suggestDotnet(survey: Survey): void {
  const replacesTargets = (file: string): boolean =>
    /<CustomAfterMicrosoft(?:CSharp|VisualBasic)Targets/.test(survey.text(file));
  const replacedForAll = survey.find(/\.(?:props|targets)$/).some(replacesTargets);
  const allSources = survey.find(/\.(?:cs|vb|fs)$/);

  for (const { target, builds } of chooseBuilds(survey)) {
    // Pawl keeps only the C# and VB compilers' incremental builds honest.
    const incremental =
      !replacedForAll &&
      builds.every((project) => /\.(?:cs|vb)proj$/i.test(project) && !replacesTargets(project));
    // The SDK is chosen by the global.json at or above the folder in which dotnet starts.
    const home = foldersAbove(target).find((one) => survey.shared.has(fromRoot(one, 'global.json'))) ?? '';
    const run = survey.line([
      'dotnet',
      'build',
      relativeTo(home, target),
      ...(incremental ? [] : ['--no-incremental']),
    ]);
    if (run === null) continue;
    const folders = new Set(builds.map(folderOf));
    const sources = allSources.filter((path) => foldersAbove(path).some((folder) => folders.has(folder)));
    const tool = { run, format: 'msbuild', ...runningIn(home), project: target };
    const label = posix.parse(target).name;
    const proposal = { program: 'dotnet', label, folder: folderOf(target), target, sources, tool };
    survey.proposals.push(proposal);
    if (sources.some((path) => RELEASE_ONLY_OBSOLETE.test(survey.text(path))))
      survey.proposals.push({
        ...proposal,
        variant: 'release',
        tool: { ...tool, run: `${run} -c Release`, hook: false },
      });
  }
}

function chooseBuilds(survey: Survey): Build[] {
  const byLowerCase = new Map(survey.find(/proj$/i).map((path) => [path.toLowerCase(), path]));
  const reach = (start: string): string[] => {
    const reached = new Set([start]);
    for (const file of reached) {
      for (const [, named] of survey.text(file).matchAll(PROJECT_NAMED)) {
        const path = byLowerCase.get(fromRoot(folderOf(file), named!).toLowerCase());
        if (path !== undefined) reached.add(path);
      }
    }
    return [...reached].filter((path) => /proj$/i.test(path));
  };

  const projects = survey.find(/\.(?:cs|vb|fs)proj$/i);
  const uncovered = new Set(projects);
  const choose = (candidates: string[]): Build[] =>
    candidates
      .map((target) => ({ target, builds: reach(target) }))
      .sort((a, b) => b.builds.length - a.builds.length)
      .filter(({ builds }) => builds.filter((project) => uncovered.delete(project)).length > 0);
  const bySolution = choose(survey.find(/\.slnx?$/i));
  const chosen = bySolution.length > 0 ? bySolution : choose(projects);
  if (uncovered.size > 0)
    survey.passOver(
      [...uncovered][0]!,
      `no solution builds ${plural(uncovered.size, 'project')}, such as this`,
      'Add any that matters to a solution.',
    );
  return chosen;
}
