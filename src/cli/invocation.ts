import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { shellWord } from '../text/shell-word.js';

/** How the user runs Pawl here. `--no` keeps npx from fetching a stranger's package called pawl. */
function pawlCommandLine(root: string): string {
  return existsSync(join(root, 'node_modules/pawl-gate')) ? 'npx --no pawl' : 'pawl';
}

export function baselineCommandLine(root: string, config: string | undefined): string {
  return `${pawlCommandLine(root)} baseline${config === undefined ? '' : ` --config ${shellWord(config)}`}`;
}
