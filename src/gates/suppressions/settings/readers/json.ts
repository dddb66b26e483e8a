import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { Tree } from './tree.js';

export function jsonTree(text: string): Tree {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) throw new SyntaxError('it is not valid JSON');
  const convert = ({ type, offset, value, children }: Node): Tree => {
    if (type === 'property') return { ...convert(children![1]!), key: String(children![0]!.value), offset };
    return children ? { offset, children: children.map(convert) } : { offset, value: String(value) };
  };
  return root ? convert(root) : { offset: 0 };
}
