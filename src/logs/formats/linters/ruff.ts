import { position, type Format } from '../format.js';
import { at, recordsWith, textAt } from '../json.js';
import { PYTHON_FILE, reportCoded } from './flake8.js';

const SYNTAX = 'invalid-syntax';
const HEAD = /^(?:([A-Z]{1,6}\d{1,4})|([a-z]+(?:-[a-z\d]+)+):) (?:\[\*\] )?(.*)/;
const PLACE = String.raw`(${PYTHON_FILE})(?::cell \d+)?:(\d+):(\d+)`;
const ARROW = new RegExp(`^ *--> ${PLACE}$`);
// A concise line that has a code is the format flake8's.
const CONCISE = new RegExp(String.raw`^${PLACE}: (?:SyntaxError|([a-z]+(?:-[a-z\d]+)+)): (?:\[\*\] )?(.*)`);

export const ruff: Format = {
  lines(sink) {
    let head: RegExpExecArray | null = null;
    return {
      read(text) {
        const arrow = head && ARROW.exec(text);
        const found = arrow ?? (/\d: (?:Syn|[a-z]+-)/.test(text) ? CONCISE.exec(text) : null);
        if (found) {
          const [rule, message] = head && arrow ? [head[1] ?? head[2], head[3]] : [found[4], found[5]];
          const place = { path: found[1]!, line: position(found[2]), column: position(found[3]) };
          reportCoded({ rule: rule ?? SYNTAX, ...place, message: message! }, sink);
        }
        head = HEAD.exec(text);
        if (text === 'All checks passed!') sink.recognised();
        if (text.startsWith('warning: Failed to lint ')) sink.fault(`ruff says: ${text}`);
        return found !== null;
      },
    };
  },
  json(value, sink) {
    for (const item of recordsWith(value, 'filename', 'location', 'end_location', 'message')) {
      const said = {
        rule: textAt(item, 'code') ?? SYNTAX,
        path: textAt(item, 'filename') ?? null,
        line: position(at(item, 'location', 'row')),
        column: position(at(item, 'location', 'column')),
        message: (textAt(item, 'message') ?? '').replace(/^SyntaxError: /, ''),
      };
      reportCoded(said, sink);
    }
  },
};
