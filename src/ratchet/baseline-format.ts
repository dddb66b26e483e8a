import { PawlError } from '../errors.js';
import type { SourceFile } from '../text/source-file.js';
import type { Entry } from './entry.js';

const BASELINE_VERSION = 1;

const HEADER = `# pawl baseline, version ${BASELINE_VERSION}
# Accepted debt, an entry a line. Run \`pawl baseline\` to drop what is fixed or to mend a merge conflict.
# path\tgate\trule\ttool\tline hash\tmessage\treason
`;
const NONE = '-';
const ENTRY = /^([^\t]+)\t([^\t]+)\t([^\t]+)\t([^\t]+)\t([0-9a-f]{8})\t([^\t]+)\t([^\t]+)\s*$/;
const ESCAPES: Record<string, string> = { '\t': 't', '\n': 'n', '\r': 'r' };
const UNESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/m;

export interface ReadEntry extends Entry {
  /** Its line in the baseline file. */
  baselineLine: number;
}

export function formatBaseline(entries: readonly Entry[]): string {
  return (
    HEADER +
    entries
      .map((entry) => `${formatEntry(entry)}\n`)
      .sort()
      .join('')
  );
}

export function formatEntry({ path, gate, rule, tool, hash, identity, reason }: Entry): string {
  const hex = (hash >>> 0).toString(16).padStart(8, '0');
  return [path, gate, rule, tool, hex, identity, reason].map(escape).join('\t');
}

export function parseBaseline(file: SourceFile): ReadEntry[] {
  checkVersion(file);
  const entries: ReadEntry[] = [];
  for (const [index, line] of file.text.split('\n').entries()) {
    const fields = line.startsWith('#') ? null : ENTRY.exec(line);
    if (fields) {
      entries.push({
        path: unescape(fields[1]!) || null,
        gate: unescape(fields[2]!),
        rule: unescape(fields[3]!),
        tool: unescape(fields[4]!) || undefined,
        hash: Number.parseInt(fields[5]!, 16) | 0,
        identity: unescape(fields[6]!),
        reason: unescape(fields[7]!.trimEnd()),
        baselineLine: index + 1,
      });
    } else if (!line.startsWith('#') && line.trim() !== '') {
      throw damaged(file, index + 1, 'expected seven fields with tabs between them, the fifth a hash');
    }
  }
  return entries;
}

function checkVersion(file: SourceFile): void {
  const version = /^\s*# pawl baseline, version (\d+)\s/.exec(file.text.slice(0, 200) + '\n')?.[1];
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
