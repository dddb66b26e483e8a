import { unescape } from 'node:querystring';
import { PARSE_ERROR, position, type Format, type Sink } from '../format.js';
import { at, listAt, textAt } from '../json.js';

const CODE = String.raw`(?<code>[\w@/-]{1,60}\([\w/-]{1,80}\))`;
const PLACE = String.raw`(?<path>\S.*?):(?<line>\d+):(?<column>\d+)`;
const HEAD = new RegExp(String.raw`^  (?<level>[x×!⚠]) (?:${CODE}: )?(?<message>.*)`);
const FRAME = new RegExp(String.raw`^ +(?:,-|╭─)\[${PLACE}\]$`);
// Unless told a format, oxlint picks the first under GitHub Actions and the second for a coding agent.
const ONE_LINE_FORMS = [
  String.raw`^::(?<level>warning|error) file=(?<path>[^,]+),line=(?<line>\d+),endLine=\d+,col=(?<column>\d+),endColumn=\d+,title=(?:${CODE}|oxlint)::(?:\S.*?:\d+:\d+: )?(?<escaped>.*)`,
  String.raw`^${PLACE}: (?<level>warning|error) ${CODE}: (?<message>.*?)(?: help: .*)?$`,
  String.raw`^${PLACE}: (?<message>.*) \[(?<level>Warning|Error)/${CODE}\]$`,
].map((source) => new RegExp(source));
const TALLY = /^Found (\d+) warnings? and (\d+) errors?\.$/;

type Said = Partial<Record<'level' | 'code' | 'path' | 'line' | 'column' | 'message', unknown>>;

export const oxlint: Format = {
  whenClean: 'a document or nothing',
  lines(sink) {
    let head: Said | undefined;
    const end = (): void => {
      if (head?.code) report(head, sink);
      head = undefined;
    };
    return {
      read(line) {
        const next = HEAD.exec(line)?.groups;
        const frame = head && FRAME.exec(line)?.groups;
        if (frame) {
          report({ ...head, ...frame }, sink);
          head = undefined;
          return true;
        }
        if (next || line === '') end();
        head = next ?? head;
        if (next || /^ +\d+ │ /.test(line)) return true;

        const [, warnings, errors] = TALLY.exec(line) ?? [];
        if (errors) sink.tally(+errors, +warnings!, 'Pass --format json to oxlint');
        const said = line.includes(')') || line.startsWith('::') ? oneLine(line) : undefined;
        if (said) report(said, sink);
        return said !== undefined;
      },
      end,
    };
  },
  json(value, sink) {
    if (at(value, 'number_of_files') === undefined || !Array.isArray(at(value, 'diagnostics'))) return;
    sink.recognised();
    for (const item of listAt(value, 'diagnostics')) {
      const span = at(item, 'labels', 0, 'span');
      report(
        {
          level: at(item, 'severity'),
          code: textAt(item, 'code'),
          path: textAt(item, 'filename'),
          line: at(span, 'line'),
          column: at(span, 'column'),
          message: textAt(item, 'message'),
        },
        sink,
      );
    }
  },
};

function oneLine(line: string): Said | undefined {
  for (const form of ONE_LINE_FORMS) {
    const groups = form.exec(line)?.groups;
    if (groups?.['escaped'] !== undefined)
      return { ...groups, path: unescape(groups['path']!), message: unescape(groups['escaped']) };
    if (groups) return groups;
  }
  return undefined;
}

function report({ level, code, path, line, column, message: text }: Said, sink: Sink): void {
  if (level === 'advice') return sink.remark();
  const message = typeof text === 'string' ? text : '';
  const rule = typeof code === 'string' ? code : undefined;
  const severity =
    level === 'x' || level === '×' || level === 'error' || level === 'Error' ? 'error' : 'warning';
  const unparsed = severity === 'error' && (rule?.startsWith('TS(') ?? !message.startsWith('Unused '));
  sink.diagnostic({
    rule: rule ?? (unparsed ? PARSE_ERROR : severity),
    severity,
    path: typeof path === 'string' ? path : null,
    line: position(line),
    column: position(column),
    message,
    unparsed,
    // Its closing line, and its JSON, once passed for another tool's.
    since: 2,
  });
}
