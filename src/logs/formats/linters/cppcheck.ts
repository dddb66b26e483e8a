import { position, type Format, type Sink } from '../format.js';
import { UNPARSED } from '../gcc.js';
import { xmlReader } from '../xml.js';

// Its errors and warnings are the format gcc's.
const OWN_LEVEL =
  /^(?<file>\S.*?)(?:(?::| \+)(?<line>\d+)(?::(?<column>\d+))?|\((?<row>\d+)\)): (?<severity>style|performance|portability|information): ?(?<msg>.*?)(?: \[(?<id>[\w.-]+)\])?$/;
const VERSION_1 =
  /^(?:\[.+\] -> )?\[(?<file>[^\]]+):(?<line>\d+)\]: \((?<severity>error|warning|style|performance|portability|information)(?:, inconclusive)?\) (?<msg>.*)/;

type Said = Partial<Record<string, string>>;

export const cppcheck: Format = {
  lines(sink) {
    let error: Said = {};
    const xml = xmlReader('results', /<results version="2">/, sink, {
      open(name, attributes) {
        if (name === 'error') error = attributes;
        else if (name === 'location') error = { ...attributes, ...error };
      },
      close(name) {
        if (name === 'error') report(error, sink);
      },
    });
    return {
      ...xml,
      read(line, whole) {
        if (xml.read(line, whole)) return true;
        if (/^Checking \S.*\.[ch]\w* \.\.\.$/.test(line)) sink.recognised();
        const said = /: \(?(?:style|p[eo]r|inf)|\]: \(/.test(line)
          ? (OWN_LEVEL.exec(line) ?? VERSION_1.exec(line))?.groups
          : undefined;
        if (said) report(said, sink);
        return said !== undefined;
      },
    };
  },
};

function report(
  { file, line, row, column, severity: level = 'warning', msg = '', id }: Said,
  sink: Sink,
): void {
  if (level === 'information' || level === 'debug') return sink.remark();
  sink.diagnostic({
    rule: id || level,
    severity: level === 'error' ? 'error' : 'warning',
    path: file === 'nofile' ? null : (file ?? null),
    line: position(line ?? row),
    column: position(column),
    message: msg,
    unparsed: UNPARSED.test(id ?? ''),
  });
}
