import { position, type Format } from './format.js';
import { xmlReader } from './xml.js';

export const checkstyle: Format = {
  whenClean: 'a document',
  lines(sink) {
    let path: string | null = null;
    return xmlReader('checkstyle', /<checkstyle(?![\w-])/, sink, {
      open(name, attributes) {
        const { line, column, severity: level = 'warning', message = '', source } = attributes;
        if (name === 'file') path = attributes['name'] || null;
        if (name === 'exception') sink.fault(`it could not check ${path ?? 'a file'}`);
        if (name !== 'error') return;
        const isLow = /^(?:info|ignore)$/i.test(level);
        // ShellCheck's notes count in each of its formats.
        if (isLow && !source?.startsWith('ShellCheck.')) return sink.remark();
        const severity = /^(?:error|fatal)$/i.test(level) ? 'error' : 'warning';
        const rule = source?.replace(/^eslint\.rules\.|^com\.puppycrawl\.[\w.]*\./, '') || severity;
        const place = { path, line: position(line), column: position(column) };
        sink.diagnostic({ rule, severity, ...place, message, since: isLow ? 2 : undefined });
      },
    });
  },
};
