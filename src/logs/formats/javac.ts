import { Pending, position, SEVERITY_WORD, severityOf, type Diagnostic, type Format } from './format.js';

// Maven's and Kotlin's own labels.
const LABEL = /^(?:\[INFO\] +(?=\[))?(?:\[(WARNING|WARN|ERROR|INFO|DEBUG)\]|([we]):) +/i;
const PLACE =
  /\.(?:java|kts?|groovy|scala|aj):(?:\[(\d+)(?:,(-?\d+))?\]|(\d+)(?::(\d+))?(?::|(?= ))| ?\((\d+), ?(\d+)\):?) */;
const SEVERITY = new RegExp(String.raw`^(${SEVERITY_WORD}|note|hinweis)(?: ?[:：]| -) *`, 'i');
// The caret stands under the echoed source line, which a long message pushes down.
const CARET_WITHIN = 8;

export const javac: Format = {
  lines(sink) {
    const pending = new Pending(sink);
    let indent = 0;
    let distance = 0;
    return {
      read(line) {
        const text = line.trimStart();
        const diagnostic = parse(text, line.length > text.length);
        if (diagnostic) {
          pending.start(diagnostic);
          [indent, distance] = [line.length - text.length, 0];
        } else if (pending.current?.line && text.trimEnd() === '^') {
          pending.current.column ??= position(line.indexOf('^') + 1 - indent);
          pending.end();
        } else if (++distance > CARET_WITHIN) pending.end();
        return diagnostic !== null;
      },
      end: pending.end,
    };
  },
};

function parse(line: string, indented: boolean): Diagnostic | null {
  const label = LABEL.exec(line);
  const labelled = (label?.[1] ?? label?.[2])?.charAt(0).toLowerCase();
  const rest = line.slice(label?.[0].length ?? 0);
  const place = PLACE.exec(rest);
  const path = place && rest.slice(0, place.index + place[0].indexOf(':'));
  const after = place ? rest.slice(place.index + place[0].length) : rest;
  const word = SEVERITY.exec(after);
  if (/^(?:note|hinweis)/i.test(word?.[1] ?? '') || path?.includes('"')) return null;
  const isPlain = label
    ? labelled === 'w' || labelled === 'e'
    : !indented && place?.[0].trimEnd().endsWith(':');
  if (!word && !(place && isPlain)) return null;
  // Other programs of a build say "WARNING:" and "Error:" too.
  if (!place && /^[A-Z]/.test(after) && !/^\S+ \[[a-z-]+\]/.test(after)) return null;

  // Before Java 7, an error had no word for it.
  const severity = word ? severityOf(word[1]!) : labelled === 'w' ? 'warning' : 'error';
  const text = after.slice(word?.[0].length ?? 0).trim();
  const lint = /^\[([\w-]+)\] */.exec(text);
  const message = text.slice(lint?.[0].length ?? 0);
  const promotion = message.includes('-Werror');
  return {
    rule: promotion ? '-Werror' : (lint?.[1] ?? unnamedRule(message) ?? severity),
    severity,
    path,
    line: position(place?.[1] ?? place?.[3] ?? place?.[5]),
    column: position(place?.[2] ?? place?.[4] ?? place?.[6]),
    message,
    halt: severity === 'warning' ? undefined : lint || promotion ? 'promoted' : 'broken',
  };
}

/** Maven and Kotlin leave out the category. */
function unnamedRule(message: string): string | undefined {
  if (message.includes('deprecated and marked for removal')) return 'removal';
  return /has been deprecated$|' is deprecated\./.test(message) ? 'deprecation' : undefined;
}
