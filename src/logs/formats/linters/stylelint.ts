import { STYLISH_FILE } from '../eslint.js';
import { position, type Format, type Sink } from '../format.js';
import { at, listAt, recordsWith, textAt } from '../json.js';

const RULE = String.raw`(?<rule>[\w@/-]{1,200})`;
const ROW = new RegExp(
  String.raw`^ +(?<line>\d+):(?<column>\d+) +(?<level>[✖×⚠‼]) {2}(?<text>\S.*?) {2,}${RULE} *$`,
);
const ONE_LINE_FORMS = [
  String.raw`^(?<path>\S.*?):(?<line>\d+):(?<column>\d+): (?<text>.* \(${RULE}\)) \[(?<level>error|warning)\]$`,
  String.raw`^(?<path>\S.*?): line (?<line>\d+), col (?<column>\d+), (?<level>error|warning) - (?<text>.* \(${RULE}\))$`,
].map((source) => new RegExp(source));

export const stylelint: Format = {
  lines(sink) {
    let path: string | undefined;
    return {
      read(line) {
        if (line.startsWith('Invalid Option: ') && line.includes(' rule "'))
          sink.fault(`stylelint says: ${line}`);
        const row = path !== undefined && line.startsWith(' ') ? ROW.exec(line) : null;
        const form = / \([\w@/-]+\)(?:$| \[)/.test(line)
          ? ONE_LINE_FORMS.find((one) => one.test(line))
          : null;
        const groups = (row ?? form?.exec(line))?.groups;
        if (!groups) {
          path = STYLISH_FILE.exec(line)?.[1] ?? path;
          return false;
        }
        const severity = /[✖×]|error/.test(groups['level']!) ? 'error' : 'warning';
        report(groups['path'] ?? path, { ...groups, severity }, sink);
        return true;
      },
    };
  },
  json(value, sink) {
    for (const result of recordsWith(value, 'warnings', 'invalidOptionWarnings')) {
      sink.recognised();
      const invalid = textAt(result, 'invalidOptionWarnings', 0, 'text');
      if (invalid !== undefined) sink.fault(`stylelint says: ${invalid}`);
      for (const warning of [...listAt(result, 'warnings'), ...listAt(result, 'parseErrors')])
        report(textAt(result, 'source'), warning, sink);
    }
  },
};

function report(path: string | undefined, warning: unknown, sink: Sink): void {
  const severity = at(warning, 'severity') === 'warning' ? 'warning' : 'error';
  const rule = textAt(warning, 'rule') ?? severity;
  sink.diagnostic({
    rule,
    severity,
    path: path ?? null,
    line: position(at(warning, 'line')),
    column: position(at(warning, 'column')),
    // As the default formatter shortens it.
    message: (textAt(warning, 'text') ?? '').replace(` (${rule})`, '').replace(/\.$/, ''),
    unparsed: rule === 'CssSyntaxError',
  });
}
