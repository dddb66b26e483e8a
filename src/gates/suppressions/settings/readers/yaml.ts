import { parseDocument, isCollection, isNode, isPair, isScalar } from 'yaml';
import type { Tree } from './tree.js';

export function yamlTree(text: string): Tree {
  const { contents, errors } = parseDocument(text, { uniqueKeys: false });
  if (errors.length > 0) throw new SyntaxError('it is not valid YAML');
  const convert = (node: unknown): Tree => {
    if (isPair(node)) {
      const { value: key = '', offset } = convert(node.key);
      return { ...convert(node.value), key, offset };
    }
    const offset = (isNode(node) && node.range?.[0]) || 0;
    if (isCollection(node)) return { offset, children: node.items.map(convert) };
    return isScalar(node) ? { offset, value: String(node.value) } : { offset };
  };
  return convert(contents);
}
