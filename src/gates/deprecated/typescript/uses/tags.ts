import * as ast from 'typescript/ast';
import { NodeFlags, SyntaxKind, type Node } from 'typescript/ast';

/** The declaration's deprecation tag, if it has one. */
export function tagOf(declaration: Node): ast.JSDocDeprecatedTag | undefined {
  const hosts = ast.isExportSpecifier(declaration)
    ? [declaration, declaration.parent.parent]
    : ast.isNamespaceExport(declaration)
      ? [declaration.parent]
      : [declaration];
  return hosts.flatMap(ast.getJSDocTags).find(ast.isJSDocDeprecatedTag);
}

/** May be empty. */
export function tagText(declaration: Node): string | undefined {
  const tag = tagOf(declaration);
  return tag && (ast.getTextOfJSDocComment(tag.comment) ?? '');
}

export function nameOf(declaration: Node): Node | undefined {
  return (declaration as { name?: Node }).name;
}

export function isBodiless(declaration: Node): boolean {
  return !(declaration as { body?: Node }).body;
}

/** Whether the node lies in a declaration that is itself deprecated. */
export function isInDeprecated(node: Node): boolean {
  for (let outer = node; outer.parent; outer = outer.parent) {
    if (outer.flags & NodeFlags.PossiblyContainsDeprecatedTag && declares(outer) && tagOf(outer)) return true;
    const overloads = overloadsOf(outer);
    if (overloads.length > 0 && overloads.every(tagOf)) return true;
  }
  return false;
}

const NAMELESS_DECLARATIONS = new Set([
  SyntaxKind.VariableStatement,
  SyntaxKind.ExportDeclaration,
  SyntaxKind.ExportAssignment,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.FunctionExpression,
  SyntaxKind.ArrowFunction,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.Constructor,
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructSignature,
  SyntaxKind.IndexSignature,
]);

/** A tag on any other statement deprecates nothing, and so excuses nothing. */
function declares(node: Node): boolean {
  if (!ast.isExpressionStatement(node))
    return NAMELESS_DECLARATIONS.has(node.kind) || nameOf(node) !== undefined;
  // As JavaScript declares a member: `exports.name = …`, or a lone `this.name`.
  const { expression } = node;
  return ast.isBinaryExpression(expression)
    ? expression.operatorToken.kind === SyntaxKind.EqualsToken
    : ast.isPropertyAccessExpression(expression);
}

const overloadsByImplementation = new WeakMap<Node, Node[]>();

/** The signatures that a function's implementation stands behind. */
function overloadsOf(node: Node): Node[] {
  const isFunction =
    ast.isFunctionDeclaration(node) || ast.isMethodDeclaration(node) || ast.isConstructorDeclaration(node);
  if (!isFunction || isBodiless(node)) return [];
  if (!overloadsByImplementation.has(node)) {
    let pending: Node[] = [];
    node.parent.forEachChild((sibling) => {
      if (sibling.kind === node.kind && isBodiless(sibling)) return void pending.push(sibling);
      if (sibling.kind === node.kind) {
        const name = nameOf(sibling)?.getText();
        overloadsByImplementation.set(
          sibling,
          pending.filter((overload) => nameOf(overload)?.getText() === name),
        );
      }
      pending = [];
    });
  }
  return overloadsByImplementation.get(node) ?? [];
}
