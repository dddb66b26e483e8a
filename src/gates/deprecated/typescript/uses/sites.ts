import * as ast from 'typescript/ast';
import { SyntaxKind, type Node } from 'typescript/ast';
import { usageOf } from './usage.js';

/** A name, a string or a number. */
type Word = Node & { readonly text: string };

/** How a word refers to something, which decides what to ask the compiler. */
export type Role =
  /** By scope, or as a member of what stands before it. */
  | 'reference'
  /** A key of an object literal, or a JSX attribute: a property of the type that is expected there. */
  | 'key'
  /** Both of the above, as in `{ name }`. */
  | 'shorthand'
  /** A property that a pattern takes from a value. */
  | 'binding'
  | 'export';

export function isWord(node: Node): boolean {
  return ast.isMemberName(node) || isLiteralKey(node) || ast.isJsxNamespacedName(node) || isSuper(node);
}

function isLiteralKey(node: Node): boolean {
  return ast.isStringLiteralLikeNode(node) || ast.isNumericLiteral(node);
}

export function isSuper(node: Node): boolean {
  return node.kind === SyntaxKind.SuperKeyword;
}

export function textOf(word: Node): string {
  if (ast.isJsxNamespacedName(word)) return `${word.namespace.text}:${word.name.text}`;
  return isSuper(word) ? 'super' : (word as Word).text;
}

/** Null for a word that declares or imports, and for a string that names nothing. */
export function roleOf(word: Node): Role | null {
  const { parent } = word;
  if (ast.isJsxNamespacedName(parent)) return null;
  if (ast.isExportSpecifier(parent)) return parent.name === word ? 'export' : null;
  if (ast.isBindingElement(parent) && parent.initializer !== word) {
    const takes = ast.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken;
    return takes && (parent.propertyName ?? parent.name) === word && !isRequired(parent.parent.parent)
      ? 'binding'
      : null;
  }
  if (ast.isComputedPropertyName(parent) && isLiteralKey(word)) return roleOf(parent);
  if ((parent as { name?: Node }).name === word && !ast.isPropertyAccessExpression(parent)) {
    if (ast.isShorthandPropertyAssignment(parent)) return 'shorthand';
    return ast.isJsxAttribute(parent) || ast.isObjectLiteralExpression(parent.parent) ? 'key' : null;
  }
  if (isLiteralKey(word)) {
    const indexes = ast.isLiteralTypeNode(parent) && ast.isIndexedAccessTypeNode(parent.parent);
    return indexes || accessOf(word) !== word ? 'reference' : null;
  }
  return isImportedOrClosing(word) ? null : 'reference';
}

const PARTS_OF_NAMES = new Set([
  SyntaxKind.PropertyAccessExpression,
  SyntaxKind.QualifiedName,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.NamedImports,
  SyntaxKind.NamespaceImport,
  SyntaxKind.ImportClause,
  SyntaxKind.BindingElement,
  SyntaxKind.ObjectBindingPattern,
]);

/** Whether the node is part of an import, or of a JSX tag that only repeats the opening one. */
export function isImportedOrClosing(node: Node): boolean {
  let outer = node;
  while (PARTS_OF_NAMES.has(outer.parent.kind)) outer = outer.parent;
  const { parent } = outer;
  return (
    ast.isImportDeclaration(parent) ||
    ast.isJsxClosingElement(parent) ||
    (ast.isImportEqualsDeclaration(parent) && !(parent.modifierFlags & ast.ModifierFlags.Export)) ||
    isRequired(parent)
  );
}

/** `const { a } = require('b')` and `const a = require('b').a` are how CommonJS imports. */
export function isRequired(declaration: Node): boolean {
  if (!ast.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const { initializer } = declaration;
  const call = ast.isPropertyAccessExpression(initializer) ? initializer.expression : initializer;
  return (
    ast.isCallExpression(call) &&
    ast.isIdentifier(call.expression) &&
    call.expression.text === 'require' &&
    call.arguments.every(ast.isStringLiteralLikeNode)
  );
}

/** The whole of `a.word` or `a['word']`, or else the word itself. */
export function accessOf(word: Node): Node {
  const { parent } = word;
  const isMember = ast.isElementAccessExpression(parent)
    ? parent.argumentExpression === word && isLiteralKey(word)
    : (ast.isPropertyAccessExpression(parent) && parent.name === word) ||
      (ast.isQualifiedName(parent) && parent.right === word);
  return isMember ? parent : word;
}

/** The name in `<div>`, which is a property of `JSX.IntrinsicElements`. */
export function isIntrinsicTag(word: Node): boolean {
  const isTag = ast.isJsxOpeningElement(word.parent) || ast.isJsxSelfClosingElement(word.parent);
  return isTag && ast.isIdentifier(word) && /^[a-z]|-/.test(word.text);
}

/** The call, `new`, tagged template, decorator or JSX tag that invokes the expression. */
export function callOf(expression: Node): Node | undefined {
  const { parent } = expression;
  if (ast.isParenthesizedExpression(parent) || ast.isNonNullExpression(parent)) return callOf(parent);
  if (ast.isCallExpression(parent) || ast.isNewExpression(parent) || ast.isDecorator(parent))
    return parent.expression === expression ? parent : undefined;
  if (ast.isTaggedTemplateExpression(parent)) return parent.tag === expression ? parent : undefined;
  return ast.isJsxOpeningElement(parent) || ast.isJsxSelfClosingElement(parent) ? parent : undefined;
}

/** `export { word }` with no `from`, `export default word`, or the same in CommonJS. */
export function exportsOwn(word: Node): boolean {
  const { parent } = word;
  if (ast.isExportSpecifier(parent))
    return (parent.parent.parent as ast.ExportDeclaration).moduleSpecifier === undefined;
  const holder = ast.isPropertyAccessExpression(parent)
    ? parent.parent
    : ast.isObjectLiteralExpression(parent.parent)
      ? parent.parent.parent
      : parent;
  return (
    ast.isExportAssignment(parent) ||
    (ast.isBinaryExpression(holder) && isExports(holder.left) && usageOf(holder.left) === 'write')
  );
}

/** `exports` or `module.exports`, or a property of either. */
function isExports(node: Node): boolean {
  if (!ast.isPropertyAccessExpression(node) && !ast.isElementAccessExpression(node))
    return node.getText() === 'exports';
  return node.getText() === 'module.exports' || isExports(node.expression);
}

/** The module's name in `import 'a'`, `export * from 'a'`, `import('a')` or a lone `require('a')`. */
export function isNamelessImport(word: Node): boolean {
  const { parent } = word;
  if (!ast.isStringLiteralLikeNode(word)) return false;
  if (ast.isImportDeclaration(parent)) return parent.importClause === undefined;
  if (ast.isExportDeclaration(parent))
    return !parent.exportClause || ast.isNamespaceExport(parent.exportClause);
  return ast.isCallExpression(parent) && ['import', 'require'].includes(parent.expression.getText());
}
