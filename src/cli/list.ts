import { basename } from 'node:path';
import { runCheck, type Check } from '../check/check.js';
import { debtHistory } from '../baseline/trend.js';
import { EXIT } from '../check/result.js';
import { renderHtml } from '../report/html/page.js';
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
    const format = oneOf('--format', values.format ?? 'text', [...FORMATS, 'html']);
    const host = hostFor(terminal, values);
    const check = await reportingFailure(terminal, format, () =>
      runCheck({ ...sharedOptions(values), listing: true }, host),
    );
    const result = { ...check.result, findings: byDueDate(check.result.findings) };
    const page = format === 'html' ? await htmlPage({ ...check, result }, host.now) : null;
    const asText = (): string => page ?? renderList(result, terminal.paint);
    await printResult(terminal, format === 'html' ? 'text' : format, result, asText);
    return result.errors.length > 0 ? EXIT.undecided : EXIT.passed;
  },
});

async function htmlPage({ result, found, ruling, settings }: Check, now: Date): Promise<string> {
  const { git, root } = found.snapshot;
  const history = ruling.baseline?.inRepository ? await debtHistory(git, ruling.baseline.path) : [];
  return renderHtml({
    name: basename(root),
    result,
    history,
    now,
    timeZone: settings.inForce.policy.timeZone,
  });
}
