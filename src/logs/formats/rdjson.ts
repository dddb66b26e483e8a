import { position, type Format, type Sink } from './format.js';
import { at, listAt, textAt } from './json.js';

/** reviewdog's format, as one result or as a diagnostic a line (rdjsonl). */
export const rdjson: Format = {
  whenClean: 'a document or nothing',
  json(value, sink) {
    if (textAt(value, 'message') !== undefined) {
      if (['location', 'severity', 'code'].some((key) => at(value, key)) && !at(value, 'spans'))
        read(value, {}, sink);
    } else if (at(value, 'diagnostics') !== undefined || textAt(value, 'source', 'name')) {
      sink.recognised();
      for (const diagnostic of listAt(value, 'diagnostics')) read(diagnostic, value, sink);
    }
  },
};

function read(diagnostic: unknown, result: unknown, sink: Sink): void {
  sink.recognised();
  // Protocol buffers write an enumeration by name or by number.
  const level = at(diagnostic, 'severity') ?? at(result, 'severity');
  if (level === 'INFO' || level === 3) return;
  const severity = level === 'ERROR' || level === 1 ? 'error' : 'warning';
  const start = at(diagnostic, 'location', 'range', 'start');
  sink.diagnostic({
    rule: textAt(diagnostic, 'code', 'value') ?? severity,
    severity,
    path: textAt(diagnostic, 'location', 'path') ?? null,
    line: position(at(start, 'line')),
    column: position(at(start, 'column')),
    message: textAt(diagnostic, 'message') ?? '',
  });
}
