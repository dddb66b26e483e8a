import { EXIT } from '../check/result.js';
import { updateBaseline, type BaselineUpdate } from '../baseline/update.js';
import { PawlError } from '../errors.js';
import { printable } from '../text/printable.js';
import { plural } from '../text/words.js';
import { defineCommand } from './command.js';
import { parseFormat, printResult, reportingFailure } from './output.js';
import { hostFor, sharedFlags, sharedOptions } from './shared-flags.js';

export const command = defineCommand({
  usage: 'pawl baseline [FILE...] [--accept --reason TEXT] [options]',
  description:
    'Tightens the baseline to the work tree: drops what was fixed, follows what moved, mends a merge conflict.\nIt adds debt only with --accept. Given files or gates, it changes only their entries.',
  operands: Infinity,
  flags: {
    accept: { help: 'Also record today’s new findings.' },
    reason: { value: 'TEXT', help: 'Why they have to stay. Reviewers see it.' },
    rule: { value: 'ID', repeatable: true, help: 'With --accept: only findings of this rule; repeatable.' },
    member: {
      value: 'NAME',
      repeatable: true,
      help: 'With --accept: only uses of this deprecated member; repeatable.',
    },
    ...sharedFlags,
  },
  examples: [
    ['pawl baseline', 'After fixing warnings, or a merge conflict in the baseline'],
    [
      'pawl baseline --accept --member Client.send --reason "send() is deprecated; callers move next quarter"',
      'After deprecating a member',
    ],
  ],
  async run(values, files, terminal) {
    const format = parseFormat(values.format);
    const reason = values.reason?.trim() || null;
    if (values.accept && reason === null)
      throw new PawlError('--accept needs --reason TEXT, saying why the findings have to stay.');
    const stray = (['reason', 'rule', 'member'] as const).find((flag) => values[flag] !== undefined);
    if (!values.accept && stray) throw new PawlError(`--${stray} goes with --accept.`);
    const update = await reportingFailure(terminal, format, () =>
      updateBaseline({ ...sharedOptions(values), files }, reason, hostFor(terminal, values), {
        rules: values.rule?.map(asTyped),
        members: values.member?.map(asTyped),
      }),
    );
    await printResult(terminal, format, update.result, () =>
      summarise(update)
        .map((line) => `pawl: ${printable(line)}\n`)
        .join(''),
    );
    return EXIT.passed;
  },
});

/** A command copied from a review comment holds the invisible character that keeps `@name` from being a mention. */
function asTyped(name: string): string {
  return name.replaceAll('\u2060', '');
}

function summarise({
  path,
  entries,
  dropped,
  accepted,
  hidden,
  doubt,
  mended,
  result,
}: BaselineUpdate): string[] {
  const blocking = result.findings.filter(({ status }) => status === 'blocking');
  const acceptable = blocking.filter((finding) => finding.acceptable).length;
  const refused = blocking.length - acceptable;
  return [
    entries === null
      ? `there is no ${path} to tighten.`
      : `${path} holds ${plural(entries, 'entry', 'entries')} (${dropped} dropped, ${accepted} accepted${mended ? ', merge conflict mended' : ''}).`,
    ...(doubt ? [`Check that the dropped entries are fixed. ${doubt}`] : []),
    ...(hidden > 0
      ? [
          `${plural(hidden, 'entry', 'entries')} kept: a tool's settings are turned down with no reason, which is no fix.`,
        ]
      : []),
    ...(acceptable > 0
      ? [`${plural(acceptable, 'new finding')} not recorded; that takes --accept --reason TEXT.`]
      : []),
    ...(refused > 0
      ? [`${plural(refused, 'finding')} of a kind that is never baselined; \`pawl check\` shows where.`]
      : []),
  ];
}
