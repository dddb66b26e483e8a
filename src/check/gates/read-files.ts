import type { GateRun } from '../../gates/gate.js';
import { MAX_FILE_BYTES, type Unread } from '../../git/content.js';
import { StoredForm } from '../../git/filters.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import type { PathTest } from '../../files/globs.js';
import type { Observation } from '../../ratchet/entry.js';
import { plural, someOf } from '../../text/words.js';

const NOTABLE_BINARY_BYTES = 16 * 2 ** 20;
const MAX_UNREAD_NAMED = 10;

export interface Scan {
  files: { judged: number; binary: number };
  notices: Observation[];
  problems: string[];
  /** Files whose filter could not be undone. What is not found in them is not fixed. */
  unread: Set<string>;
}

/** Reads each file once and hands it to every gate that wants text. */
export async function readFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  gates: readonly { name: string; run: GateRun; inGate: PathTest }[],
  host: Host,
): Promise<Scan> {
  const readers = gates.filter(({ run }) => run.scan);
  const scan: Scan = { files: { judged: 0, binary: 0 }, notices: [], problems: [], unread: new Set() };
  const wanted = paths.filter((path) => readers.some(({ inGate }) => inGate(path)));
  scan.files.judged = paths.length - wanted.length;

  const isNews = (path: string): boolean => snapshot.change?.touched.has(path) !== false;

  const done = host.progress(`Reading ${plural(wanted.length, 'file')}`);
  try {
    for await (const content of snapshot.read(wanted)) {
      if (content instanceof StoredForm) scan.unread.add(content.path);
      if ('text' in content) {
        scan.files.judged++;
        for (const { run, inGate } of readers) if (inGate(content.path)) run.scan!(content);
      } else if (content.why === 'filtered') {
        scan.unread.add(content.path);
      } else if (content.why === 'too-large') {
        scan.problems.push(
          `${content.path}: ${mebibytes(content.size)} of text is past the limit of ${mebibytes(MAX_FILE_BYTES)} for one file. Add it to "exclude" in the policy.`,
        );
      } else {
        scan.files.binary++;
        if (isNews(content.path) && content.size >= NOTABLE_BINARY_BYTES)
          scan.notices.push(binaryNotice(readers[0]!.name, content));
      }
    }
  } finally {
    done();
  }
  const unread = [...scan.unread].filter(isNews);
  if (unread.length > 0) scan.notices.push(...filterNotices(readers[0]!.name, unread));
  return scan;
}

export function unplacedNotice(gate: string, rule: string, message: string): Observation {
  return {
    gate,
    rule,
    path: null,
    line: null,
    column: null,
    message,
    treatment: 'notice',
    identity: rule,
    hash: 0,
  };
}

function binaryNotice(gate: string, { path, size }: Unread): Observation {
  const message = `A binary file of ${mebibytes(size)}, which was not searched.`;
  return { ...unplacedNotice(gate, 'binary-file', message), path, identity: 'binary' };
}

/** A clone without its LFS objects has thousands, so only the first few get a notice each. */
function filterNotices(gate: string, paths: readonly string[]): Observation[] {
  const notice = (subject: string): Observation => ({
    ...unplacedNotice(
      gate,
      'filtered-file',
      `${subject} not read: git's filter could not be undone here, so only the stored form is at hand.`,
    ),
    remedy:
      'Set up the filter, with `git lfs pull` or `git-crypt unlock` for example, or add the path to "exclude".',
  });
  const rest = paths.slice(MAX_UNREAD_NAMED);
  return [
    ...paths.slice(0, MAX_UNREAD_NAMED).map((path) => ({ ...notice('This file was'), path })),
    ...(rest.length > 0 ? [notice(`Further files (${someOf(rest)}) were`)] : []),
  ];
}

function mebibytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MiB`;
}
