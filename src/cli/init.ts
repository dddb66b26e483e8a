import { EXIT } from '../check/result.js';
import { initialise } from '../init/init.js';
import { printable } from '../text/printable.js';
import { defineCommand } from './command.js';
import { hostFor, sharedFlags } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl init [options]',
  description:
    'Writes a policy for the languages it finds, a baseline of today’s debt, git hooks and a GitHub workflow.\nIt asks nothing, overwrites nothing and is safe to repeat.',
  flags: { config: sharedFlags.config, now: sharedFlags.now },
  examples: [
    ['pawl init', 'Guard this repository, or turn the hooks on in a fresh clone'],
    ['pawl init --config config/pawl.json', 'Keep the policy and the baseline out of the root'],
  ],
  async run(values, _operands, terminal) {
    const notes: string[] = [];
    let changed = false;
    for await (const step of initialise({ config: values.config }, hostFor(terminal, values))) {
      if ('note' in step) {
        notes.push(step.note);
        continue;
      }
      changed ||= step.did !== 'kept' && !step.path.startsWith('.git/');
      terminal.print(
        `${printable(`  ${step.did.padEnd(7)} ${step.path}${step.detail ? ` (${step.detail})` : ''}`)}\n`,
      );
    }
    for (const note of notes) terminal.print(`${terminal.paint('yellow', 'note:')} ${printable(note)}\n`);
    terminal.print(
      `pawl: commits here are guarded.${changed ? ' Commit the new files to share the set-up.' : ''}\n`,
    );
    return EXIT.passed;
  },
});
