import { Pending, position, severityOf, type Diagnostic, type Format, type Sink } from './format.js';
import { at, listAt, textAt } from './json.js';

const HEAD = /^(?:(\S.*?):(\d+):(\d+): (?:\d+:\d+ )?)?(warning|error)(?:\[([\w:]+)\])?: (.*)/;
const ARROW = /^ *--> (.+):(\d+):(\d+)$/;
const LINT =
  /^ *= (?:note: (?:`#\[(?:warn|deny|forbid)\(([\w:]+)\)\]`|.*?`-[DWF] ([\w:-]+)`)|help: for further information visit \S*rust-clippy\S*#(\w+))/;
const LINT_ATTRIBUTE = /^note: the lint level is defined here/;
// Tallies, and cargo's remarks on the machine rather than the code.
const CHATTER =
  /^(?:`.*` \(.*\) generated \d+ warning|\d+ warnings? emitted|aborting due to|[Cc]ould not compile|build failed|spurious network error|Hard linking files|the following packages contain code)/;

export const cargo: Format = {
  lines(sink) {
    // rustc names a lint only the first time it fires, so later ones are known by their wording.
    const lints = new Map<string, string>();
    const pending = new Pending({ ...sink, diagnostic: (found) => sink.diagnostic(named(found, lints)) });
    let inNote = false;
    return {
      read(line) {
        const head = HEAD.exec(line);
        if (head) {
          const [, path = null, row, column, level, code, message] = head;
          const severity = severityOf(level!);
          const place = { path, line: position(row), column: position(column) };
          const isOwn = !CHATTER.test(message!) && (path === null || /\.(?:rs|toml)$/.test(path));
          pending.start(isOwn ? { rule: code ?? severity, severity, ...place, message: message! } : null);
          inNote = false;
        }
        const { current } = pending;
        if (head || !current) return current !== null;
        inNote ||= /^(?:note|help):/.test(line);
        const arrow = current.path === null && !inNote ? ARROW.exec(line) : null;
        if (arrow)
          Object.assign(current, { path: arrow[1], line: position(arrow[2]), column: position(arrow[3]) });
        const [, attribute, flag, clippy] = LINT.exec(line) ?? [];
        const lint = attribute ?? flag?.replaceAll('-', '_') ?? (clippy && `clippy::${clippy}`);
        if (current.rule === current.severity) {
          if (lint) lints.set(wordingOf(current.message), (current.rule = lint));
          else if (LINT_ATTRIBUTE.test(line)) lints.set(wordingOf(current.message), 'lint');
        }
        return ARROW.test(line);
      },
      end: pending.end,
    };
  },
  json: readMessage,
};

function named(diagnostic: Diagnostic, lints: ReadonlyMap<string, string>): Diagnostic {
  const { message, severity } = diagnostic;
  let { rule } = diagnostic;
  if (message.startsWith('use of deprecated')) rule = 'deprecated';
  else if (rule === severity) rule = lints.get(wordingOf(message)) ?? rule;
  const halt = /^(?:error|E\d+)$/.test(rule) ? 'broken' : 'promoted';
  return { ...diagnostic, rule, halt: severity === 'error' ? halt : undefined };
}

function wordingOf(message: string): string {
  if (/ never (?:used|read|constructed)/.test(message)) return 'dead code';
  return message.replace(/`[^`]*`|\band\b|s\b|[^a-z]/g, '');
}

function readMessage(value: unknown, sink: Sink): void {
  const reason = textAt(value, 'reason');
  if (/^(?:compiler|build)-/.test(reason ?? '')) sink.recognised();
  // Without cargo, rustc prints the message bare.
  const body = reason === 'compiler-message' ? at(value, 'message') : value;
  const [level, message] = [textAt(body, 'level'), textAt(body, 'message')];
  if (!Array.isArray(at(body, 'spans'))) return;
  sink.recognised();
  if (!level || !message || !/^(?:warning|error)/.test(level) || CHATTER.test(message)) return;
  let span = listAt(body, 'spans').find((candidate) => at(candidate, 'is_primary') === true);
  // Out of another crate's macro, to where this one calls it.
  while (/^(?:[</]|\w:)/.test(textAt(span, 'file_name') ?? '') && at(span, 'expansion', 'span'))
    span = at(span, 'expansion', 'span');
  const severity = severityOf(level);
  const diagnostic = {
    rule: textAt(body, 'code', 'code') ?? severity,
    severity,
    path: textAt(span, 'file_name') ?? null,
    line: position(at(span, 'line_start')),
    column: position(at(span, 'column_start')),
    message,
  };
  sink.diagnostic(named(diagnostic, new Map()));
}
