import { haltOf } from './msbuild-codes.js';
import {
  ECHOED_SOURCE,
  Pending,
  position,
  SEVERITY_WORD,
  severityOf,
  type Diagnostic,
  type Format,
} from './format.js';

// origin : [subcategory] category [code] : text [project]
const HEAD = new RegExp(
  String.raw`(?:^|:) {0,8}((?:[\p{L}-]{1,20} ){0,4})(${SEVERITY_WORD})(?: {1,4}([\w./@-]{1,80}))? {0,4}:`,
  'iu',
);
const MENTION = new RegExp(SEVERITY_WORD, 'i');
const PLACE = /(?:\((\d+)(?:-\d+)?(?:, ?(\d+)[\d, -]{0,30})?\)|:(\d+)(?::(\d+))?)$/;
const PROJECT = /\.(?:\w{0,12}proj|slnx?|slnf|targets|xml|msbuild|build)(?:\]$|::)/i;
// Programs and linker inputs stand where a file would.
const NOT_SOURCE = /^[^.]*$|\.(?:exe|obj|lib|o|a|exp|res)\)?$/i;

const TALLY = /^ {4}(\d+) Warning\(s\)$|^Build succeeded with (\d+) warning\(s\)/;

// Two diagnostics of one kind open with the same words.
const OPENING_LENGTH = 16;

export const msbuild: Format = {
  lines(sink) {
    const pending = new Pending(sink);
    let isUnguarded = false;
    return {
      read(line) {
        const parsed = MENTION.test(line) && !ECHOED_SOURCE.test(line) ? parse(line) : null;
        const counted = Number(TALLY.exec(line)?.slice(1).join('') ?? 0) - Number(isUnguarded);
        if (counted > 0)
          sink.tally(0, counted, 'Pass --tl:off to MSBuild, and no logger option that hides warnings');
        // Pawl's own word that a clone has no hooks is about the machine, not the code.
        if (parsed?.rule === 'PAWL001') isUnguarded = true;
        else if (parsed && pending.current && continues(pending.current, parsed))
          pending.continueWith(parsed.message);
        else pending.start(parsed && { ...parsed, message: parsed.message.trim() });
        return parsed !== null;
      },
      end: pending.end,
    };
  },
};

function parse(line: string): Diagnostic | null {
  const head = HEAD.exec(line);
  if (!head) return null;
  const [matched, subcategory, category] = head;
  const text = line.slice(head.index + matched.length).trimEnd();
  // FxCop puts its code after the colon.
  const late = head[3] === undefined ? /^ (CA\d{4}) ?:/.exec(text) : null;
  const code = head[3] ?? late?.[1];
  const origin = line
    .slice(0, head.index)
    .trim()
    .replace(/ : \w+$/, '');
  const place = PLACE.exec(origin);
  const { message, project } = splitProject(text.slice(late?.[0].length));

  // Prose and echoed command lines also hold "warning:"; a diagnostic has a place, a real code or a project.
  const coded = code !== undefined && /^[A-Z][A-Za-z_]*-?\d+$/.test(code);
  const fromProgram =
    subcategory === '' && code === undefined && /^\S+ $/.test(line.slice(0, head.index).trimStart());
  if (!place && !coded && !fromProgram && project === undefined) return null;
  if (/: *(?:note|message|info)\b/i.test(origin) || (!coded && /\b(?:note|see)\b/i.test(subcategory!)))
    return null;

  const path = place ? origin.slice(0, place.index).trimEnd() : NOT_SOURCE.test(origin) ? '' : origin;
  const severity = severityOf(category!);
  return {
    rule: code ?? severity,
    severity,
    path: path || null,
    line: position(place?.[1] ?? place?.[3]),
    column: position(place?.[2] ?? place?.[4]),
    message,
    project,
    folder: project && folderOf(project),
    halt: severity === 'error' ? haltOf(code) : undefined,
  };
}

function splitProject(text: string): { message: string; project?: string } {
  const start = text.endsWith(']') ? text.lastIndexOf(' [') : -1;
  return start !== -1 && PROJECT.test(text.slice(start))
    ? { message: text.slice(0, start), project: text.slice(start + 2, -1) }
    : { message: text };
}

function folderOf(project: string): string {
  const file = project.split('::')[0]!;
  return file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}

/** MSBuild repeats the origin and code on every line of a long message. */
function continues(first: Diagnostic, next: Diagnostic): boolean {
  const fields = ['rule', 'path', 'line', 'column', 'project'] as const;
  if (fields.some((field) => first[field] !== next[field])) return false;
  const opening = next.message.trim().slice(0, OPENING_LENGTH);
  if (opening === '') return true;
  if (first.message.startsWith(opening)) return false;
  const isIndented = /^(?: {2}| ?\t)/.test(next.message);
  const isInQuote = /: '[^']*$/.test(first.message);
  // A compiler can say two things of one place. A task says one, at length.
  const isTask =
    /^(?:MSB\d+|NU1605|NU1107)$/.test(next.rule) || (next.rule === next.severity && next.line !== null);
  return isIndented || isInQuote || isTask;
}
