import type { Policy } from '../../policy/schema.js';
import { baselineOf, policyOf, type Baseline, type SettingsFiles } from './files.js';

/** The policy and the baseline as one revision has them. */
export interface Side {
  files: SettingsFiles;
  policy: Policy;
  baseline: Baseline | null;
}

export function sideOf(files: SettingsFiles): Side {
  return { files, policy: policyOf(files), baseline: baselineOf(files) };
}
