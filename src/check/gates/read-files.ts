import type { GateRun } from '../../gates/gate.js';
import { MAX_FILE_BYTES, type Unread } from '../../git/content.js';
import type { Snapshot } from '../../git/snapshot.js';
import type { Host } from '../../host.js';
import type { PathTest } from '../../files/globs.js';
import type { Observation } from '../../ratchet/entry.js';
import { plural } from '../../text/words.js';

const NOTABLE_BINARY_BYTES = 16 * 2 ** 20;

export interface Scan {
  files: { judged: number; binary: number };
  notices: Observation[];
  problems: string[];
}

/** Reads each file once and hands it to every gate that wants text. */
export async function readFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  gates: readonly { name: string; run: GateRun; inGate: PathTest }[],
  host: Host,
): Promise<Scan> {
  const readers = gates.filter(({ run }) => run.scan);
  const scan: Scan = { files: { judged: 0, binary: 0 }, notices: [], problems: [] };
  const wanted = paths.filter((path) => readers.some(({ inGate }) => inGate(path)));
  scan.files.judged = paths.length - wanted.length;

  const done = host.progress(`Reading ${plural(wanted.length, 'file')}`);
  try {
    for await (const content of snapshot.read(wanted)) {
      if ('text' in content) {
        scan.files.judged++;
        for (const { run, inGate } of readers) if (inGate(content.path)) run.scan!(content);
      } else if (content.why === 'too-large') {
        scan.problems.push(
          `${content.path}: ${mebibytes(content.size)} of text is past the limit of ${mebibytes(MAX_FILE_BYTES)} for one file. Add it to "exclude" in the policy.`,
        );
      } else {
        scan.files.binary++;
        const isNews = snapshot.change?.touched.has(content.path) !== false;
        if (isNews && content.size >= NOTABLE_BINARY_BYTES)
          scan.notices.push(binaryNotice(readers[0]!.name, content));
      }
    }
  } finally {
    done();
  }
  return scan;
}

function binaryNotice(gate: string, { path, size }: Unread): Observation {
  const message = `A binary file of ${mebibytes(size)}, which was not searched.`;
  const place = { path, line: null, column: null };
  return { gate, rule: 'binary-file', ...place, message, treatment: 'notice', identity: 'binary', hash: 0 };
}

function mebibytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MiB`;
}
