import { compileFormat } from '../format-names.js';
import { position, type Format } from './format.js';

/** The user's own regular expression, tried on each line. */
export function patternFormat(source: string): Format {
  const pattern = compileFormat(source);
  return {
    lines: (sink) => ({
      read(line) {
        const groups = pattern.exec(line)?.groups;
        const level = groups?.['severity'] ?? '';
        if (!groups) return false;
        if (/^(?:note|info|information|hint|help|remark|[in])$/i.test(level)) {
          sink.remark();
          return true;
        }
        const severity = /^(?:e|f$|fatal)/i.test(level) ? 'error' : 'warning';
        sink.diagnostic({
          rule: groups['rule'] || groups['code'] || severity,
          severity,
          path: (groups['path'] ?? groups['file'])?.trim() || null,
          line: position(groups['line']),
          column: position(groups['column'] ?? groups['col']),
          message: (groups['message'] ?? line).trim(),
        });
        return true;
      },
    }),
  };
}
