import { parse } from '@babel/parser';
import type { Node } from '@babel/types';
import type { Tree } from './tree.js';

// A constant is written out wherever it is used, which could go on for ever.
const MAX_NODES = 200_000;

/** The literals in a configuration that is code, which is never run. What is computed stands as its own text. */
export function scriptTree(text: string): Tree {
  const { body } = parse(text, {
    sourceType: 'unambiguous',
    plugins: ['typescript'],
    errorRecovery: true,
    attachComment: false,
  }).program;
  const constants = new Map<string, Node>();
  for (const statement of body) {
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : [])
      if (id.type === 'Identifier' && init) constants.set(id.name, init);
  }
  const entered = new Set<Node>();
  let count = 0;
  const sourceOf = ({ start, end }: Node): string => text.slice(start!, end!);

  const convert = (node: Node): Tree => {
    if (++count > MAX_NODES) throw new SyntaxError('it is too large');
    const offset = node.start!;
    switch (node.type) {
      case 'StringLiteral':
        return { offset, value: node.value };
      case 'TemplateLiteral':
        return { offset, value: sourceOf(node).slice(1, -1) };
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return convert(node.expression);
      case 'ObjectProperty':
        return {
          ...convert(node.value),
          key: node.key.type === 'StringLiteral' ? node.key.value : sourceOf(node.key),
          offset,
        };
      case 'CallExpression':
        if (sourceOf(node.callee) !== 'globalIgnores') break;
        return { offset, key: 'ignores', children: node.arguments.slice(0, 1).map(convert) };
      case 'Identifier': {
        const value = constants.get(node.name);
        if (!value || entered.has(value)) break;
        entered.add(value);
        const tree = convert(value);
        entered.delete(value);
        return tree;
      }
      default:
    }
    const children = partsOf(node).flatMap((part) => {
      if (part.type !== 'SpreadElement') return convert(part);
      const spread = convert(part.argument);
      return spread.children ?? spread;
    });
    const isComputed =
      /^(?:Conditional|Logical|Member)Expression$/.test(node.type) && !/(?<!\w)\[|\{/.test(sourceOf(node));
    return children.length === 0 || isComputed ? { offset, value: sourceOf(node) } : { offset, children };
  };
  return { offset: 0, children: body.filter(({ type }) => type !== 'VariableDeclaration').map(convert) };
}

function partsOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((part: unknown): part is Node => typeof part === 'object' && part !== null && 'type' in part);
}
