import { once } from '../collections.js';
import { PawlError } from '../errors.js';
import type { Content } from '../git/content.js';
import type { SourceFile } from '../text/source-file.js';
import type { Entry } from './entry.js';

const BASELINE_VERSION = 1;

const HEADER = `# pawl baseline, version ${BASELINE_VERSION}
# Accepted debt, an entry a line. Run \`pawl baseline\` to drop what is fixed or to mend a merge conflict.
# path\tgate\trule\ttool\tline hash\tmessage\treason
`;
const NONE = '-';
const ENTRY = String.raw`(?:[^\t\n]+\t){4}[0-9a-f]{8}\t[^\t\n]+\t[^\t\n]+[ \t]*`;
const BEFORE_BAD_LINE = new RegExp(String.raw`\n(?!#|(?:${ENTRY}|[ \t]*)(?:\n|$))`);
const ESCAPES: Record<string, string> = { '\t': 't', '\n': 'n', '\r': 'r' };
const UNESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/m;

export interface ReadEntry extends Entry {
  /** Its line in the baseline file. */
  baselineLine: number;
}

/** By tool, the version of the compiler or SDK whose findings were last accepted. */
export type ToolVersions = Readonly<Record<string, string>>;

export function formatBaseline(entries: readonly Entry[], versions: ToolVersions = {}): string {
  const made = Object.entries(versions).map(
    ([tool, version]) => `# made with\t${escape(tool)}\t${escape(version)}\n`,
  );
  return [HEADER, ...made.sort(), ...entries.map((entry) => `${formatEntry(entry)}\n`).sort()].join('');
}

/** They stand in comments, which every release passes over. */
export function toolVersionsIn(text: string): ToolVersions {
  const lines = [...text.matchAll(/^# made with\t([^\t\n]+)\t([^\t\n]*\S)/gm)];
  return Object.fromEntries(lines.map(([, tool, version]) => [unescape(tool!), unescape(version!)]));
}

export function formatEntry({ path, gate, rule, tool, hash, identity, reason }: Entry): string {
  const hex = (hash >>> 0).toString(16).padStart(8, '0');
  return [path, gate, rule, tool, hex, identity, reason].map(escape).join('\t');
}

/** A baseline's entries. The whole file is checked at once, but an entry is built only when it is asked for. */
export class BaselineEntries {
  readonly #text: string;
  /** By line number, so that the same entry is always the same object. */
  readonly #built = new Map<number, ReadEntry>();

  constructor(file: SourceFile) {
    checkVersion(file);
    const bad = file.text.search(BEFORE_BAD_LINE);
    if (bad !== -1) {
      throw damaged(
        file,
        file.positionOf(bad + 1).line,
        'expected seven fields with tabs between them, the fifth a hash',
      );
    }
    this.#text = file.text;
  }

  readonly all = once(() => this.#select(() => true));

  readonly toolVersions = once(() => toolVersionsIn(this.#text));

  in(paths: Iterable<string | null>): ReadEntry[] {
    const fields = new Set(Array.from(paths, escape));
    return this.#select((field) => fields.has(field));
  }

  #select(wanted: (pathField: string) => boolean): ReadEntry[] {
    const text = this.#text;
    const entries: ReadEntry[] = [];
    for (let start = 0, line = 1; start < text.length; line++) {
      const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
      const row = text.slice(start, end).trimEnd();
      start = end + 1;
      if (row === '' || row.startsWith('#') || !wanted(row.slice(0, row.indexOf('\t')))) continue;
      if (!this.#built.has(line)) this.#built.set(line, parseEntry(row, line));
      entries.push(this.#built.get(line)!);
    }
    return entries;
  }
}

export function parseBaseline(file: SourceFile): readonly ReadEntry[] {
  return new BaselineEntries(file).all();
}

/** For an earlier version of the file, which may have been committed damaged. */
export function parseIfSound(content: Content): readonly ReadEntry[] | null {
  try {
    return 'text' in content ? parseBaseline(content) : null;
  } catch (error) {
    if (error instanceof PawlError) return null;
    throw error;
  }
}

function parseEntry(row: string, baselineLine: number): ReadEntry {
  const [path, gate = '', rule = '', tool, hash = '', identity = '', reason = ''] = row
    .split('\t')
    .map(unescape);
  return {
    path: path || null,
    gate,
    rule,
    tool: tool || undefined,
    hash: Number.parseInt(hash, 16) | 0,
    identity,
    reason,
    baselineLine,
  };
}

function checkVersion(file: SourceFile): void {
  const version = /^\n*# pawl baseline, version (\d+)\s/.exec(file.text.slice(0, 200) + '\n')?.[1];
  if (version === undefined)
    throw damaged(file, 1, `expected "# pawl baseline, version ${BASELINE_VERSION}"`);
  if (Number(version) !== BASELINE_VERSION) {
    throw new PawlError(
      `${file.path}:1: has version ${version}, and this Pawl reads version ${BASELINE_VERSION}. Upgrade pawl-gate.`,
    );
  }
}

function damaged(file: SourceFile, line: number, expected: string): PawlError {
  return new PawlError(
    CONFLICT_MARKER.test(file.lineText(line))
      ? `${file.path}:${line}: has a merge conflict. Run \`pawl baseline\` to mend it, then stage it.`
      : `${file.path}:${line}: is damaged: ${expected}. Restore the file from git.`,
  );
}

function escape(field: string | null | undefined): string {
  if (!field) return NONE;
  const escaped = field.replace(/[\\\t\n\r]/g, (character) => `\\${ESCAPES[character] ?? character}`);
  // A leading backslash keeps a field from passing for a comment, a conflict marker or the absent value.
  return /^(?:-$|[#<=>|])/.test(escaped) ? `\\${escaped}` : escaped;
}

function unescape(field: string): string {
  if (field === NONE) return '';
  return field.includes('\\') ? field.replace(/\\(.)/g, (_, code: string) => UNESCAPES[code] ?? code) : field;
}
