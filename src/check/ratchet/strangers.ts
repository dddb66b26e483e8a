import { textFiles, type Change, type Snapshot } from '../../git/snapshot.js';
import type { Entry, Observation } from '../../ratchet/entry.js';
import type { Pairs } from '../../ratchet/pairing.js';
import { bareName } from '../../ratchet/subject.js';
import { syntaxOf } from '../../syntax/index.js';
import { escapeRegExp } from '../../text/escape-regexp.js';
import type { SourceFile } from '../../text/source-file.js';
import { subjectOf } from './sameness.js';

const PARTIAL_TYPE = /\bpartial\s+(?:(?:class|struct|record|interface)\s+)+@?(\w+)/g;

/**
 * Of findings that hold the entry of another name, those that are no rename: the change brings their name into
 * the type's files and leaves the other there. Lines cannot tell, since a constructor's stands for all its members.
 */
export async function strangersAmong(
  pairs: Pairs,
  snapshot: Snapshot,
  change: Change,
): Promise<Observation[]> {
  const diff = await change.diff();
  const sides = [
    change.readBefore([...change.touched, ...change.deleted]),
    snapshot.read([...change.touched]),
  ];
  // How often each name is mentioned, before the change and after it.
  const tallies = [...pairs].map(([finding, entry]) => ({
    finding,
    entry,
    paths: finding.path === null ? [] : [diff.pathBefore(finding.path), finding.path],
    type: bareName(subjectOf(finding)!.owner),
    own: [0, 0],
    other: [0, 0],
  }));
  for (const [side, contents] of sides.entries()) {
    for await (const file of textFiles(contents)) {
      const parts = new Set(Array.from(file.text.matchAll(PARTIAL_TYPE), ([, type]) => type));
      for (const { finding, entry, paths, type, own, other } of tallies) {
        if (file.path !== paths[side] && !parts.has(type)) continue;
        own[side]! += mentions(file, finding);
        other[side]! += mentions(file, entry);
      }
    }
  }
  return tallies
    .filter(({ own, other }) => own[0] === 0 && own[1]! > 0 && other[1]! >= Math.max(1, other[0]!))
    .map(({ finding }) => finding);
}

function mentions(file: SourceFile, debt: Entry | Observation): number {
  const word = new RegExp(`(?<!\\w)${escapeRegExp(bareName(subjectOf(debt)!.name))}(?!\\w)`, 'g');
  return [...file.text.matchAll(word)].filter(({ index }) => syntaxOf(file).kindAt(index) === 'code').length;
}
