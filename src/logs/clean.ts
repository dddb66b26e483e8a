const MAX_LINE = 4000;
const KEPT_TAIL = 1000;

// Jenkins' hidden notes, hyperlinks, colour and cursor codes, and character-set switches.
const ESCAPES =
  // oxlint-disable-next-line no-control-regex -- escape sequences are what it looks for
  /\x1b(?:\[8mha:[^\x1b]*|\][^\x07\x1b]*(?:\x07|\x1b\\)?|\[[0-?]*[ -/]*[@-~]|\([A-Z])/g;

const TIME = String.raw`(?:\d{4}[-/]\d\d[-/]\d\d[T ])?\d\d?:\d\d:\d\d(?:[.,]\d{1,9})?(?: ?[AP]M|Z|[+-]\d\d:?\d\d)?`;
const PREFIXES = [
  String.raw`\[${TIME}\](?:[ WEi]?:)?(?: |$)`,
  String.raw`${TIME}(?:[ \t]|$)`,
  // MSBuild's node, Ant's task, Docker's step, and the marks of Azure Pipelines and GitHub Actions.
  String.raw` {0,12}\d{1,6}(?::\d{1,6})?>`,
  String.raw` {0,16}\[(?!(?:warn|warning|error|info|debug)\])[a-z][a-z\d:-]{1,30}\](?: |$)`,
  String.raw`#\d{1,4} \d{1,6}\.\d{1,3} `,
  String.raw`##\[(?:warning|error)\]`,
];
const PREFIX = new RegExp(`^(?:${PREFIXES.join('|')}){1,5}`);

/** The line as the tool printed it, without what terminals and build servers add. */
export function cleanLine(line: string): string {
  const plain = line.includes('\x1b') ? line.replace(ESCAPES, '') : line;
  return plain.replace(PREFIX, '');
}

/** The line for patterns to read. It keeps both ends, where formats put the place and the rule. */
export function shortened(line: string): string {
  const short =
    line.length <= MAX_LINE ? line : `${line.slice(0, MAX_LINE - KEPT_TAIL)}…${line.slice(-KEPT_TAIL)}`;
  // French puts a no-break space before a colon.
  return short.includes('\u00a0') ? short.replaceAll('\u00a0', ' ') : short;
}
