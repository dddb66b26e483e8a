import { isDeepStrictEqual } from 'node:util';
import { position, type Format, type Sink } from '../format.js';
import { UNPARSED } from '../gcc.js';
import { at, countAt, recordsWith, textAt } from '../json.js';

const PLACE = /^In (.+) line (\d+):$/;
const COMMENT = /^(\s*)\^(?:-*\^|--) SC(\d{4})(?: \((\w+)\))?: (.*)/;
// In the format gcc, its "info" and "style" are notes. The rest of that output is the format gcc's.
const NOTE = /^(\S.*?):(\d+):(\d+): note: (.*) \[SC(\d{4})\]$/;

export const shellcheck: Format = {
  lines(sink) {
    let place: RegExpExecArray | null = null;
    let inExcerpt = false;
    return {
      read(text) {
        const note = text.endsWith(']') ? NOTE.exec(text) : null;
        if (note) {
          const [, file, line, column, message, code] = note;
          report({ file, line, column, message, code: Number(code) }, sink);
        }
        const comment = place && COMMENT.exec(text);
        if (place && comment) {
          const [, indent, code, level, message] = comment;
          report(
            {
              file: place[1],
              line: place[2],
              column: indent!.length + 1,
              level,
              message,
              code: Number(code),
            },
            sink,
          );
        }
        // A line of the script follows each of these, and could say anything.
        const isOwn = inExcerpt || note !== null || comment !== null;
        const next = PLACE.exec(text);
        place = next ?? place;
        inExcerpt = next !== null || (place !== null && text.startsWith('Did you mean:'));
        return isOwn;
      },
    };
  },
  json(value, sink) {
    const comments = at(value, 'comments') ?? value;
    if (isDeepStrictEqual(value, { comments: [] })) sink.recognised();
    for (const comment of recordsWith(comments, 'file', 'line', 'level', 'code', 'message')) {
      if (typeof at(comment, 'code') === 'number') report(comment, sink);
    }
  },
};

function report(comment: unknown, sink: Sink): void {
  const rule = `SC${countAt(comment, 'code')}`;
  sink.diagnostic({
    rule,
    severity: at(comment, 'level') === 'error' ? 'error' : 'warning',
    path: textAt(comment, 'file') ?? null,
    line: position(at(comment, 'line')),
    column: position(at(comment, 'column')),
    message: textAt(comment, 'message') ?? '',
    unparsed: UNPARSED.test(rule),
  });
}
