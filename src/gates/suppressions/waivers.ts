import type { SourceFile } from '../../text/source-file.js';
import { suppressionFinder } from './find.js';
import { KINDS } from './kinds.js';
import { onceHadReason, reasonFor } from './reason.js';

const findWaivers = suppressionFinder(KINDS.filter(({ rule }) => rule === 'pawl-allow'));

/** A waiver with a reason covers its own line and, when it stands on a line by itself, the next. */
export function waivedLines(file: SourceFile): Set<number> {
  const lines = new Set<number>();
  for (const waiver of findWaivers(file)) {
    // One whose reason is a directive still waives. The gate rejects it in its own right.
    if (reasonFor(file, waiver) === null && !onceHadReason(file, waiver)) continue;
    const { line } = file.positionOf(waiver.offset);
    lines.add(line);
    if (!/\w/.test(file.text.slice(file.offsetOf(line), waiver.offset).replace(/^\s*@?rem\b/i, '')))
      lines.add(line + 1);
  }
  return lines;
}
