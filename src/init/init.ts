import { resolve } from 'node:path';
import type { CheckOptions } from '../check/options.js';
import { baselineOf, locate, policyOf, readSettings } from '../check/settings/files.js';
import { updateBaseline } from '../baseline/update.js';
import { PawlError } from '../errors.js';
import { writeAtomically } from '../files/write-atomically.js';
import { openRepository } from '../git/repository.js';
import { worktreeSnapshot } from '../git/worktree-snapshot.js';
import type { Host } from '../host.js';
import { placeOf } from '../report/text.js';
import { plural } from '../text/words.js';
import { ensureOwnCopy } from './copy/ensure.js';
import { installHooks } from './hooks/install.js';
import { policyText } from './policy-text.js';
import { describeProject } from './project.js';
import type { Step } from './step.js';
import { suggestTools } from './tools/suggest.js';
import { writeWorkflows } from './workflow/index.js';

const MAX_NAMED = 5;

/** Sets up whatever is missing, yielding each step as it is done, since a later one may fail. */
export async function* initialise(options: Pick<CheckOptions, 'config'>, host: Host): AsyncGenerator<Step> {
  const git = await openRepository(host);
  const snapshot = worktreeSnapshot(git);
  const project = await describeProject(snapshot);
  const location = locate(project.root, host.cwd, options.config);
  const settings = await readSettings(snapshot, { ...location, named: false });
  const policyPath = settings.policyFile?.path ?? location.candidates[0]!;

  // Files that are kept must be sound before a hook depends on them.
  policyOf(settings);
  baselineOf(settings);
  yield* await ensureOwnCopy(project, git, host.env);
  if (settings.policyFile) {
    yield { did: 'kept', path: policyPath };
  } else {
    const { tools, notes } = await suggestTools(snapshot, host);
    const file = resolve(project.root, policyPath);
    writeAtomically(file, policyText(project, file, tools));
    const names = Object.keys(tools);
    yield {
      did: 'wrote',
      path: policyPath,
      ...(names.length > 0 && { detail: `tools: ${names.join(', ')}` }),
    };
    for (const note of notes) yield { note };
  }

  if (settings.baselineFile) yield { did: 'kept', path: settings.baselinePath };
  else yield* recordDebt(options, policyPath, host);

  const config = location.named ? policyPath : undefined;
  const policy = policyOf(await readSettings(snapshot, location));
  const prePush = Object.values(policy.tools).some(({ hook }) => hook === 'push');
  yield* await installHooks(git, project, { config, prePush }, host.env);
  yield* await writeWorkflows(project, policy, config);
}

async function* recordDebt(options: CheckOptions, policyPath: string, host: Host): AsyncGenerator<Step> {
  const { path, accepted, result } = await updateBaseline(options, 'existed before Pawl', host).catch(
    (error: unknown) => {
      if (!(error instanceof PawlError)) throw error;
      throw new PawlError(
        `${error.message}\nNo hook is installed yet. Fix that, or edit ${policyPath}, and run init again.`,
      );
    },
  );
  yield { did: 'wrote', path, detail: `${plural(accepted, 'finding')} accepted as known debt` };

  const left = result.findings.filter(({ status }) => status === 'blocking');
  if (left.length === 0) return;
  const named = left.slice(0, MAX_NAMED).map((finding) => `${placeOf(finding)} (${finding.gate})`);
  yield {
    note: `${plural(left.length, 'finding')} of a kind that is never baselined, which \`pawl check\` rejects: ${named.join(', ')}${left.length > MAX_NAMED ? ', …' : ''}. Fix each, or waive it with a "pawl-allow: reason" comment.`,
  };
}
