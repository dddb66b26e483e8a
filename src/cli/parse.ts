import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { bareResult, exitStatus } from '../check/result.js';
import { PawlError } from '../errors.js';
import type { Finding } from '../finding.js';
import { fingerprinter } from '../ratchet/fingerprint.js';
import { placeOf } from '../report/text.js';
import { printable } from '../text/printable.js';
import { plural } from '../text/words.js';
import { isDeprecation } from '../logs/deprecation.js';
import { identityOf } from '../logs/identity.js';
import { readLog, type Log } from '../logs/read-log.js';
import { below, distinct, fullPath, portable } from '../logs/paths.js';
import { FORMAT_NAMES, formatFault } from '../logs/format-names.js';
import { describeUnread } from '../logs/unread.js';
import { defineCommand } from './command.js';
import { parseFormat, printResult, reportingFailure } from './output.js';
import { sharedFlags } from './shared-flags.js';

const NOT_RECOGNISED = 'not recognised: no format found anything of its own';

export const command = defineCommand({
  usage: 'pawl parse FILE [options]',
  description:
    'Shows the diagnostics that Pawl reads from a compiler’s or linter’s output. Needs no repository.\nExits 0, or 2 when the file cannot be read, is cut short, or holds diagnostics that are not recognised.',
  operands: 1,
  flags: {
    'input-format': {
      value: 'FORMAT',
      help: `${FORMAT_NAMES.join(', ')}, or a regular expression. Default: detected.`,
    },
    format: sharedFlags.format,
  },
  examples: [
    ['pawl parse build.log', 'What would Pawl make of this log?'],
    [
      `pawl parse lint.txt --input-format '^(?<path>.+?):(?<line>\\d+) (?<message>.+)'`,
      'Try a format of your own',
    ],
  ],
  async run(values, [file], terminal) {
    const format = parseFormat(values.format);
    const log = await reportingFailure(terminal, format, async () =>
      read(terminal.cwd, file, values['input-format']),
    );
    const findings = findingsOf(log, portable(terminal.cwd));
    const omission = log.shortfall?.cause ?? (log.unread && describeUnread(log, values['input-format']));
    const result = bareResult(findings, omission ? [`${file}: ${omission}`] : []);
    const isKnown =
      log.formats.length > 0 || (log.unread === null && (log.signs.blank || log.signs.seen.clean));
    if (!isKnown && !omission && format !== 'text') terminal.warn(`${file}: ${NOT_RECOGNISED}`);
    await printResult(terminal, format, result, () => {
      if (!isKnown) return `pawl: ${NOT_RECOGNISED}\n`;
      const lines = findings.map(
        (found) => `${printable(`${placeOf(found)}: ${found.message} [${found.gate}/${found.rule}]`)}\n`,
      );
      const readAs = log.formats.length > 0 ? ` (${log.formats.join(', ')})` : '';
      return `${lines.join('')}pawl: ${plural(findings.length, 'diagnostic')}${readAs}\n`;
    });
    return exitStatus(result);
  },
});

function read(cwd: string, file: string | undefined, inputFormat: string | undefined): Log {
  if (file === undefined) throw new PawlError(`Name the file to read. Usage: ${command.usage}`);
  const fault = inputFormat === undefined ? null : formatFault(inputFormat);
  if (fault !== null) throw new PawlError(`--input-format: ${fault}`);
  const path = resolve(cwd, file);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() !== false)
    throw new PawlError(`${file}: no such file.`);
  const log = readLog([path], inputFormat);
  if (log.fault !== null) throw new PawlError(`${file}: cannot be used: ${log.fault}.`);
  return log;
}

function findingsOf({ diagnostics }: Log, cwd: string): Finding[] {
  const fingerprintOf = fingerprinter();
  const placed = diagnostics.map((diagnostic) => {
    const path = fullPath(diagnostic);
    return {
      ...diagnostic,
      path: path && (below(cwd, path) ?? path),
      identity: identityOf(diagnostic.message),
    };
  });
  return distinct(placed).map((diagnostic) => {
    const { rule, path, line, column, message, identity } = diagnostic;
    const facts = {
      gate: isDeprecation(diagnostic) ? 'deprecated' : 'warnings',
      rule,
      path,
      line,
      column,
      message,
    };
    return {
      ...facts,
      status: 'notice',
      fingerprint: fingerprintOf({ ...facts, identity, hash: 0, treatment: 'notice' }),
    };
  });
}
