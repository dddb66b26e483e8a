import { SaxesParser } from 'saxes';
import { messageOf } from '../../errors.js';
import type { LineReader, Sink } from './format.js';

export interface XmlHandlers {
  open(name: string, attributes: Record<string, string>): void;
  close?(name: string): void;
}

/** Reads the documents that `opening` starts. A banner may come before one, and a tally after it. */
export function xmlReader(root: string, opening: RegExp, sink: Sink, handlers: XmlHandlers): LineReader {
  const closing = `</${root}>`;
  let parser: SaxesParser | null = null;
  const start = (): SaxesParser => {
    const created = new SaxesParser();
    created.on('opentag', ({ name, attributes }) => handlers.open(name, attributes));
    created.on('closetag', ({ name }) => {
      handlers.close?.(name);
      if (name !== root) return;
      sink.recognised();
      parser = null;
    });
    return created;
  };
  return {
    read(_line, whole) {
      const from = parser ? 0 : whole.search(opening);
      if (from === -1) return false;
      parser ??= start();
      const close = whole.indexOf(closing);
      try {
        parser.write(`${whole.slice(from, close === -1 ? undefined : close + closing.length)}\n`);
      } catch (error) {
        sink.fault(`its XML is damaged: ${messageOf(error).replace(/^\d+:\d+: /, '')}`);
        parser = null;
      }
      return true;
    },
    end() {
      if (parser) sink.fault('its XML is cut short');
    },
  };
}
