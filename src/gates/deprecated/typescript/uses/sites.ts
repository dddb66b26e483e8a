import * as ast from 'typescript/ast';
import { SyntaxKind, type Node } from 'typescript/ast';
import { firstIndex } from '../../../../collections.js';

/** A name or a string. */
export type Word = Node & { readonly text: string };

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

/** The words that hold these offsets, which are in order. Leaves the rest of the tree undecoded. */
export function wordsAt(file: Node, offsets: readonly number[]): Node[] {
  const words: Node[] = [];
  const nextFrom = (position: number): number =>
    offsets[firstIndex(offsets.length, (index) => offsets[index]! >= position)] ?? Infinity;
  // No recursion: generated code can nest deeper than the stack.
  const pending = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (
      ast.isMemberName(node) ||
      ast.isStringLiteralLikeNode(node) ||
      node.kind === SyntaxKind.SuperKeyword
    ) {
      words.push(node);
      continue;
    }
    node.forEachChild((child) => {
      if (nextFrom(child.pos) < child.end && !(child.flags & ast.NodeFlags.Reparsed)) pending.push(child);
    });
  }
  return words;
}

/** Null for a word that declares or imports, and for a string that names nothing. */
export function roleOf(word: Node): Role | null {
  const { parent } = word;
  if (ast.isExportSpecifier(parent)) return parent.name === word ? 'export' : null;
  if (ast.isBindingElement(parent) && parent.initializer !== word) {
    const takes = ast.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken;
    return takes && (parent.propertyName ?? parent.name) === word && !isRequired(parent.parent.parent)
      ? 'binding'
      : null;
  }
  if (ast.isComputedPropertyName(parent) && ast.isStringLiteralLikeNode(word)) return roleOf(parent);
  if ((parent as { name?: Node }).name === word && !ast.isPropertyAccessExpression(parent)) {
    if (ast.isShorthandPropertyAssignment(parent)) return 'shorthand';
    return ast.isJsxAttribute(parent) || ast.isObjectLiteralExpression(parent.parent) ? 'key' : null;
  }
  if (ast.isStringLiteralLikeNode(word)) {
    const indexes = ast.isLiteralTypeNode(parent) && ast.isIndexedAccessTypeNode(parent.parent);
    return indexes || accessOf(word) !== word ? 'reference' : null;
  }
  return isImportedOrClosing(word) ? null : 'reference';
}

function isImportedOrClosing(word: Node): boolean {
  let outer = word;
  while (ast.isPropertyAccessExpression(outer.parent) || ast.isQualifiedName(outer.parent))
    outer = outer.parent;
  const { parent } = outer;
  return (
    ast.isImportSpecifier(parent) ||
    ast.isJsxClosingElement(parent) ||
    (ast.isImportEqualsDeclaration(parent) && !(parent.modifierFlags & ast.ModifierFlags.Export)) ||
    isRequired(parent)
  );
}

/** `const { a } = require('b')` and `const a = require('b').a` are how CommonJS imports. */
function isRequired(declaration: Node): boolean {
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
    ? parent.argumentExpression === word && ast.isStringLiteralLikeNode(word)
    : (ast.isPropertyAccessExpression(parent) && parent.name === word) ||
      (ast.isQualifiedName(parent) && parent.right === word);
  return isMember ? parent : word;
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

/** How an expression is used. A name can be a value and a type at once, a property a getter and a setter. */
export type Usage = 'read' | 'write' | 'update' | 'type' | 'any';

export function usageOf(expression: Node): Usage {
  const { parent } = expression;
  if (ast.isTypeReferenceNode(parent)) return 'type';
  if (ast.isImportTypeNode(parent)) return parent.isTypeOf ? 'read' : 'type';
  if (ast.isExpressionWithTypeArguments(parent) && ast.isHeritageClause(parent.parent)) {
    const clause = parent.parent;
    return clause.token === SyntaxKind.ImplementsKeyword || ast.isInterfaceDeclaration(clause.parent)
      ? 'type'
      : 'read';
  }
  if (ast.isQualifiedName(parent) || ast.isExportAssignment(parent) || ast.isImportEqualsDeclaration(parent))
    return 'any';
  return usageOfValue(expression);
}

function usageOfValue(expression: Node): Usage {
  let target = expression;
  for (let outer; (outer = enclosingTarget(target));) target = outer;
  const { parent } = target;
  if (ast.isForOfStatement(parent) || ast.isForInStatement(parent))
    return parent.initializer === target ? 'write' : 'read';
  if (
    ast.isBinaryExpression(parent) &&
    parent.left === target &&
    ast.isAssignmentOperator(parent.operatorToken.kind)
  )
    return parent.operatorToken.kind === SyntaxKind.EqualsToken ? 'write' : 'update';
  const steps =
    (ast.isPrefixUnaryExpression(parent) || ast.isPostfixUnaryExpression(parent)) &&
    (parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken);
  return steps ? 'update' : 'read';
}

const PASS_ON_WRITES = new Set([
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.SpreadElement,
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.NonNullExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.TypeAssertionExpression,
]);

/** What holds the expression such that assigning to it assigns to the expression, as `[a.b]` or `(a.b)` does. */
function enclosingTarget(expression: Node): Node | undefined {
  const { parent } = expression;
  if (ast.isPropertyAssignment(parent) || ast.isSpreadAssignment(parent)) return parent.parent;
  return PASS_ON_WRITES.has(parent.kind) ? parent : undefined;
}

/** Whether an object literal is really a pattern, as in `({ a } = b)`. */
export function isAssignmentPattern(literal: Node): boolean {
  return usageOfValue(literal) === 'write';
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
    (ast.isBinaryExpression(holder) &&
      /^(?:module\.)?exports\b/.test(holder.left.getText()) &&
      usageOf(holder.left) === 'write')
  );
}

/** The module's name in `import 'a'`, `export * from 'a'`, `import('a')` or a lone `require('a')`. */
export function isNamelessImport(word: Node): boolean {
  const { parent } = word;
  if (!ast.isStringLiteralLikeNode(word)) return false;
  if (ast.isImportDeclaration(parent)) return parent.importClause === undefined;
  if (ast.isExportDeclaration(parent))
    return !parent.exportClause || ast.isNamespaceExport(parent.exportClause);
  return ast.isCallExpression(parent) && /^(?:import|require)$/.test(parent.expression.getText());
}
