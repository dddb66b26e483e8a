import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { updateBaseline, type BaselineUpdate } from '../../baseline/update.js';
import type { Result } from '../../check/result.js';
import type { SettingsFiles } from '../../check/settings/files.js';
import { PawlError } from '../../errors.js';
import { writeAtomically } from '../../files/write-atomically.js';
import type { Host } from '../../host.js';
import type { PolicyInput } from '../../policy/schema.js';
import { placeOf } from '../../report/text.js';
import { plural, someOf } from '../../text/words.js';
import { blindRun } from '../../tools/tool-run.js';
import type { Step } from '../step.js';
import { failureOf, type Trial } from '../tools/trial.js';
import { withTools } from './add-tools.js';
import { layOut } from './layout.js';

const REASON = 'existed before Pawl';
const MAX_NAMED = 5;

interface Destination {
  root: string;
  /** Where the policy is or will be, and what the user typed for that. */
  path: string;
  config: string | undefined;
  settings: SettingsFiles;
  /** What a new policy starts from, and how it is indented. */
  first: PolicyInput;
  indent: string;
}

/** Puts the tools that passed in the policy, and today's debt in the baseline. Resolves to the verdict, if the gates ran. */
export async function saveSettings(
  { root, path, config, settings, first, indent }: Destination,
  trial: Trial,
  host: Host,
  did: (steps: readonly Step[]) => void,
): Promise<Result | undefined> {
  const file = resolve(root, path);
  const tools = Object.fromEntries(trial.passed);
  const names = Object.keys(tools).join(', ');
  const before = settings.policyFile && readFileSync(file);
  if (!before) {
    // With no comments, which Biome and other readers of .json files refuse.
    writeAtomically(file, `${layOut({ ...first, tools }, '', indent)}\n`);
    did([{ did: 'wrote', path, ...(names && { detail: `tools: ${names}` }) }]);
  } else if (names) writeAtomically(file, withTools(path, before, tools));
  did(trial.written.map((one) => ({ did: 'wrote', path: one })));

  const isFirst = settings.baselineFile === null;
  const update = await recordDebt(isFirst, config, trial, host).catch((error: unknown) => {
    // The next run would take the new tools for old ones, and record nothing for them.
    if (names && !isFirst) writeAtomically(file, before ?? `${layOut(first, '', indent)}\n`);
    if (!(error instanceof PawlError)) throw error;
    const state = isFirst ? 'No hook is installed yet' : 'No tool was added';
    throw new PawlError(`${error.message}\n${state}. Fix that, or edit ${path}, and run init again.`);
  });
  if (before) did([names ? { did: 'updated', path, detail: `added: ${names}` } : { did: 'kept', path }]);
  if (!update) {
    did([{ did: 'kept', path: settings.baselinePath }]);
    return undefined;
  }
  const detail = `${plural(update.accepted, 'finding')} accepted as known debt`;
  did([{ did: isFirst ? 'wrote' : 'updated', path: update.path, detail }]);
  if (isFirst) did(neverBaselined(update.result));
  return update.result;
}

async function recordDebt(
  isFirst: boolean,
  config: string | undefined,
  { runs, passed }: Trial,
  host: Host,
): Promise<BaselineUpdate | undefined> {
  if (isFirst) return updateBaseline({ config, toolRuns: runs }, REASON, host);
  if (passed.size === 0) return undefined;
  // Only what the new tools find is old debt, and another tool's failure need not keep them out.
  const toolRuns = runs.map((run) => (failureOf(run) === undefined ? run : blindRun(run.name)));
  return updateBaseline({ config, toolRuns }, REASON, host, { tools: [...passed.keys()] });
}

function neverBaselined({ findings }: Result): Step[] {
  const left = findings.filter(({ status }) => status === 'blocking');
  if (left.length === 0) return [];
  const named = left.map((finding) => `${placeOf(finding)} (${finding.gate})`);
  return [
    {
      note: `${plural(left.length, 'finding')} of a kind that is never baselined, which \`pawl check\` rejects: ${someOf(named, MAX_NAMED)}. Fix each, or waive it with a "pawl-allow: reason" comment.`,
    },
  ];
}
