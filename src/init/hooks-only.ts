import { locate, policyOf, readSettings } from '../check/settings/files.js';
import { openRepository } from '../git/repository.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import { hookOptions } from './doctor.js';
import type { Health } from './health.js';
import { hookHealth } from './hooks/health.js';
import { hooksFor } from './hooks/hooks.js';
import { installHooks } from './hooks/install.js';
import { describeProject } from './project.js';
import type { Step } from './step.js';

/** The part of `init` that a clone of a guarded repository lacks. It runs no tool, so a build can call it. */
export async function turnHooksOn(
  { config }: { config: string | undefined },
  host: Host,
  tell: (step: Step) => void,
): Promise<Health[]> {
  const git = await openRepository(host);
  const snapshot = worktreeSnapshot(git);
  const project = await describeProject(snapshot);
  const settings = await readSettings(snapshot, locate(project.root, host.cwd, config));
  const options = hookOptions(policyOf(settings), config && settings.policyFile?.path);
  for (const step of await installHooks(git, project, options, host.env)) tell(step);
  const subjects = hooksFor(options).map(({ name }) => `${name} hook`);
  return (await hookHealth(git, project, options, host.env)).filter(({ subject }) =>
    subjects.includes(subject),
  );
}
