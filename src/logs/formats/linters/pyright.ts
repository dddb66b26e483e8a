import { Pending, position, positionFromZero, type Format } from '../format.js';
import { at, listAt, textAt } from '../json.js';

const HEAD = /^ {2}(\S.*?\.(?:py[iw]?|ipynb))(?::(\d+):(\d+) - |: )(error|warning|information): (.*)/;
const RULE = / \((report[A-Z]\w+)\)$/;
const TALLY = /^(\d+) errors?, (\d+) warnings?, \d+ (?:information|note)s? *$/;

export const pyright: Format = {
  whenClean: 'a document',
  lines(sink) {
    const pending = new Pending(sink);
    return {
      read(line) {
        const [, path, row, column, level, message] = HEAD.exec(line) ?? [];
        if (level === 'error' || level === 'warning') {
          const place = { path: path!, line: position(row), column: position(column) };
          pending.start({ rule: level, severity: level, ...place, message: message! });
        } else if (!level && line.startsWith('   ')) pending.continueWith(line);
        else pending.end();

        const { current } = pending;
        const rule = current && RULE.exec(line)?.[1];
        if (current && rule) Object.assign(current, { rule, message: current.message.replace(RULE, '') });
        const [, errors, warnings] = TALLY.exec(line) ?? [];
        if (errors) sink.tally(+errors, +warnings!, 'Pass --outputjson to pyright');
        return level !== undefined || current !== null;
      },
      end: pending.end,
    };
  },
  json(value, sink) {
    if (!Array.isArray(at(value, 'generalDiagnostics'))) return;
    sink.recognised();
    for (const item of listAt(value, 'generalDiagnostics')) {
      const level = textAt(item, 'severity');
      if (level !== 'error' && level !== 'warning') continue;
      sink.diagnostic({
        rule: textAt(item, 'rule') ?? level,
        severity: level,
        path: textAt(item, 'file') ?? null,
        line: positionFromZero(at(item, 'range', 'start', 'line')),
        column: positionFromZero(at(item, 'range', 'start', 'character')),
        message: textAt(item, 'message') ?? '',
      });
    }
  },
};
