import { position, type Diagnostic, type Format } from '../format.js';
import { recordsWith, textAt } from '../json.js';

// A line that names its severity is the format gcc's.
const LINE = /^(vet(?:\.exe)?: )?(\S.*?\.go):(\d+):(\d+): (?!(?:fatal )?error:|warning:|note:)(\S.*)/i;
const POSITION = /^(.+?):(\d+)(?::(\d+))?$/;
// The go command prints these without "vet:".
const NOT_COMPILED =
  /^(?:undefined: |undeclared name|syntax error|expected .+, found |could not import|cannot (?:find|use) |no required module|missing go\.sum|package \S+ is not in|declared and not used|".+" imported and not used)/;

/** Also staticcheck and golangci-lint, which put the rule last, in brackets. */
export const govet: Format = {
  lines: (sink) => ({
    read(text) {
      const [, failed, path, line, column, said] = (text.includes('.go:') && LINE.exec(text)) || [];
      if (said === undefined) return false;
      const tag = / \(([A-Z]{1,2}\d{4}|[a-z][a-z\d_]{2,30})\)$/.exec(said);
      const place = {
        path: path!,
        line: position(line),
        column: position(column),
        message: said.slice(0, tag?.index),
      };
      const isBroken =
        failed !== undefined || NOT_COMPILED.test(said) || /^(?:compile|typecheck)$/.test(tag?.[1] ?? '');
      sink.diagnostic(
        isBroken
          ? { ...place, rule: 'error', severity: 'error', halt: 'broken' }
          : { ...place, rule: tag?.[1] ?? 'warning', severity: 'warning' },
      );
      return true;
    },
  }),
  // By package, then by analyser.
  json(value, sink) {
    for (const [rule, result] of membersOf(value).flatMap(([, analysers]) => membersOf(analysers))) {
      const [error, ...others] = membersOf(result);
      if (
        error?.[0] === 'error' &&
        others.length === 0 &&
        /^[a-z]+$/.test(rule) &&
        typeof error[1] === 'string'
      )
        sink.fault(`the analyser ${rule} failed: ${error[1]}`);
      for (const item of recordsWith(result, 'posn', 'message')) sink.diagnostic(fromJson(rule, item));
    }
  },
};

function membersOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.entries(value) : [];
}

function fromJson(rule: string, item: unknown): Diagnostic {
  const [, path = null, line, column] = POSITION.exec(textAt(item, 'posn') ?? '') ?? [];
  const message = textAt(item, 'message') ?? '';
  return { rule, severity: 'warning', path, line: position(line), column: position(column), message };
}
