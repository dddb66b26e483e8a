import { detach, truncate } from '../text/words.js';

// Only an absolute path may hold spaces: else any sentence that mentions a place would be one.
const PATH = String.raw`(?:(?:[A-Za-z]:[\\/]|/)[^:"'<>|]{1,400}?|[^\s:"'\x60<>|=]{1,400}?)\.[A-Za-z]\w{0,11}|\S{0,400}Dockerfile`;
// A task runner may put its name first.
const FILE = String.raw`^ {0,8}(?:\S{1,80}: )?(?:${PATH})`;
const LINE = String.raw`(?::\d+|\(\d+\))`;
const LINE_AND_COLUMN = String.raw`(?::\d+:\d+(?:-[\d:]+)?|\(\d+, ?\d+[\d, ]*\))`;
const SEVERITY = String.raw`[[(]?(?:[Ww]arn(?:ing)?|WARN(?:ING)?|[Ee]rror|ERROR|style|performance|portability)\b`;
const CODE = String.raw`\[?[A-Z]{1,6}-?\d{2,5}\b`;
// What compilers add to a diagnostic, in their languages, and a script's own run-time warnings.
const ASIDE = String.raw`[[(]?(?:[Nn]ot[ea]|[Ii]nfo(?:rmation)?|INFO|[Hh]int|help|remark|message|hidden|optimized|missed|Anmerkung|Hinweis|poznámka|uwaga|замечание|附注|備考|备注|\w+Warning)(?![a-z])|recipe for|first defined|more undefined|required (?:from|by)`;
const TEXT = String.raw`(?!${ASIDE})[^\s-]`;

const CERTAIN = new RegExp(
  [
    String.raw`${FILE}${LINE_AND_COLUMN} ?(?::| -)? ${TEXT}`,
    String.raw`${FILE}${LINE} ?(?::| -)? {1,2}(?=${TEXT})(?:${SEVERITY}|${CODE}|.*\[[\w/.-]+\]$)`,
    String.raw`${FILE}: line \d+, col \d+, `,
    // A row under a file's name, and the head of an excerpt.
    String.raw`^ +\d+:\d+ +(?:${SEVERITY}|${CODE}|[✖⚠])`,
    String.raw`(?:^ *(?:-->|┌─) |(?:,-|╭─)\[)(?:${PATH}):\d+:\d+\]?$`,
  ].join('|'),
);
// These may also be chatter, or repeat a diagnostic that was read.
const POSSIBLE = new RegExp(
  [
    String.raw`^(?:${PATH})(?:${LINE} ?: ?(?!\d)${TEXT}|:\d+:\d+:?$)`,
    String.raw`^ +line: \d+$`,
    String.raw`^::(?:warning|error) .*\bfile=`,
    String.raw`^\s*<\w+ (?=.*\b(?:begin)?line="\d)`,
  ].join('|'),
);
const JSON_PLACE = /"(?:line|row|line_?n(?:umber|o)|start_?line|line_?start|begin)"\s*:\s*"?\d/i;
const JSON_LINE = /^\s*(?:[[{]|"\w+"\s*:)/;
const NUMBERED = /[:("=]\d|line:? \d|": \d/;
// A program that a build runs may warn about its own code.
const INSTALLED = /(?:node_modules|-packages|[\\/]gems)[\\/]|^\/usr\/(?:lib|share|include)\//;

/** Watches what no format took, for lines that look like diagnostics. */
export class Unread {
  #certain: string | null = null;
  #possible: string | null = null;

  line(line: string): void {
    if (this.#certain !== null || !NUMBERED.test(line) || INSTALLED.test(line)) return;
    if (CERTAIN.test(line)) this.#certain = shown(line);
    else if (POSSIBLE.test(line) || (JSON_LINE.test(line) && JSON_PLACE.test(line)))
      this.#possible ??= shown(line);
  }

  json(text: string): void {
    if (this.#certain !== null || !JSON_PLACE.test(text)) return;
    // A program's own log may be JSON too, but it is flat.
    if (/\[\s*\{/.test(text)) this.#certain = shown(text);
    else this.#possible ??= shown(text);
  }

  /** The first such line. Beside diagnostics that were read, only a certain one counts. */
  first(anyRead: boolean): string | null {
    return this.#certain ?? (anyRead ? null : this.#possible);
  }
}

/** Why output with such a line cannot be judged, and the way out. `format` is the one that was named. */
export function describeUnread(
  log: { unread: string | null; formats: string[]; formatsInstead(): string[] },
  format: string | undefined,
): string {
  const other =
    format === undefined ? undefined : log.formatsInstead().find((name) => !log.formats.includes(name));
  const advice = other
    ? `It is in the format ${other}: name that one, or none to have each detected.`
    : 'Give a "format" that reads it, or keep such lines out of the output.';
  return `a line that looks like a diagnostic is not recognised. ${advice} The line: ${log.unread}`;
}

function shown(line: string): string {
  return detach(truncate(line.trim(), 200));
}
