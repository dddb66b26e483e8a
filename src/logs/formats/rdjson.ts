import { position, type Format, type Sink } from './format.js';
import { at, listAt, textAt } from './json.js';

/** reviewdog's format, as one result or as a diagnostic a line (rdjsonl). */
export const rdjson: Format = {
  whenClean: 'a document or nothing',
  json(value, sink) {
    if (isDiagnostic(value)) {
      if (['location', 'severity', 'code'].some((key) => at(value, key))) read(value, {}, sink);
    } else if (isResult(value)) {
      sink.recognised();
      for (const diagnostic of listAt(value, 'diagnostics')) read(diagnostic, value, sink);
    }
  },
};

// Many tools have "diagnostics" with a "message". Those keep the place or the rule where this format does not.
const FOREIGN = ['file', 'filename', 'path', 'line', 'range', 'spans', 'labels', 'category', 'rule'];

function isDiagnostic(value: unknown): boolean {
  return (
    textAt(value, 'message') !== undefined &&
    FOREIGN.every((key) => at(value, key) === undefined) &&
    Object.keys(at(value, 'location') ?? {}).every((key) => key === 'path' || key === 'range')
  );
}

function isResult(value: unknown): boolean {
  return (
    (at(value, 'diagnostics') !== undefined || textAt(value, 'source', 'name') !== undefined) &&
    listAt(value, 'diagnostics').every(isDiagnostic)
  );
}

function read(diagnostic: unknown, result: unknown, sink: Sink): void {
  sink.recognised();
  // Protocol buffers write an enumeration by name or by number.
  const level = at(diagnostic, 'severity') ?? at(result, 'severity');
  if (level === 'INFO' || level === 3) return sink.remark();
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
