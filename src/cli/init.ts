import { EXIT } from '../check/result.js';
import { PawlError } from '../errors.js';
import { initialise } from '../init/init.js';
import { DEFAULT_BUDGET_SECONDS } from '../init/tools/budget.js';
import { printable } from '../text/printable.js';
import { defineCommand } from './command.js';
import { printHealth } from './health-table.js';
import { hostFor, sharedFlags } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl init [options]',
  description:
    'Writes a policy for the checks it finds, a baseline of today’s debt, git hooks and a GitHub workflow.\nIt asks nothing, overwrites nothing and is safe to repeat: a second run adds what the first left out.',
  flags: {
    budget: {
      value: 'SECONDS',
      help: `A tool that needs longer for one edit runs before a push, not at each commit. Default: ${DEFAULT_BUDGET_SECONDS}.`,
    },
    config: sharedFlags.config,
    now: sharedFlags.now,
  },
  examples: [
    ['pawl init', 'Guard this repository, or turn the hooks on in a fresh clone'],
    ['pawl init --budget 2', 'Keep only the quickest tools in the commit hook'],
    ['pawl init --config config/pawl.json', 'Keep the policy and the baseline out of the root'],
  ],
  async run(values, _operands, terminal) {
    const options = { config: values.config, budget: secondsIn(values.budget) };
    const notes: string[] = [];
    let changed = false;
    const rows = await initialise(options, hostFor(terminal, values), (step) => {
      if ('note' in step) return void notes.push(step.note);
      changed ||= step.did !== 'kept' && !step.path.startsWith('.git/');
      terminal.print(
        `${printable(`  ${step.did.padEnd(7)} ${step.path}${step.detail ? ` (${step.detail})` : ''}`)}\n`,
      );
    });
    for (const note of notes) terminal.print(`${terminal.paint('yellow', 'note:')} ${printable(note)}\n`);
    terminal.print('\n');
    printHealth(terminal, rows, changed ? ' Commit the new files to share the set-up.' : '');
    return EXIT.passed;
  },
});

function secondsIn(typed: string | undefined): number {
  if (typed === undefined) return DEFAULT_BUDGET_SECONDS;
  if (/^\d+(?:\.\d+)?s?$/.test(typed)) return Number.parseFloat(typed);
  throw new PawlError(`--budget: expected seconds, such as 5 or 1.5, but found "${typed}".`);
}
