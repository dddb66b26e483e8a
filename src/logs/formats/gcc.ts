import {
  ECHOED_SOURCE,
  position,
  SEVERITY_WORD,
  severityOf,
  type Diagnostic,
  type Format,
  type Halt,
} from './format.js';

const HEAD = new RegExp(
  String.raw`: {0,4}(?:(?:fatal|schwerwiegender|internal compiler) )?(${SEVERITY_WORD}|note|remark|anmerkung)(?: fatale?)?(?: #[\w-]{1,12})?\s?[:：] ?`,
  'i',
);
const PLACE = /(?:(?::| \+)(\d+)(?:[:.](\d+))?(?:-[\d.]+|:(?:\{[\d:-]+\})+)?|\((\d+)(?:,(\d+))?\) ?)$/;
const UNPLACED = /^warning: (.*) \[(-W[\w#+-]+)\]$/;
const UNLINKED =
  /: (?=undefined reference to |multiple definition of |cannot find -l|\S+\.h\w*: No such file or directory$)/;
const PROGRAM =
  /(?:^|[\\/-])(?:cc1\w*|g?cc|[gc]\+\+|clang[\w+]*|l?ld(?:\.\w+)?|collect2|lto1|lto-wrapper|as)(?:-[\d.]+)?(?:\.exe)?$|^<[\w -]+>$|\.(?:o|a|so)\)?$|:\(\.[\w.+]+\)$/;
const COMPILED = /\.(?:[ch](?:c|h|pp|xx|\+\+)?|mm?|cu|cuh|inl|ipp|tcc|inc|s)$/i;
const FROM_MSBUILD = /\.(?:cs|vb|fs)proj(?:::[^\]]{1,200})?\]$/;
// ShellCheck's, cppcheck's and mypy's.
export const UNPARSED =
  /^(?:SC107[23]|syntax|syntaxError|unknownMacro|internalAstError|preprocessorErrorDirective)$/;
const DIRECTORY = /^(?:\S*make(?:\.exe)?(?:\[\d+\])?|ninja): (Entering|Leaving) directory [`'‘"](.+)['’"]$/;

/** Also clang, and the many linters that print `path:line:column: severity: text`. */
export const gcc: Format = {
  lines(sink) {
    const folders: string[] = [];
    return {
      read(line) {
        const [, move, folder] = DIRECTORY.exec(line) ?? [];
        if (move === 'Entering') folders.push(folder!);
        else if (move === 'Leaving') folders.pop();
        const diagnostic = ECHOED_SOURCE.test(line) || FROM_MSBUILD.test(line) ? null : parse(line);
        if (diagnostic) sink.diagnostic({ ...diagnostic, folder: folders.at(-1) });
        return diagnostic !== null;
      },
    };
  },
};

function parse(line: string): Diagnostic | null {
  const [, unplaced, flag] = UNPLACED.exec(line) ?? [];
  if (flag)
    return {
      rule: flag,
      severity: 'warning',
      path: null,
      line: null,
      column: null,
      message: unplaced!,
      since: 2,
    };
  const head = HEAD.exec(line) ?? UNLINKED.exec(line);
  if (!head || /^(?:note|remark|anmerkung)$/i.test(head[1] ?? '')) return null;
  const origin = line
    .slice(0, head.index)
    .trim()
    .replace(/^\S*\bld: /, '');
  const place = PLACE.exec(origin);
  const named = place ? origin.slice(0, place.index) : origin;
  const fromProgram = PROGRAM.test(named) && (!place || named.startsWith('<'));
  if (!place && !fromProgram && !(COMPILED.test(named) && !named.includes(': '))) return null;

  const text = line.slice(head.index + head[0].length).trim();
  const tag = / \[([\w#+=.,-]{2,200}|-W[\w#+=., -]{2,200}|enabled by default)\]$/.exec(text);
  const severity = severityOf(head[1] ?? 'error');
  const rule = ruleOf(tag?.[1] ?? '');
  return {
    rule: rule ?? severity,
    severity,
    path: fromProgram ? null : named,
    line: fromProgram ? null : position(place?.[1] ?? place?.[3]),
    column: fromProgram ? null : position(place?.[2] ?? place?.[4]),
    message: tag ? text.slice(0, tag.index) : text,
    unparsed: UNPARSED.test(rule ?? ''),
    halt: severity === 'error' && (fromProgram || COMPILED.test(named)) ? haltOf(tag?.[1]) : undefined,
  };
}

/** An error tagged with anything but a compiler flag is a linter's. */
function haltOf(tag: string | undefined): Halt | undefined {
  if (tag === undefined || /^(?:-f|clang-diagnostic-error)/.test(tag)) return 'broken';
  return tag.startsWith('-W') ? 'promoted' : undefined;
}

/** A warning keeps its name when -Werror promotes it. */
function ruleOf(tag: string): string | undefined {
  return tag
    .replace('-Werror=', '-W')
    .split(',')
    .find((flag) => !/^(?:|\d+|-Werror|-warnings-as-errors|enabled by default)$/.test(flag))
    ?.replace(/=$/, '');
}
