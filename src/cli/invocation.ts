import { pawlCommandLine } from '../invocation.js';
import { shellWord } from '../text/shell-word.js';

export function baselineCommandLine(root: string, config: string | undefined): string {
  return `${pawlCommandLine(root)} baseline${config === undefined ? '' : ` --config ${shellWord(config)}`}`;
}
