import { countBy, spend } from '../collections.js';
import { PawlError } from '../errors.js';
import { SourceFile } from '../text/source-file.js';
import { CONFLICT_MARKER, parseBaseline } from './baseline-format.js';
import { contentKey, fileKey, type Entry, type Observation } from './entry.js';

/**
 * The entries of a baseline with conflict markers: those of either side that a finding bears out exactly, and
 * of the rest no more for a file and rule than one side had. Keeping both whole would count moved debt twice.
 * `ancestor` is the file at the merge base, where git still has it.
 */
export function mendConflict(
  file: SourceFile,
  ancestor: readonly Entry[],
  findings: readonly Observation[],
): Entry[] {
  const [ours = [], theirs = []] = splitSides(file).map(parseBaseline);
  const byContent = (debt: readonly (Entry | Observation)[]): Map<string, number> =>
    countBy(debt, (item) => contentKey(item));
  const twins = byContent(ours);
  const union = [...ours, ...theirs.filter((entry) => !spend(twins, contentKey(entry)))];

  const keyOf = (entry: Entry): string => fileKey(entry, entry.path);
  const room = countBy(ours, keyOf);
  for (const [key, count] of countBy(theirs, keyOf)) room.set(key, Math.max(count, room.get(key) ?? 0));

  const present = byContent(findings);
  const borneOut = new Set(union.filter((entry) => spend(present, contentKey(entry))));
  for (const entry of borneOut) spend(room, keyOf(entry));

  const [before, ...sides] = [ancestor, ours, theirs].map(byContent);
  const wasDropped = (key: string): boolean =>
    sides.some((side) => (side.get(key) ?? 0) < (before!.get(key) ?? 0));
  return union.filter(
    (entry) => borneOut.has(entry) || (!wasDropped(contentKey(entry)) && spend(room, keyOf(entry))),
  );
}

function splitSides(file: SourceFile): SourceFile[] {
  // Lines of the other side are blanked, not dropped, so that an error names the right line.
  const sides: [string[], string[]] = [[], []];
  let section = '>';
  for (const line of file.text.split('\n')) {
    const isMarker = CONFLICT_MARKER.test(line);
    if (isMarker) section = line.charAt(0);
    sides[0].push(!isMarker && '<>'.includes(section) ? line : '');
    sides[1].push(!isMarker && '=>'.includes(section) ? line : '');
  }
  if (section !== '>')
    throw new PawlError(`${file.path}: a merge conflict has no end marker. Restore the file from git.`);
  return sides.map((lines) => new SourceFile(file.path, lines.join('\n')));
}
