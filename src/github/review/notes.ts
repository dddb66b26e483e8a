import type { Result } from '../../check/result.js';
import { isLoosening } from '../../finding.js';
import type { Job } from '../job/job.js';
import { code } from './markdown.js';

/** What a summary says beside the findings. Each reads well as Markdown and as plain text. */
export const NOTES = {
  staleLabel: 'The label was not given for this loosening, so it has to be taken off and put on again.',
  outdated: 'The pull request has newer commits, so this run leaves its comments alone.',
  deleted: 'The push deletes a branch, so there is nothing to judge.',
  wholeTree: 'There is no earlier commit to compare with, so the whole tree is judged.',
};

/** The ways out that only a pull request has. */
export function adviceOn(job: Job, { findings }: Result): string[] {
  const label = code(job.label);
  if (findings.some((finding) => isLoosening(finding) && finding.status === 'blocking')) {
    return [`A maintainer approves the loosening with the label ${label}.`];
  }
  if (!findings.some(({ acceptable }) => acceptable)) return [];
  const command = `${job.baselineCommand} --accept --reason "why it has to stay"`;
  return [
    `To keep a finding as known debt, run ${code(command)}, commit the baseline, and ask a maintainer for the label ${label}.`,
  ];
}
