import { examine } from '../check/check.js';
import { EXIT } from '../check/result.js';
import { byDueDate, renderList } from '../report/list.js';
import { defineCommand } from './command.js';
import { FORMATS, printResult, reportingFailure } from './output.js';
import { hostFor, oneOf, sharedFlags, sharedOptions } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl list [options]',
  description:
    'Lists all debt with its present place, and bombs by due date. Exits 0, or 2 when a gate could not look.',
  flags: {
    ...sharedFlags,
    format: { value: 'FORMAT', help: 'text (default), json, sarif, github or html.' },
  },
  examples: [
    ['pawl list --gate bombs', 'What is due next?'],
    ['pawl list --format html > debt.html', 'A report in one self-contained page'],
  ],
  async run(values, _operands, terminal) {
    const format = oneOf('--format', values.format ?? 'text', [...FORMATS]);
    const host = hostFor(terminal, values);
    const examination = await reportingFailure(terminal, format, () =>
      examine({ ...sharedOptions(values), listing: true }, host),
    );
    const result = { ...examination.result, findings: byDueDate(examination.result.findings) };
    await printResult(terminal, format, result, () => renderList(result, terminal.paint));
    return result.errors.length > 0 ? EXIT.undecided : EXIT.passed;
  },
});
