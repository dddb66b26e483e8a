import { posix } from 'node:path';
import { plural } from '../../text/words.js';
import { extensionGlob, folderOf, resolveFrom, type Survey } from './survey.js';

const SOURCES = 'cs,vb,razor,cshtml,xaml,resx,proto,csproj,vbproj';
const SETTINGS = '*.{sln,slnx,props,targets,editorconfig,globalconfig,ruleset}';
const PROJECT_NAMED = /["']([^"'<>\n]{1,500}\.\w{1,8}proj)["']/g;
// The idiom for code that only a debug build may call.
const RELEASE_ONLY_OBSOLETE =
  /#if +(?:! *DEBUG|Not DEBUG|RELEASE)\b[^#]{0,300}Obsolete|#if +DEBUG\b[^#]{0,300}#else[^#]{0,300}Obsolete/i;

/** A build for each solution that adds a project; without one, for each project that no other refers to. */
export function suggestDotnet(survey: Survey): void {
  const projects = survey.find(/\.(?:cs|vb)proj$/i);
  const byLowerCase = new Map(survey.find(/proj$/i).map((path) => [path.toLowerCase(), path]));
  const reach = (start: string): string[] => {
    const reached = new Set([start]);
    for (const file of reached) {
      for (const [, named] of survey.text(file).matchAll(PROJECT_NAMED)) {
        const path = byLowerCase.get(resolveFrom(file, named!).toLowerCase());
        if (path !== undefined) reached.add(path);
      }
    }
    return [...reached].filter((path) => /proj$/i.test(path));
  };

  const solutions = survey.find(/\.slnx?$/i);
  const uncovered = new Set(projects);
  const choose = (candidates: string[]): { target: string; builds: string[] }[] =>
    candidates
      .map((target) => ({ target, builds: reach(target) }))
      .sort((a, b) => b.builds.length - a.builds.length)
      .filter(({ builds }) => builds.filter((project) => uncovered.delete(project)).length > 0);
  const bySolution = choose(solutions);
  const chosen = bySolution.length > 0 ? bySolution : choose(projects);
  if (uncovered.size > 0)
    survey.notes.push(
      `No solution builds ${plural(uncovered.size, 'project')}, such as ${[...uncovered][0]}. Add a tool for any that matters.`,
    );

  for (const { target, builds } of chosen) {
    const word = survey.word(target);
    if (word === null) continue;
    const name = chosen.length === 1 ? 'dotnet' : `dotnet-${posix.parse(target).name}`;
    // Pawl keeps only the C# and VB compilers' incremental builds honest.
    const incremental =
      builds.every((project) => /\.(?:cs|vb)proj$/i.test(project)) &&
      ![...builds, ...survey.find(/\.(?:props|targets)$/)].some((file) =>
        /<CustomAfterMicrosoft(?:CSharp|VisualBasic)Targets/.test(survey.text(file)),
      );
    const run = `dotnet build ${word}${incremental ? '' : ' --no-incremental'}`;
    const folders = chosen.length === 1 ? [''] : sourceFolders(survey, builds);
    const files = [...folders.map((folder) => extensionGlob(folder, SOURCES)), SETTINGS, 'global.json'];
    survey.propose(name, { run, format: 'msbuild', files });

    const sources = survey
      .find(/\.(?:cs|vb)$/)
      .filter((path) => folders.some((folder) => path.startsWith(folder)));
    if (sources.some((path) => RELEASE_ONLY_OBSOLETE.test(survey.text(path))))
      survey.propose(`${name}-release`, { run: `${run} -c Release`, format: 'msbuild', files, hook: false });
  }
}

/** Everywhere, when a project takes in sources from outside its folder. */
function sourceFolders(survey: Survey, projects: readonly string[]): string[] {
  const reachesOut = [...projects, ...survey.find(/\.(?:props|targets)$/)].some((file) =>
    /<Compile [^>]{0,200}Include="(?:\.\.|\$)|\.projitems/.test(survey.text(file)),
  );
  const folders = [...new Set(projects.map(folderOf))];
  return reachesOut || folders.includes('') ? [''] : folders;
}
