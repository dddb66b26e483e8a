import { folderOf } from '../../../files/folders.js';
import { fromRoot } from '../../../files/join-paths.js';
import { textAt } from '../../../logs/formats/json.js';
import { isWithin, relativeTo } from '../paths.js';
import { runningIn, type Obstacle, type Proposal } from '../proposal.js';
import type { Survey } from '../survey.js';
import { generatorsFor } from './generators.js';
import { declarerOf, installationOf, packageAround, type Installation } from './installation.js';
import type { ScriptCall } from './scripts.js';
import { Tsconfigs, type Tsconfig } from './tsconfigs.js';
import { CHECKERS, wantedChecks, type Wanted } from './wanted-checks.js';

const TYPED = /\.(?:[cm]?tsx?|vue|svelte)$/;

/** A wanted check that can run, with the projects it reaches. */
interface Check extends Wanted {
  installation: Installation;
  projects: Tsconfig[];
}

/** A tool for each project, so that the hook can skip some. A build also stands for the projects it reaches. */
export async function suggestTypeChecks(survey: Survey, calls: readonly ScriptCall[]): Promise<void> {
  const checks = await chooseChecks(survey, calls);
  const done = new Set<string>();
  const isNew = ({ program }: Check, path: string): boolean =>
    done.size < done.add(`${program} ${path}`).size;
  for (const check of checks.filter(needsBuildMode).sort((a, b) => b.projects.length - a.projects.length)) {
    const { config, folder, projects, build = [] } = check;
    if (!isNew(check, config)) continue;
    for (const { path } of projects) isNew(check, path);
    // Only with --verbose does it say that it skipped a project.
    propose(survey, check, projects, [
      '-b',
      relativeTo(folder, config),
      ...build,
      '--pretty',
      'false',
      '--verbose',
    ]);
  }

  for (const check of checks) {
    for (const project of check.projects) {
      const isSolution = project.references.length > 0 && !project.files?.length;
      if (!isSolution && isNew(check, project.path))
        propose(survey, check, [project], argumentsFor(check, project));
    }
  }
}

function argumentsFor(
  { program, folder, options, installation }: Check,
  { path, onlyDeclares }: Tsconfig,
): string[] {
  if (program === 'svelte-check') return ['--output', 'machine-verbose', ...options];
  const cache = relativeTo(folder, `${installation.cache}/${path.replace(/\W+/g, '-')}.tsbuildinfo`);
  return [
    ...['-p', relativeTo(folder, path)].concat(options),
    // Older compilers refuse that setting beside --noEmit.
    ...(onlyDeclares ? ['--emitDeclarationOnly', 'false'] : []),
    ...'--noEmit --pretty false --incremental --tsBuildInfoFile'.split(' '),
    cache,
  ];
}

async function chooseChecks(survey: Survey, calls: readonly ScriptCall[]): Promise<Check[]> {
  const tsconfigs = new Tsconfigs(survey);
  const covered = new Set<string>();
  const checks: Check[] = [];
  for (const wanted of wantedChecks(survey, calls)) {
    const { program, folder, config, scripted } = wanted;
    if (checks.some((other) => other.config === config && other.program === program)) continue;
    const installation = installationOf(survey, folder, CHECKERS[program]!);
    const nearby = survey.find(TYPED, folderOf(config));
    let projects: Tsconfig[] = [{ path: config, files: nearby, references: [] }];
    if (!('fix' in installation) && program !== 'svelte-check')
      projects = await tsconfigs.reachedFrom(config, folder, [...installation.launcher, program]);

    const files = projects.flatMap((project) => project.files ?? nearby);
    const own = files.filter((path) => isWithin(folderOf(config), path));
    const judged = own.length > 0 ? own : files;
    if (!scripted && judged.filter((path) => covered.has(path)).length * 2 >= judged.length) continue;
    for (const path of files) covered.add(path);
    if (!('fix' in installation)) checks.push({ ...wanted, installation, projects });
    else if (scripted || declarerOf(survey, folder, CHECKERS[program]!) !== undefined)
      survey.proposals.push({ ...identityOf(wanted, config), sources: files, tool: installation });
  }
  return checks;
}

/** A project is checked against the declarations of those it refers to, which only a build keeps fresh. */
function needsBuildMode({ build, projects }: Check): boolean {
  if (build) return projects.length > 1;
  const buildOnEachOther = projects.some(({ files, references }) => files?.length && references.length > 0);
  return buildOnEachOther && !projects.some(({ emitsInPlace }) => emitsInPlace);
}

function identityOf({ program, folder, config }: Wanted, own: string): Omit<Proposal, 'sources' | 'tool'> {
  return {
    program,
    folder,
    label: own
      .split(/[/.]/)
      .filter((part) => !/^(?:tsconfig|json|)$/.test(part))
      .join('-'),
    ...(program !== 'svelte-check' && { target: own, solution: config }),
  };
}

function propose(survey: Survey, check: Check, projects: readonly Tsconfig[], args: string[]): void {
  const { program, folder, installation, preparation } = check;
  const lines = [...preparation, [program, ...args]].map((words) =>
    survey.line([...installation.launcher, ...words]),
  );
  if (lines.includes(null)) return;
  const isSvelte = program === 'svelte-check';
  const project = isSvelte ? folder || '.' : projects[0]!.path;
  const run = lines.join(' && ');
  const sources = projects.flatMap(({ path, files }) => files ?? survey.find(TYPED, folderOf(path)));
  survey.proposals.push({
    ...identityOf(check, projects[0]!.path),
    sources,
    tool: { run, format: isSvelte ? program : 'tsc', ...runningIn(folder), project },
    notes: [...borrowedCompiler(survey, check), ...ungenerated(survey, check, sources)],
    doubts: ({ message }) => unresolvedImport(survey, program, message),
  });
}

function borrowedCompiler(survey: Survey, { program, folder }: Check): string[] {
  if (program !== 'tsc' || declarerOf(survey, folder, 'typescript') !== undefined) return [];
  return [
    'No package.json asks for typescript, so tsc is the one that Pawl or another dependency put in node_modules. Add typescript to "devDependencies" to choose the version.',
  ];
}

/** Code that is on this disk alone makes the check pass here and fail on the runner. */
function ungenerated(survey: Survey, { program, folder }: Check, sources: readonly string[]): string[] {
  const local = sources.find((path) => !survey.shared.has(path) && !path.includes('node_modules/'));
  const manifest = survey.json(fromRoot(packageAround(survey, folder), 'package.json'));
  if (local === undefined || generatorsFor(manifest).length > 0) return [];
  return [
    `${program} reads ${local}, which is not in git. If other code needs it, add the step that generates it to the workflow, or every pull request will be rejected.`,
  ];
}

/** As debt, such an error would have each new import of the kind rejected. */
function unresolvedImport(survey: Survey, program: string, message: string): Obstacle | undefined {
  const name = /^Cannot find module '([^']+)'/.exec(message)?.[1];
  if (name === undefined) return undefined;
  const detail = `${program} cannot resolve '${name}'`;
  if (name.endsWith('.vue') && program !== 'vue-tsc')
    return { detail, fix: 'Install vue-tsc, have the type-check script run it, and run init again.' };
  const owner = /^(?:@[^/]+\/)?[^/]*/.exec(name)![0];
  const isOwn = survey.find(/\/package\.json$/).some((path) => textAt(survey.json(path), 'name') === owner);
  return isOwn ? { detail, fix: 'Build the workspace, and run init again.' } : undefined;
}
