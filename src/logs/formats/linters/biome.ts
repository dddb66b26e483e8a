import { position, type Diagnostic, type Format, type Sink } from '../format.js';
import { at, countAt, listAt, textAt } from '../json.js';

const HEAD = /^(?:(\S.*?)(?::(\d+):(\d+))? )?([a-z][\w/]*)(?: {1,2}[A-Z]{5,12} ?)* +━{3,}$/;
const MESSAGE = /^ {2}([×✖!⚠iℹ]) (.*)/;
const LEVELS: Record<string, string> = { '×': 'error', '✖': 'error', '!': 'warning', '⚠': 'warning' };
const CHECKED = /^Checked \d+ files? in \d/;
const TALLY = /^Found (\d+) (error|warning)s?\.$/;
const COULD_NOT_LOOK = /^(?:internalError|fs|configuration|deserialize|flags)\b/;
const ADVICE = 'Pass --reporter=json --max-diagnostics=none to Biome';

type Said = Omit<Diagnostic, 'severity'>;

export const biome: Format = {
  whenClean: 'a document',
  lines(sink) {
    let head: Omit<Said, 'message'> | null = null;
    let inBody = false;
    let inSummary = false;
    return {
      read(line) {
        const next = line.endsWith('━') ? HEAD.exec(line) : null;
        if (next)
          head = {
            rule: next[4]!,
            path: next[1] ?? null,
            line: position(next[2]),
            column: position(next[3]),
          };
        const [, mark, message] = (head && MESSAGE.exec(line)) ?? [];
        if (head && mark) {
          report(LEVELS[mark], { ...head, message: message! }, sink);
          head = null;
        }
        inBody = next !== null || (inBody && (line === '' || line.startsWith('  ')));

        // Other tools also say "Found 2 errors."
        if (CHECKED.test(line)) {
          sink.recognised();
          inSummary = true;
        } else inSummary &&= /^(?:Found|Skipped) \d/.test(line);
        const [, count, level] = (inSummary && TALLY.exec(line)) || [];
        if (count) sink.tally(level === 'error' ? +count : 0, level === 'error' ? 0 : +count, ADVICE);
        return inBody;
      },
    };
  },
  json(value, sink) {
    if (at(value, 'summary', 'unchanged') === undefined || !Array.isArray(at(value, 'diagnostics'))) return;
    sink.tally(countAt(value, 'summary', 'errors'), countAt(value, 'summary', 'warnings'), ADVICE);
    if (countAt(value, 'summary', 'diagnosticsNotPrinted') > 0) sink.gap(`its list is cut short. ${ADVICE}`);
    for (const item of listAt(value, 'diagnostics')) {
      const location = at(item, 'location');
      const marked = listAt(item, 'message').map((part) => textAt(part, 'content') ?? '');
      const said = {
        rule: textAt(item, 'category') ?? 'biome',
        path: textAt(location, 'path') ?? textAt(location, 'path', 'file') ?? null,
        ...placeOf(location),
        message: textAt(item, 'message') ?? marked.join(''),
        // It once passed for rdjson.
        since: 2,
      };
      report(textAt(item, 'severity'), said, sink);
    }
  },
};

/** Earlier versions give the file's text, and an offset in bytes. */
function placeOf(location: unknown): Pick<Diagnostic, 'line' | 'column'> {
  const [source, offset] = [textAt(location, 'sourceCode'), at(location, 'span', 0)];
  if (source === undefined || typeof offset !== 'number')
    return {
      line: position(at(location, 'start', 'line')),
      column: position(at(location, 'start', 'column')),
    };
  const lines = Buffer.from(source).toString('utf8', 0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function report(level: string | undefined, said: Said, sink: Sink): void {
  const { rule, path, message } = said;
  sink.recognised();
  if (level !== 'warning' && level !== 'error' && level !== 'fatal') return sink.remark();
  if (level !== 'warning' && COULD_NOT_LOOK.test(rule))
    return sink.fault(`Biome could not check ${path ?? 'the files'}: ${message.replace(/\.$/, '')}`);
  // The command's closing words have the form of a diagnostic.
  if (path === null && /^(?:lint|check|ci|format)$/.test(rule)) return;
  sink.diagnostic({
    ...said,
    severity: level === 'warning' ? 'warning' : 'error',
    unparsed: rule === 'parse',
  });
}
