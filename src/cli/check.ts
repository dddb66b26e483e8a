import { runCheck } from '../check/check.js';
import { bareResult, EXIT, exitStatus } from '../check/result.js';
import { PawlError } from '../errors.js';
import { renderText } from '../report/text.js';
import { defineCommand } from './command.js';
import { baselineCommandLine } from './invocation.js';
import { parseFormat, printResult, reportingFailure } from './output.js';
import { hostFor, sharedFlags, sharedOptions } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl check [FILE... | --staged | --pre-push | --base REF] [options]',
  description:
    'Judges the work tree, the next commit, a push, or a branch as a pull request.\nExits 0 when it passes, 1 when it is rejected, and 2 when Pawl could not decide.',
  operands: Infinity,
  flags: {
    staged: { help: 'Judge exactly what the commit will hold.' },
    'pre-push': { help: 'Judge what a push adds, with the tools whose "hook" is "push" too.' },
    base: { value: 'REF', help: 'Judge HEAD against its merge base with REF.' },
    'allow-loosening': { help: 'With --base: approve a weaker policy and added baseline entries.' },
    'fail-on-stale': { help: 'Also reject when the baseline holds fixed entries.' },
    tighten: { help: 'On a pass, drop what was fixed from the baseline and stage it.' },
    ...sharedFlags,
  },
  examples: [
    ['pawl check --staged', 'As a pre-commit hook'],
    ['pawl check --pre-push "$@"', 'As a pre-push hook'],
    ['pawl check --base origin/main', 'As the pull request will be judged'],
    ['pawl check --gate bombs --now 2027-01-31', 'What will have expired by then?'],
  ],
  async run(values, files, terminal) {
    const format = parseFormat(values.format);
    const { staged, base, tighten, 'allow-loosening': allowLoosening, 'fail-on-stale': failOnStale } = values;
    if (tighten && base !== undefined)
      throw new PawlError('--tighten does not go with --base. Run `pawl baseline`.');
    const prePush = values['pre-push'];
    if (prePush && (staged || tighten || base !== undefined || files.length > 2))
      throw new PawlError(
        '--pre-push takes a remote and its URL, and does not go with --staged, --base or --tighten.',
      );
    const host = hostFor(terminal, values);
    const options = { ...sharedOptions(values), files, staged, base, allowLoosening, failOnStale };
    const check = await reportingFailure(terminal, format, async () =>
      prePush ? (await import('./pre-push.js')).checkPush(options, terminal, host) : runCheck(options, host),
    );
    if (check === null) {
      await printResult(
        terminal,
        format,
        bareResult([], []),
        () => 'pawl: passed (no new commits to judge)\n',
      );
      return EXIT.passed;
    }
    const { result, found } = check;

    if (tighten && result.ok) {
      const outcome = await (await import('../baseline/tighten-and-stage.js')).tightenAndStage(check, host);
      if (outcome === 'tightened') terminal.warn(`tightened and staged ${result.baseline}.`);
      if (outcome === 'edited-on-disk')
        terminal.warn(`${result.baseline} has edits that are not staged, so it was not tightened.`);
    }
    // A whole tree has many explained suppressions, none of them news. `pawl list` shows them.
    const findings = result.findings.filter(
      ({ gate, status }) => found.snapshot.change || gate !== 'suppressions' || status !== 'notice',
    );
    await printResult(terminal, format, result, () =>
      renderText(
        { ...result, findings },
        terminal.paint,
        baselineCommandLine(found.snapshot.root, values.config),
      ),
    );
    return exitStatus(result);
  },
});
