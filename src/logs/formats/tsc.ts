import { Pending, position, severityOf, type Format } from './format.js';

const HEAD = /(?:^|: | - )(error|warning) (TS\d+) ?: ?/;
const PLACE = /(?: ?\((\d+),(\d+)\)|:(\d+):(\d+))$/;

export const tsc: Format = {
  lines(sink) {
    const pending = new Pending(sink);
    return {
      read(line) {
        const head = HEAD.exec(line);
        const origin = head ? line.slice(0, head.index).trim() : '';
        // Pretty output echoes the source after its line number.
        if (!head || (/^\d+ /.test(origin) && !PLACE.test(origin))) {
          if (/^ {2,}\S/.test(line)) pending.continueWith(line);
          else pending.end();
          return false;
        }
        const place = PLACE.exec(origin);
        pending.start({
          rule: head[2]!,
          severity: severityOf(head[1]!),
          path: place && origin.slice(0, place.index),
          line: position(place?.[1] ?? place?.[3]),
          column: position(place?.[2] ?? place?.[4]),
          message: line.slice(head.index + head[0].length).replace(/ \[[^[\]]+\.(?:\w*proj|json)\]$/, ''),
        });
        return true;
      },
      end: pending.end,
    };
  },
};
