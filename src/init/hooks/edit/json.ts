import { applyEdits, findNodeAtLocation, modify, parseTree, type Node } from 'jsonc-parser';
import { PawlError } from '../../../errors.js';
import { lineEndOf } from '../../copy/files.js';
import { indentOf } from '../../policy/layout.js';
import { nested } from './nested.js';

/** Sets one value and leaves every other byte alone. jsonc-parser's own edit lays the neighbouring lines out anew. */
export function setInJson(text: string, path: readonly string[], value: unknown): string {
  if (text.startsWith('\ufeff')) return `\ufeff${setInJson(text.slice(1), path, value)}`;
  const tree = parseTree(text)!;
  if (value === undefined) return remove(text, findNodeAtLocation(tree, [...path])!.parent!);
  const depth = path.findIndex((_, index) => !findNodeAtLocation(tree, path.slice(0, index + 1)));
  if (depth < 0) return applyEdits(text, modify(text, [...path], value, {}));

  const parent = findNodeAtLocation(tree, path.slice(0, depth))!;
  if (parent.type !== 'object') throw new PawlError(`${path.slice(0, depth).join('.')} is not an object`);
  const [key, ...rest] = path.slice(depth) as [string, ...string[]];
  const unit = indentOf(text);
  const lineAt = (level: number): string => lineEndOf(text) + unit.repeat(level);
  const laidOut = `${JSON.stringify(key)}: ${JSON.stringify(nested(rest, value), null, unit)}`;
  const properties = parent.children ?? [];
  const [first, last] = [properties[0], properties.at(-1)];
  const close = parent.offset + parent.length - 1;
  const isOneLine = first !== undefined && !text.slice(parent.offset, close).includes('\n');
  const gap = isOneLine ? ' ' : lineAt(depth + 1);
  const property = laidOut.replace(isOneLine ? /\n\s*/g : /\n/g, gap);
  if (!last) return text.slice(0, close).trimEnd() + gap + property + lineAt(depth) + text.slice(close);

  // Package managers keep dependencies sorted.
  const next =
    path[depth - 1]?.endsWith('ependencies') && properties.find(({ children }) => children![0]!.value > key);
  if (next) return `${text.slice(0, next.offset)}${property},${gap}${text.slice(next.offset)}`;
  const end = last.offset + last.length;
  return `${text.slice(0, end)},${gap}${property}${text.slice(end)}`;
}

function remove(text: string, property: Node): string {
  const { offset, length, children = [] } = property.parent!;
  const index = children.indexOf(property);
  const [before, after] = [children[index - 1], children[index + 1]];
  if (after) return text.slice(0, property.offset) + text.slice(after.offset);
  if (!before) return `${text.slice(0, offset)}{}${text.slice(offset + length)}`;
  return text.slice(0, before.offset + before.length) + text.slice(property.offset + property.length);
}
