import { groupBy } from '../../collections.js';
import { hashLine } from '../../diff/line-prints.js';
import { compareFindings, type RawFinding } from '../../finding.js';
import { textFiles, type Snapshot } from '../../git/snapshot.js';
import type { Observation } from '../../ratchet/entry.js';
import { detach, oneLine, truncate } from '../../text/words.js';

const MAX_IDENTITY = 400;
const EXCERPT_LENGTH = 160;

/** Joins findings to their source lines, and drops those that a `pawl-allow` comment waives. */
export async function withSourceLines(
  snapshot: Snapshot,
  findings: readonly RawFinding[],
): Promise<Observation[]> {
  const observations = findings.map(unplaced).sort(compareFindings);
  const byPath = groupBy(
    observations.filter(({ path, line }) => path !== null && line !== null),
    ({ path }) => path!,
  );
  const waived = new Set<Observation>();
  for await (const file of textFiles(snapshot.read([...byPath.keys()]))) {
    const waivedLines = file.text.includes('pawl-allow')
      ? (await import('../../gates/suppressions/waivers.js')).waivedLines(file)
      : null;
    for (const [line, onLine] of groupBy(byPath.get(file.path)!, (observation) => observation.line!)) {
      const text = file.lineText(line);
      const hash = hashLine(text);
      for (const observation of onLine) {
        observation.hash = hash;
        observation.excerpt = excerptOf(text, observation.column ?? 1);
        if (waivedLines?.has(line) && isWaivable(observation)) waived.add(observation);
      }
    }
  }
  return observations.filter((observation) => !waived.has(observation));
}

export function unplaced(finding: RawFinding): Observation {
  const identity = truncate(oneLine(finding.identity ?? finding.message), MAX_IDENTITY);
  // Several times faster and smaller than a spread, which matters at 100,000 findings.
  return Object.assign({}, finding, { identity, hash: 0 });
}

/** A waiver cannot waive itself, nor make a compiler accept an error. */
function isWaivable({ rule, treatment, tool }: RawFinding): boolean {
  return rule !== 'pawl-allow' && !(treatment === 'error' && tool !== undefined);
}

function excerptOf(line: string, column: number): { text: string; column: number } {
  const start =
    line.length <= EXCERPT_LENGTH ? 0 : Math.max(0, Math.min(column, line.length) - EXCERPT_LENGTH / 2);
  const text = truncate(line.slice(start, start + EXCERPT_LENGTH + 1).trimEnd(), EXCERPT_LENGTH);
  return start === 0
    ? { text: detach(text), column }
    : { text: detach(`…${text}`), column: column - start + 1 };
}
