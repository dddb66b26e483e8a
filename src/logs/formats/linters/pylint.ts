import { position, positionFromZero, type Diagnostic, type Format, type Sink } from '../format.js';
import { at, recordsWith, textAt } from '../json.js';

const TEXT =
  /^(?<path>\S.*?):(?<line>\d+):(?<column>\d+): (?<rule>[CRWEFI]\d{4}): (?<message>.*?)(?: \([a-z\d-]+\))?$/;
const PARSEABLE =
  /^(?<path>\S.*?):(?<line>\d+): \[(?<rule>[CRWEFI]\d{4})\([a-z\d-]+\), [^\]]*\] (?<message>.*)/;

export const pylint: Format = {
  lines: (sink) => ({
    read(text) {
      if (text.startsWith('Your code has been rated at ')) sink.recognised();
      const said = /\d: \[?[A-Z]\d{4}/.test(text)
        ? (TEXT.exec(text) ?? PARSEABLE.exec(text))?.groups
        : undefined;
      if (!said) return false;
      const place = {
        path: said['path']!,
        line: position(said['line']),
        column: positionFromZero(said['column']),
      };
      report({ rule: said['rule']!, ...place, message: said['message']! }, sink);
      return true;
    },
  }),
  json(value, sink) {
    // The reporter json2 wraps the list.
    const isWrapped = at(value, 'statistics', 'messageTypeCount') !== undefined;
    if (isWrapped) sink.recognised();
    for (const item of recordsWith(isWrapped ? at(value, 'messages') : value, 'symbol', 'module', 'obj')) {
      const said = {
        rule: textAt(item, 'message-id') ?? textAt(item, 'messageId') ?? 'warning',
        path: textAt(item, 'path') ?? null,
        line: position(at(item, 'line')),
        column: positionFromZero(at(item, 'column')),
        message: textAt(item, 'message') ?? '',
      };
      report(said, sink);
    }
  },
};

/** A code's letter is its level: fatal, error, warning, refactor, convention or information. */
function report(said: Omit<Diagnostic, 'severity'>, sink: Sink): void {
  const { rule, path, message } = said;
  sink.recognised();
  if (rule.startsWith('F')) sink.fault(`pylint could not check ${path}: ${message}`);
  else if (rule.startsWith('I')) sink.remark();
  else
    sink.diagnostic({
      ...said,
      severity: rule.startsWith('E') ? 'error' : 'warning',
      unparsed: rule === 'E0001',
    });
}
