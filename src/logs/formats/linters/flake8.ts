import { position, type Diagnostic, type Format, type Sink } from '../format.js';
import { at, recordsWith, textAt } from '../json.js';

/** A file that Python's linters read. A script may have no extension. */
export const PYTHON_FILE = String.raw`\S.*?\.(?:py[iwx]?|ipynb|toml)|(?:\S*[\\/])?[A-Za-z][\w-]*`;

const LINE = new RegExp(
  String.raw`^(${PYTHON_FILE})(?::cell \d+)?:(\d+):(?:(\d+):)? \[?([A-Z]{1,6}\d{1,4})\]? (?:\[\*\] )?(.*)`,
);

/** Also pycodestyle, and ruff's concise output. */
export const flake8: Format = {
  lines: (sink) => ({
    read(text) {
      const [, path, line, column, rule, message] = (/\d: \[?[A-Z]+\d/.test(text) && LINE.exec(text)) || [];
      if (rule)
        reportCoded(
          { rule, path: path!, line: position(line), column: position(column), message: message! },
          sink,
        );
      return rule !== undefined;
    },
  }),
  // As the plugin flake8-json writes it: a list for each file.
  json(value, sink) {
    const items = typeof value === 'object' && value !== null ? Object.values(value).flat() : [];
    for (const item of recordsWith(items, 'code', 'filename', 'line_number', 'physical_line')) {
      const place = { line: position(at(item, 'line_number')), column: position(at(item, 'column_number')) };
      const said = { rule: textAt(item, 'code') ?? 'warning', message: textAt(item, 'text') ?? '' };
      reportCoded({ ...said, ...place, path: textAt(item, 'filename') ?? null }, sink);
    }
  },
};

/** For the codes that ruff has taken over. */
export function reportCoded(said: Omit<Diagnostic, 'severity'>, sink: Sink): void {
  const { rule, path, message } = said;
  if (rule === 'E902' && !message.startsWith('TokenError'))
    return sink.fault(`it could not read ${path}: ${message}`);
  const unparsed = /^(?:E90[12]|E999|invalid-syntax)$/.test(rule);
  sink.diagnostic({ ...said, severity: unparsed ? 'error' : 'warning', unparsed });
}
