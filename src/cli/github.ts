import { resolve } from 'node:path';
import { EXIT, exitStatus } from '../check/result.js';
import { loadOctokit } from '../github/api/api.js';
import { readEvent } from '../github/job/event.js';
import { issueStates } from '../github/job/issue-state.js';
import { writeJobFiles } from '../github/events/job-files.js';
import { Job } from '../github/job/job.js';
import { judgeEvent } from '../github/events/judge-event.js';
import { relay } from '../github/events/relay.js';
import { renderWarnings } from '../report/annotations.js';
import { DOTNET_COMMAND, inDotnetWords } from '../invocation.js';
import { renderText } from '../report/text.js';
import { defineCommand } from './command.js';
import { baselineCommandLine } from './invocation.js';
import { parseFormat, printResult, type Format } from './output.js';
import { hostFor, sharedFlags, sharedOptions } from './shared-flags.js';
import type { Terminal } from './terminal.js';

export const command = defineCommand({
  usage: 'pawl github [options]',
  description:
    'Judges the event of a GitHub Actions run, and reviews its pull request. Reads GITHUB_TOKEN and the\nrunner’s GITHUB_* variables. The exit status is the verdict, whether or not posting works.',
  flags: {
    label: { value: 'NAME', help: 'The label that approves loosening. Default: pawl-accept.' },
    name: { value: 'TEXT', help: 'Keeps this run’s comments apart from those of others in the same job.' },
    'fail-on-stale': { help: 'Reject while the baseline holds entries that are fixed.' },
    post: { value: 'FILE', help: 'Under workflow_run: judge nothing, and post a fork’s saved result.' },
    ...sharedFlags,
    format: { value: 'FORMAT', help: 'github (default), text, json or sarif.' },
  },
  examples: [
    ['pawl github', 'As a step of a workflow'],
    ['pawl github --name api --config api/pawl.json', 'One part of a monorepo'],
    ['pawl github --post pawl-result.json', 'Comment on a pull request from a fork'],
  ],
  async run(values, _operands, terminal) {
    const format = parseFormat(values.format ?? 'github');
    const { env } = terminal;
    const shared = sharedOptions(values);
    const job = new Job(await loadOctokit(), env, {
      options: shared,
      label: values.label || 'pawl-accept',
      name: values.name || undefined,
      baselineCommand: baselineCommandLine(terminal.cwd, values.config),
    });

    if (values.post !== undefined) {
      terminal.print(await relay(job, readEvent(env), resolve(terminal.cwd, values.post)));
      printWarnings(terminal, format, job);
      return job.warnings.length > 0 ? EXIT.undecided : EXIT.passed;
    }

    const outcome = await judgeEvent({
      job,
      // The policy's tools run the pull request's code, which has no business with the token.
      host: { ...hostFor(terminal, values), env: { ...env, GITHUB_TOKEN: undefined } },
      options: {
        ...shared,
        failOnStale: values['fail-on-stale'],
        runTools: env['GITHUB_EVENT_NAME'] !== 'pull_request_target',
        issueState: issueStates(job, env),
      },
    });
    const { result, scan, notes } = outcome;
    result.errors = result.errors.map((error) => job.redact(error));
    if (job.baselineCommand.startsWith(DOTNET_COMMAND))
      for (const finding of result.findings) finding.remedy &&= inDotnetWords(finding.remedy);

    // The verdict goes out first, should the job be cancelled while posting.
    await printResult(terminal, format, (format === 'sarif' && scan) || result, () =>
      renderText(result, terminal.paint, job.baselineCommand),
    );
    for (const note of notes) terminal.warn(note);
    await writeJobFiles(job, env, outcome);
    await outcome.post?.();
    printWarnings(terminal, format, job);
    return exitStatus(result);
  },
});

function printWarnings(terminal: Terminal, format: Format, { warnings }: Job): void {
  if (format === 'github') terminal.print(renderWarnings(warnings));
  else for (const warning of warnings) terminal.warn(warning);
}
