import { Pending, position, positionFromZero, type Diagnostic, type Format, type Sink } from '../format.js';
import { at, textAt } from '../json.js';

const PLACE = /^(\S.*\.\w+):(\d+):(\d+)$/;
const HEAD = /^(Error|Warn): (.*)/;
// What ends a message for people: its source, or a space where it has none.
const SOURCE = / (?:\((?:ts|js|svelte|css|scss|less)\))?$/;
const RULE_LINK = /\nhttps:\/\/svelte\.dev\/e\/(\w+)/;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const MACHINE = new RegExp(
  String.raw`^\d{13} (?:(ERROR|WARNING) (${STRING}) (\d+):(\d+) (".*")|(\{"type":.*\}))$`,
);
const START = /^(?:\d{13} START "|Loading svelte-check in workspace)/;
const FAILURE = /^(?:\d{13} FAILURE (.*)|svelte-check failed)/;
const TALLY =
  /^(?:\d{13} COMPLETED \d+ FILES (\d+) ERRORS (\d+) WARNINGS|svelte-check found (\d+) errors?(?:,| and) (\d+) warning)/;

export const svelteCheck: Format = {
  whenClean: 'a document',
  lines(sink) {
    const pending = new Pending({ ...sink, diagnostic: (found) => sink.diagnostic(named(found)) });
    let place: RegExpExecArray | null = null;
    let running = false;
    return {
      read(line, whole) {
        const head = place && HEAD.exec(line);
        if (place && head) {
          const severity = head[1] === 'Error' ? 'error' : 'warning';
          const where = { path: place[1]!, line: position(place[2]), column: position(place[3]) };
          pending.start({ rule: severity, severity, ...where, message: head[2]!.replace(SOURCE, '') });
        } else pending.continueWith(line.replace(SOURCE, ''));
        const inMessage = pending.current !== null;
        if (line === '' || SOURCE.test(line)) pending.end();
        place = PLACE.exec(line);

        const tally = TALLY.exec(line);
        if (tally) sink.tally(+(tally[1] ?? tally[3]!), +(tally[2] ?? tally[4]!), 'Leave out --threshold');
        running = !tally && (running || START.test(line));
        const failure = FAILURE.exec(line);
        if (failure) sink.fault(`svelte-check failed: ${failure[1] ?? 'see its output'}`);
        return inMessage || readMachine(whole, sink);
      },
      end() {
        pending.end();
        if (running) sink.fault('svelte-check stopped before its summary');
      },
    };
  },
};

function readMachine(line: string, sink: Sink): boolean {
  const [matched, level, file, row, column, text, verbose] = MACHINE.exec(line) ?? [];
  if (!matched) return false;
  let item: unknown;
  try {
    const start = { line: Number(row) - 1, character: Number(column) - 1 };
    item = verbose
      ? JSON.parse(verbose)
      : { type: level, filename: JSON.parse(file!), start, message: JSON.parse(text!) };
  } catch {
    return false;
  }
  const severity = at(item, 'type') === 'ERROR' ? 'error' : 'warning';
  const code = at(item, 'code');
  sink.diagnostic(
    named({
      rule: typeof code === 'number' ? `ts(${code})` : (textAt(item, 'code') ?? severity),
      severity,
      path: textAt(item, 'filename') ?? null,
      line: positionFromZero(at(item, 'start', 'line')),
      column: positionFromZero(at(item, 'start', 'character')),
      message: textAt(item, 'message') ?? '',
    }),
  );
  return true;
}

/** Svelte's own messages end in a link that names the rule. */
function named(diagnostic: Diagnostic): Diagnostic {
  const link = RULE_LINK.exec(diagnostic.message);
  return link
    ? { ...diagnostic, rule: link[1]!, message: diagnostic.message.slice(0, link.index) }
    : diagnostic;
}
