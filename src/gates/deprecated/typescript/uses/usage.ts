import * as ast from 'typescript/ast';
import { SyntaxKind, type Node } from 'typescript/ast';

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
