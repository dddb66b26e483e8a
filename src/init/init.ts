import { baselineOf, locate, policyOf, readSettings } from '../check/settings/files.js';
import { openRepository } from '../git/repository.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import { policySchema } from '../policy/schema.js';
import { checkAttachable, shareWithBuilds } from './attach.js';
import { updateDependencies } from './copy/dependencies.js';
import { ensureOwnCopy } from './copy/ensure.js';
import { readManifest } from './copy/packages.js';
import { askOwnCompiler, healthOf, hookOptions } from './doctor.js';
import { runFormatters } from './formatter.js';
import type { Health } from './health.js';
import { installHooks } from './hooks/install.js';
import { firstPolicy } from './policy/first.js';
import { indentOf } from './policy/layout.js';
import { saveSettings } from './policy/save.js';
import { describeProject, type Project } from './project.js';
import type { Step } from './step.js';
import { keepToBudget } from './tools/budget.js';
import { takeInventory } from './tools/inventory.js';
import { Survey } from './tools/survey.js';
import { requestFor, tryTools } from './tools/trial.js';
import { writeWorkflows } from './workflow/index.js';

export interface InitOptions {
  config: string | undefined;
  /** The seconds that a tool may add to a commit. */
  budget: number;
  /** Whether a build is to turn the hooks on in other clones. */
  attach?: boolean;
}

/** Sets up whatever is missing. `tell` hears of each step as it is done, since a later one may fail. */
export async function initialise(
  { config, budget, attach = false }: InitOptions,
  host: Host,
  tell: (step: Step) => void,
): Promise<Health[]> {
  const written: string[] = [];
  const did = (steps: readonly Step[]): void => {
    for (const step of steps) {
      // Other edits keep a file's layout, but a longer string in a program can need a new line break.
      if ('did' in step && (step.did === 'wrote' || (step.did === 'updated' && /\.[cm]?js$/.test(step.path))))
        written.push(step.path);
      tell(step);
    }
  };
  const git = await openRepository(host);
  const snapshot = worktreeSnapshot(git);
  const project = await describeProject(snapshot);
  const location = locate(project.root, host.cwd, config);
  const settings = await readSettings(snapshot, { ...location, named: false });
  const path = settings.policyFile?.path ?? location.candidates[0]!;
  // Files that are kept must be sound before anything is written.
  const keptPolicy = policyOf(settings);
  baselineOf(settings);
  readManifest(project.root);
  if (attach) checkAttachable(project);
  did(await ensureOwnCopy(project, git));

  const first = firstPolicy(project, path);
  const before = settings.policyFile ? keptPolicy : policySchema.parse(first);
  const survey = await Survey.of(snapshot, before.exclude, host.env);
  const inventory = await takeInventory(survey, before);
  const request = requestFor(snapshot, before, host);
  const trial = await tryTools(request, inventory.missing);
  const notes = new Set([...trial.passed.keys()].flatMap((name) => inventory.missing.get(name)!.notes ?? []));
  did([...notes].map((note) => ({ note })));
  did(await keepToBudget(request, inventory, trial, budget));

  // A policy that the formatter would lay out differently keeps the layout that its authors chose.
  if (settings.policyFile && trial.passed.size > 0 && (await runFormatters(survey, 'check', [path])))
    written.push(path);
  const indent = indentOf(survey.text('package.json'));
  const result = await saveSettings(
    { root: project.root, path, config, settings, first, indent },
    trial,
    host,
    did,
  );
  // Now, because the package manager may remove this installation, and the compiler with it.
  const own = result ?? (await askOwnCompiler(config, trial.runs, host));

  const policy = policyOf(await readSettings(snapshot, location));
  const hooks = hookOptions(policy, config && path);
  const asItIsNow = async (): Promise<Project> => ({
    ...project,
    files: await worktreeSnapshot(git).files(),
  });
  try {
    did(await installHooks(git, project, hooks, host.env));
  } finally {
    // Pull requests can be guarded where this clone's hooks cannot.
    did(shareWithBuilds(project, hooks, attach, host.env));
    did(updateDependencies(project, host.env));
    did(await writeWorkflows(await asItIsNow(), policy, hooks.config));
    await runFormatters(survey, 'write', written);
  }
  return healthOf(worktreeSnapshot(git), await asItIsNow(), config, { ...trial, inventory, own }, host);
}
