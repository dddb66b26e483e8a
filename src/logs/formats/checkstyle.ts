import { SaxesParser } from 'saxes';
import { messageOf } from '../../errors.js';
import { position, type Format, type Sink } from './format.js';

export const checkstyle: Format = {
  whenClean: 'a document',
  lines(sink) {
    let parser: SaxesParser | null = null;
    return {
      read(_line, whole) {
        // A package manager's banner may come before the document, and a tally after it.
        const start = parser ? 0 : whole.search(/<checkstyle(?![\w-])/);
        if (start === -1) return;
        parser ??= open(sink, () => (parser = null));
        const close = whole.indexOf('</checkstyle>');
        try {
          parser.write(`${whole.slice(start, close === -1 ? undefined : close + '</checkstyle>'.length)}\n`);
        } catch (error) {
          sink.fault(`its XML is damaged: ${messageOf(error).replace(/^\d+:\d+: /, '')}`);
          parser = null;
        }
      },
      end() {
        if (parser) sink.fault('its XML is cut short');
      },
    };
  },
};

function open(sink: Sink, closed: () => void): SaxesParser {
  const parser = new SaxesParser();
  let path: string | null = null;
  parser.on('opentag', ({ name, attributes }) => {
    const { line, column, severity: level = 'warning', message = '', source } = attributes;
    if (name === 'file') path = attributes['name'] || null;
    if (name === 'exception') sink.fault(`it could not check ${path ?? 'a file'}`);
    if (name !== 'error' || /^(?:info|ignore)$/i.test(level)) return;
    const severity = /^(?:error|fatal)$/i.test(level) ? 'error' : 'warning';
    const rule = source?.replace(/^eslint\.rules\.|^com\.puppycrawl\.[\w.]*\./, '') || severity;
    sink.diagnostic({ rule, severity, path, line: position(line), column: position(column), message });
  });
  parser.on('closetag', ({ name }) => {
    if (name !== 'checkstyle') return;
    sink.recognised();
    closed();
  });
  return parser;
}
