import { EXIT } from '../check/result.js';
import { diagnose } from '../init/doctor.js';
import { defineCommand } from './command.js';
import { printHealth } from './health-table.js';
import { hostFor, sharedFlags } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl doctor [options]',
  description:
    'Says for each gate and language whether this clone is guarded, and how the hooks and the workflow stand.\nIt runs the policy’s tools, edits nothing, and exits 1 when something needs mending.',
  flags: { config: sharedFlags.config },
  examples: [['pawl doctor', 'See what is not guarded, and the fix for each']],
  async run({ config }, _operands, terminal) {
    return printHealth(terminal, await diagnose(config, hostFor(terminal, {}))) ? EXIT.passed : EXIT.rejected;
  },
});
