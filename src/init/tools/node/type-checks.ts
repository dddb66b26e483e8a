import { folderOf } from '../../../files/folders.js';
import { textAt } from '../../../logs/formats/json.js';
import { relativeTo } from '../paths.js';
import { runningIn, type Obstacle, type Proposal } from '../proposal.js';
import type { Survey } from '../survey.js';
import { declarerOf, installationOf, type Installation } from './installation.js';
import type { ScriptCall } from './scripts.js';
import { Tsconfigs, type Tsconfig } from './tsconfigs.js';
import { CHECKERS, wantedChecks, type Wanted } from './wanted-checks.js';

const TYPED = /\.(?:[cm]?tsx?|vue|svelte)$/;

/** A wanted check that can run, with the projects it reaches. */
interface Check extends Wanted {
  installation: Installation;
  projects: Tsconfig[];
}

/** A tool for each project, so that the hook can skip some. Projects that build on each other share one. */
export async function suggestTypeChecks(survey: Survey, calls: readonly ScriptCall[]): Promise<void> {
  const checks = await chooseChecks(survey, calls);
  const builds: Check[][] = [];
  const done = new Set<string>();
  for (const check of checks.filter(needsBuildMode).sort((a, b) => b.projects.length - a.projects.length)) {
    if (done.has(check.config)) continue;
    // Two builds that ran side by side would write a shared project's output at once.
    const sharing = builds.find((group) =>
      group.some(({ projects }) => projects.some((one) => check.projects.includes(one))),
    );
    if (sharing) sharing.push(check);
    else builds.push([check]);
    for (const { path } of check.projects) done.add(path);
  }
  for (const group of builds) {
    const configs = group.map(({ config }) => relativeTo(group[0]!.folder, config));
    const projects = group.flatMap((check) => check.projects);
    // Only with --verbose does it say that it skipped a project.
    const args = ['-b', ...configs, ...(group[0]!.build ?? []), '--pretty', 'false', '--verbose'];
    propose(survey, { ...group[0]!, projects }, args, group.length === 1 ? group[0]!.config : '.');
  }

  for (const check of checks) {
    const { program, folder, options, installation } = check;
    if (program === 'svelte-check') {
      propose(survey, check, ['--output', 'machine-verbose', ...options], folder || '.');
      continue;
    }
    for (const project of check.projects) {
      const { path, files, references } = project;
      if (done.has(path) || (references.length > 0 && !files?.length)) continue;
      done.add(path);
      const cache = relativeTo(folder, `${installation.cache}/${path.replace(/\W+/g, '-')}.tsbuildinfo`);
      // Before TypeScript 5.6, that setting rules out --noEmit.
      const silent = [...(project.onlyDeclares ? ['--emitDeclarationOnly', 'false'] : []), '--noEmit'];
      const args = ['-p', relativeTo(folder, path), ...options, ...silent, '--pretty', 'false'];
      propose(
        survey,
        { ...check, projects: [project] },
        [...args, '--incremental', '--tsBuildInfoFile', cache],
        path,
      );
    }
  }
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
    if (!scripted && files.filter((path) => covered.has(path)).length * 2 >= files.length) continue;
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
    targets: [config, own],
  };
}

function propose(survey: Survey, check: Check, args: string[], project: string): void {
  const { program, folder, installation, projects, preparation } = check;
  const lines = [...preparation, [program, ...args]].map((words) =>
    survey.line([...installation.launcher, ...words]),
  );
  if (lines.includes(null)) return;
  const isSvelte = program === 'svelte-check';
  const run = lines.join(' && ');
  survey.proposals.push({
    ...identityOf(check, projects[0]!.path),
    sources: projects.flatMap(({ path, files }) => files ?? survey.find(TYPED, folderOf(path))),
    tool: { run, format: isSvelte ? program : 'tsc', ...runningIn(folder), project },
    alwaysCold: isSvelte,
    doubts: ({ message }) => unresolvedImport(survey, program, message),
  });
}

/** As debt, such an error would have each new import of the kind rejected. */
function unresolvedImport(survey: Survey, program: string, message: string): Obstacle | undefined {
  const name = /^Cannot find module '([^']+)'/.exec(message)?.[1];
  if (name === undefined) return undefined;
  const detail = `${program} cannot resolve '${name}'`;
  if (name.endsWith('.vue') && program !== 'vue-tsc')
    return { detail, fix: 'Install vue-tsc, have the type-check script run it, and run init again.' };
  const isOwn = survey.find(/\/package\.json$/).some((path) => textAt(survey.json(path), 'name') === name);
  return isOwn ? { detail, fix: 'Build the workspace, and run init again.' } : undefined;
}
