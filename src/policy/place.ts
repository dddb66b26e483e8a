import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { SourceFile } from '../text/source-file.js';

/** Where a sound policy has this key, as `pawl.json:12`. The innermost key that is there counts. */
export function placeInPolicy(file: SourceFile, keys: readonly string[]): string {
  const tree = parseTree(file.text);
  const node = keys
    .map((_, index) => tree && findNodeAtLocation(tree, keys.slice(0, index + 1)))
    .findLast(Boolean);
  return `${file.path}:${file.positionOf(node?.parent?.offset ?? 0).line}`;
}
