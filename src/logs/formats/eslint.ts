import { PARSE_ERROR, position, severityOf, type Diagnostic, type Format, type Sink } from './format.js';
import { at, listAt, textAt } from './json.js';

const STYLISH_ROW = /^\s*(\d+):(\d+)\s+(warning|error)\s+(.*)/;
export const STYLISH_FILE = /^(\S(?:(?! {2}).)*\.\w{1,12}|<text>|\/\S+?)(?::\d+:\d+)?$/;
const RULE = String.raw`(?<rule>[@\w][\w@/.-]{0,200})`;
const STYLISH_RULE = new RegExp(String.raw`  ${RULE}$`);
// Compact, unix and visualstudio: how each begins, and how it ends.
const ONE_LINE_FORMS: [RegExp, RegExp][] = [
  [
    /: line (?<line>\d+), col (?<column>\d+), (?<level>Warning|Error) - /,
    new RegExp(String.raw`(?: \(${RULE}\))?$`),
  ],
  [/:(?<line>\d+):(?<column>\d+): /, new RegExp(String.raw` \[(?<level>Warning|Error)(?:/${RULE})?\]$`)],
  [
    new RegExp(String.raw`\((?<line>\d+)(?:,(?<column>\d+))?\): (?<level>warning|error) (?![A-Z])${RULE} : `),
    /$/,
  ],
];

type Facts = Omit<Diagnostic, 'rule'> & { rule: string | undefined };

export const eslint: Format = {
  whenClean: 'a document or nothing',
  lines(sink) {
    let file: string | null = null;
    return {
      read(untrimmed) {
        const line = untrimmed.trimEnd();
        const row = file === null ? null : STYLISH_ROW.exec(line);
        const facts = row ? stylish(file!, row) : oneLine(line);
        if (facts) report(facts, sink);
        else file = STYLISH_FILE.exec(line)?.[1] ?? file;
        return facts !== null;
      },
    };
  },
  json(value, sink) {
    const results = Array.isArray(value) ? value : at(value, 'metadata', 'rulesMeta') && at(value, 'results');
    if (!Array.isArray(results) || !results.every(isResult)) return;
    sink.recognised();
    for (const result of results) {
      const path = textAt(result, 'filePath')!;
      for (const message of listAt(result, 'messages')) report(fromJson(path, message), sink);
      // eslint-suppressions.json only counts, so what it hides is left to the baseline.
      for (const message of listAt(result, 'suppressedMessages')) {
        if (listAt(message, 'suppressions').some((one) => at(one, 'kind') === 'file'))
          report({ ...fromJson(path, message), since: 2 }, sink);
      }
    }
  },
};

function isResult(result: unknown): boolean {
  return textAt(result, 'filePath') !== undefined && Array.isArray(at(result, 'messages'));
}

function fromJson(path: string, message: unknown): Facts {
  return {
    rule: textAt(message, 'ruleId'),
    severity: at(message, 'severity') === 2 ? 'error' : 'warning',
    path,
    line: position(at(message, 'line')),
    column: position(at(message, 'column')),
    message: textAt(message, 'message') ?? '',
  };
}

function stylish(path: string, [, line, column, level, text]: RegExpExecArray): Facts {
  const tail = STYLISH_RULE.exec(text!);
  return {
    rule: tail?.[1],
    severity: severityOf(level!),
    path,
    line: position(line),
    column: position(column),
    message: text!.slice(0, tail?.index).trimEnd(),
  };
}

function oneLine(line: string): Facts | null {
  for (const [opening, closing] of ONE_LINE_FORMS) {
    const head = opening.exec(line);
    const text = head ? line.slice(head.index + head[0].length) : '';
    const tail = head && closing.exec(text);
    if (!head || !tail) continue;
    const groups = { ...head.groups, ...tail.groups };
    return {
      rule: groups['rule'],
      severity: severityOf(groups['level']!),
      path: line.slice(0, head.index).trim(),
      line: position(groups['line']),
      column: position(groups['column']),
      message: text.slice(0, tail.index),
    };
  }
  return null;
}

function report({ rule, ...facts }: Facts, sink: Sink): void {
  // Said of a file that was passed by name, and no fault in it.
  if (rule === undefined && facts.message.startsWith('File ignored ')) return sink.recognised();
  const unparsed = rule === undefined && facts.message.startsWith('Parsing error');
  sink.diagnostic({ ...facts, rule: rule ?? (unparsed ? PARSE_ERROR : facts.severity), unparsed });
}
