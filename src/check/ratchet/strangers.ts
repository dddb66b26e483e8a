import { groupBy } from '../../collections.js';
import { textFiles, type Change, type Snapshot } from '../../git/snapshot.js';
import type { Entry, Observation } from '../../ratchet/entry.js';
import type { Pairs } from '../../ratchet/pairing.js';
import { bareName } from '../../ratchet/subject.js';
import { syntaxOf } from '../../syntax/index.js';
import { escapeRegExp } from '../../text/escape-regexp.js';
import type { SourceFile } from '../../text/source-file.js';
import { subjectOf } from './sameness.js';

/**
 * Of findings that hold the entry of another name, those that are no rename: the change brings their name into
 * the file and leaves the other there. Lines cannot tell, since a constructor's stands for all of its members.
 */
export async function strangersAmong(
  pairs: Pairs,
  snapshot: Snapshot,
  change: Change,
): Promise<Observation[]> {
  const diff = await change.diff();
  const byPath = groupBy(
    [...pairs.keys()].filter(({ path }) => path !== null && diff.file(path)?.beforePath),
    ({ path }) => path!,
  );
  const strangers: Observation[] = [];
  for await (const after of textFiles(snapshot.read([...byPath.keys()]))) {
    for await (const before of textFiles(change.readBefore([diff.pathBefore(after.path)]))) {
      for (const finding of byPath.get(after.path)!) {
        const entry = pairs.get(finding)!;
        const isNew = mentions(before, finding) === 0 && mentions(after, finding) > 0;
        if (isNew && mentions(after, entry) >= Math.max(1, mentions(before, entry))) strangers.push(finding);
      }
    }
  }
  return strangers;
}

function mentions(file: SourceFile, debt: Entry | Observation): number {
  const word = new RegExp(`(?<!\\w)${escapeRegExp(bareName(subjectOf(debt)!))}(?!\\w)`, 'g');
  return [...file.text.matchAll(word)].filter(({ index }) => syntaxOf(file).kindAt(index) === 'code').length;
}
