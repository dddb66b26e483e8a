import { EXIT } from '../check/result.js';
import { PawlError } from '../errors.js';
import { turnHooksOn } from '../init/hooks-only.js';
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
    attach: { help: 'Add an MSBuild import, so that each clone’s first build turns its hooks on.' },
    'hooks-only': { help: 'Only turn this clone’s hooks on, as that build does. Exits 2 if they stay off.' },
    budget: {
      value: 'SECONDS',
      help: `A tool that needs longer for one edit runs before a push, not at each commit. Default: ${DEFAULT_BUDGET_SECONDS}.`,
    },
    config: sharedFlags.config,
    now: sharedFlags.now,
  },
  examples: [
    ['pawl init', 'Guard this repository, or turn the hooks on in a fresh clone'],
    ['pawl init --attach', 'Guard a .NET team’s other clones too'],
    ['pawl init --budget 2', 'Keep only the quickest tools in the commit hook'],
    ['pawl init --config config/pawl.json', 'Keep the policy and the baseline out of the root'],
  ],
  async run(values, _operands, terminal) {
    const { config, attach = false, 'hooks-only': hooksOnly } = values;
    if (attach && hooksOnly) throw new PawlError('--attach does not go with --hooks-only.');
    const options = { config, attach, budget: secondsIn(values.budget) };
    const notes: string[] = [];
    let changed = false;
    const rows = await (hooksOnly ? turnHooksOn : initialise)(options, hostFor(terminal, values), (step) => {
      if ('note' in step) return void notes.push(step.note);
      changed ||= step.did !== 'kept' && !step.path.startsWith('.git/');
      terminal.print(
        `${printable(`  ${step.did.padEnd(7)} ${step.path}${step.detail ? ` (${step.detail})` : ''}`)}\n`,
      );
    });
    for (const note of notes) terminal.print(`${terminal.paint('yellow', 'note:')} ${printable(note)}\n`);
    terminal.print('\n');
    const isWell = printHealth(terminal, rows, changed ? ' Commit the new files to share the set-up.' : '');
    return hooksOnly && !isWell ? EXIT.undecided : EXIT.passed;
  },
});

function secondsIn(typed: string | undefined): number {
  if (typed === undefined) return DEFAULT_BUDGET_SECONDS;
  if (/^\d+(?:\.\d+)?s?$/.test(typed)) return Number.parseFloat(typed);
  throw new PawlError(`--budget: expected seconds, such as 5 or 1.5, but found "${typed}".`);
}
