import * as ast from 'typescript/ast';
import { SyntaxKind, type Node } from 'typescript/ast';
import { TypeFlags, type Checker, type Type } from 'typescript/async';
import { isWord, textOf } from './sites.js';

type Types = (Type | undefined)[];

/** The object types that a value of these may have. A type parameter stands for its constraint. */
export async function armsOf(types: Readonly<Types>): Promise<Type[]> {
  const arms = types.map(async (type): Promise<Type[]> => {
    if (!type || type.flags & (TypeFlags.AnyOrUnknown | TypeFlags.Primitive)) return [];
    if (type.isUnionType()) return armsOf(await type.getTypes());
    const apparent = type.flags & TypeFlags.Object ? type : await type.getApparentType();
    return apparent.isUnionType() ? armsOf([apparent]) : [apparent];
  });
  return (await Promise.all(arms)).flat();
}

/** Those whose value is their child's, or takes in all of its properties. */
const PASS_ON_TYPES = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.ConditionalExpression,
  SyntaxKind.BinaryExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.NonNullExpression,
  SyntaxKind.JsxExpression,
]);

/** What a generic function or component declares for this part of an argument, before any inference. */
export async function declaredTypes(checker: Checker, node: Node): Promise<Types> {
  const { parent } = node;
  const within = async (outer: Node, part: (type: Type) => Promise<Type | undefined>): Promise<Types> =>
    Promise.all((await armsOf(await declaredTypes(checker, outer))).map(part));

  const argument = argumentAt(node);
  if (argument) {
    const generic = await (await checker.getResolvedSignature(argument.call)).getTarget();
    return generic ? [await checker.getParameterType(generic, argument.index)] : [];
  }
  const member = ast.isMethodDeclaration(node) ? node : parent;
  if (member === node || ast.isPropertyAssignment(member) || ast.isJsxAttribute(member)) {
    const { name } = member as ast.PropertyAssignment;
    return within(
      member.parent,
      async (type) =>
        (await checker.getTypeOfPropertyOfType(type, isWord(name) ? textOf(name) : '')) ??
        type.getStringIndexType(),
    );
  }
  if (ast.isSpreadAssignment(parent) || ast.isJsxSpreadAttribute(parent))
    return declaredTypes(checker, parent.parent);
  if (ast.isArrayLiteralExpression(parent)) return within(parent, (type) => type.getNumberIndexType());
  if (ast.isReturnStatement(parent) || ast.isArrowFunction(parent)) {
    let holder: Node = parent;
    while (holder.parent && !ast.isFunctionLikeDeclaration(holder)) holder = holder.parent;
    if (!holder.parent) return [];
    const returned = await within(holder, async (type) =>
      (await type.getCallSignatures())[0]?.getReturnType(),
    );
    return Promise.all(returned.map(async (type) => type && checker.getAwaitedType(type)));
  }
  return PASS_ON_TYPES.has(parent.kind) ? declaredTypes(checker, parent) : [];
}

function argumentAt(node: Node): { call: Node; index: number } | undefined {
  const { parent } = node;
  if (ast.isJsxAttributes(node)) return { call: parent, index: 0 };
  if (ast.isTemplateSpan(parent) && ast.isTaggedTemplateExpression(parent.parent.parent)) {
    const spans = [...(parent.parent as ast.TemplateExpression).templateSpans];
    return { call: parent.parent.parent, index: spans.indexOf(parent) + 1 };
  }
  if (!ast.isCallExpression(parent) && !ast.isNewExpression(parent)) return undefined;
  const index = [...(parent.arguments ?? [])].indexOf(node as ast.Expression);
  return index === -1 ? undefined : { call: parent, index };
}
