import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { SourceFile } from '../text/source-file.js';

type Keys = readonly (string | number)[];

/** The line on which a sound policy has this key. The innermost key that is there counts. */
export function lineInPolicy(file: SourceFile, keys: Keys): number {
  const tree = parseTree(file.text);
  const node =
    keys.map((_, index) => tree && findNodeAtLocation(tree, keys.slice(0, index + 1))).findLast(Boolean) ??
    tree;
  return file.positionOf((node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0).line;
}

/** As in `pawl.json:12`. */
export function placeInPolicy(file: SourceFile, keys: Keys): string {
  return `${file.path}:${lineInPolicy(file, keys)}`;
}
